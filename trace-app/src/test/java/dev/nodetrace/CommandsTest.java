package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command lines that a project runs. */
class CommandsTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      a script of npm, with its hook  | cp.execSync('npm run -s seed')                             | jobs/seed.js jobs/check.js package.json
      a script that runs another      | cp.spawn('yarn', ['all'])                                  | jobs/seed.js sql/a.sql
      a script that runs itself       | cp.exec('node --run loop')                                 | jobs/check.js
      a redirection and a wildcard    | cp.exec('psql < seed.sql; cat sql/*.sql')                  | seed.sql sql/a.sql
      a fork in another folder        | cp.fork('seed.js', [], {cwd: 'jobs'})                      | jobs/seed.js
      a runner's program              | require('execa').sync('migrate', ['up'])                   | node_modules/tool/cli.js
      a runner's template             | require('execa').$`node jobs/seed ${process.argv[2]}`      | jobs/seed.js
      a shell within a shell          | cp.exec('(cd jobs && sh -c "node seed") # node tools/old.js') | jobs/seed.js
      a variable and a default        | cp.exec('DIR=jobs; node $DIR/${JOB:-check}.js')            | jobs/check.js
      a script that never ends        | cp.exec('npm run grow; cat seed.sql')                      | seed.sql
      a line that no shell takes      | cp.exec('psql -f sql/a.sql (')                             | sql/a.sql
      a flag before a redirection     | cp.exec('lsblk -r 2>/dev/null; cat seed.sql')              | seed.sql
      a runner behind a function      | const run = (line) => require('execa').command(line); run('npm run seed') | jobs/seed.js
      """)
  void whatALineNamesIsListed(String what, String code, String needed) {
    TraceResult result = project(code).trace();

    assertThat(result.fileList()).contains(needed.split(" ", -1)).doesNotContain("tools/old.js");
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      a message                  | require('execa'); console.log('npm run seed')
      a script's name by chance  | cp.exec('echo seed')
      a line for development     | if (process.env.NODE_ENV === 'development') cp.exec('npm run seed')
      """)
  void noScriptIsRunBy(String what, String code) {
    assertThat(project(code).trace().fileList()).doesNotContain("jobs/seed.js");
  }

  private static Sample project(String code) {
    return Sample.of("const cp = require('child_process'); " + code)
        .with(
            "package.json",
            """
            {"dependencies": {"execa": "1", "tool": "1"},
             "scripts": {"preseed": "node jobs/check", "seed": "node jobs/seed.js", "old": "node tools/old.js", "grow": "npm run grow -- a",
                         "all": "npm run seed && psql -f sql/a.sql", "loop": "node jobs/check.js && npm run loop"}}
            """)
        .with("node_modules/execa/index.js", "")
        .with("node_modules/tool/package.json", "{\"bin\": {\"migrate\": \"cli.js\"}}")
        .with("node_modules/tool/cli.js", "")
        .with("jobs/seed.js", "")
        .with("jobs/check.js", "")
        .with("tools/old.js", "")
        .with("sql/a.sql", "")
        .with("seed.sql", "");
  }
}
