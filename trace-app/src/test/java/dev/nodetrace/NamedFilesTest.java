package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bound of a function: the project's files that a string names. */
class NamedFilesTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      a default folder                 | exports.run = (o) => fs.readdirSync(path.resolve(o.dir)); exports.defaults = {dir: './migrations'}  | migrations/1.js
      a folder in a table of folders   | exports.run = (o) => fs.readdirSync(path.resolve(o.dir)); exports.directories = {steps: 'db/steps'} | db/steps/1.js
      a folder joined to a root        | exports.root = process.cwd(); exports.run = (o) => o.serve(path.join(o.get('root'), 'web', 'public')) | web/public/a.txt
      settings with its name           | exports.run = (o) => require(path.resolve(process.cwd(), o.get('file')))                            | Knexishfile.js
      settings that the project names  | exports.run = (o) => fs.readFileSync(path.resolve(o.get('name')))                                   | steps.config.yaml
      a folder that the project names  | exports.run = (o) => fs.readdirSync(path.resolve(o.get('dir')))                                     | steps/1.js
          settings that it spells          | exports.run = (o) => o.findUp(['site.config.js'], process.cwd())                                    | site.config.js
      """)
  void aPackageThatHasTheWorkingDirectoryGetsWhatItNamesThere(
      String what, String code, String needed) {
    TraceResult result =
        Sample.of("const word = 'steps'; require('knexish').run(globalThis.options)")
            .with(
                "node_modules/knexish/index.js",
                "const fs = require('fs'), path = require('path');" + code)
            .with(needed, "")
            .with("unrelated/a.js", "")
            .with("other.config.js", "")
            .trace();

    assertThat(result.fileList())
        .as(what)
        .contains(needed)
        .doesNotContain("unrelated/a.js", "other.config.js");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aNameCountsOnlyWhereTheRootMayArrive() {
    Sample project =
        Sample.of(
            """
        require('./dist/app');
        -- dist/app.js
        require('boot').start();
        -- dist/controllers/a.js
        -- dist/lib/b.js

        -- node_modules/boot/index.js
        exports.defaults = { dirs: ['controllers', 'lib'] };
        """);
    assertThat(project.trace().fileList()).doesNotContain("dist/controllers/a.js");

    project.with("dist/app.js", "require('boot').start(__dirname)");
    assertThat(project.trace().fileList())
        .contains("dist/controllers/a.js")
        .doesNotContain("dist/lib/b.js");
  }

  @Test
  void settingsAboveAHandedFileAreFoundForADependency() {
    Sample project =
        Sample.of(
            """
        require('page-lint')('site/en/index.html');
        -- site/en/index.html
        -- site/.pagelintrc.json
        { "rules": "rules.json" }
        -- site/rules.json
        -- site/.otherrc.json
        -- node_modules/page-lint/index.js
        module.exports = (file) => require('finder').load(new Map([['from', file]]));
        -- node_modules/finder/index.js
        exports.load = (options) => require(options.get('found'));
        """);

    assertThat(project.trace().fileList())
        .contains("site/.pagelintrc.json", "site/rules.json")
        .doesNotContain("site/.otherrc.json");
  }

  @Test
  void aManifestInAListedFolderAddsItsFilesButNoSecret() {
    Sample project =
        Sample.of(
            """
        require('fs').readdirSync('output');
        -- output/page.js.nft.json
        { "version": 1, "files": ["../content/a.md", "../.env", "../../elsewhere.js"] }
        -- content/a.md
        -- content/b.md
        -- .env
        """);

    assertThat(project.trace().fileList())
        .contains("content/a.md")
        .doesNotContain("content/b.md", ".env");
  }

  @Test
  void aNameOfWhichNoPartIsKnownIsOnlyANotice() {
    TraceResult result =
        Sample.of("exports.load = (folder, name) => require(folder + '/' + name)").trace();

    assertThat(result.notices()).extracting(Warning::code).containsExactly("BLIND_SPOT");
  }
}
