package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.resolver.internal.JsonText;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a start command packs, and that each word which is not understood gets a warning. */
class StartCommandsTest {
  private static final String PROJECT =
      """
      -- a.js
      -- b.js
      -- c.ts
      -- pre.js
      -- in.txt
      -- conf/prod.json
      -- jobs/1.js
      -- jobs/2.js
      -- out/.gitkeep
      -- .gitignore
      own.vars
      notes.txt
      -- notes.txt
      -- own.vars
      PASSWORD=made-up
      -- app.vars
      \uFEFFNODE_OPTIONS="-r ./pre.js"\r
      -- vars.sh
      export MAIN=b.js
      -- run.sh
      \uFEFF#!/usr/bin/env bash\r
      set -euo pipefail\r
      cd "$(dirname "${BASH_SOURCE[0]}")"\r
      start() { exec node "$@"; }\r
      case "${1:-web}" in web) start a.js ;; job) start jobs/1.js ;; *) exec "$@" ;; esac\r
      -- cli
      #!/usr/bin/env -S node -r ./pre.js
      -- node.config.json
      {"nodeOptions": {"import": "./pre.js"}}
      -- map.json
      {"packages": {"app": {"url": "./", "dependencies": {"lib": "v"}}, "v": {"url": "./vendor"}}}
      -- mapped.js
      require('lib');
      -- vendor/package.json
      {"name": "other", "exports": "./real.js"}
      -- vendor/real.js
      -- eco.config.js
      const common = {node_args: ['-r', './pre.js']};
      module.exports = {apps: [
        {...common, name: 'web', script: require('path').join(__dirname, 'a.js')},
        {name: 'job', cwd: 'jobs', script: '1.js', instances: process.env.N}]};
      -- eco.yml
      apps: [{script: npm, args: run b}]
      -- odd.config.js
      module.exports = {apps: names.map((script) => ({script}))};
      -- watch.json
      {"exec": "node -r ./pre.js", "script": "b.js"}
      -- .env-cmdrc
      {"prod": {"NODE_OPTIONS": "-r ./pre.js"}}
      -- api/package.json
      {"name": "@shop/api", "scripts": {"start": "node main.js"}}
      -- api/main.js
      """;

  private static final Map<String, String> WRAPPERS =
      Map.of(
          "cross-env", "cross-env",
          "dotenv-cli", "dotenv",
          "env-cmd", "env-cmd",
          "npm-run-all2", "run-s",
          "concurrently", "concurrently",
          "nodemon", "nodemon",
          "forever", "forever",
          "pm2", "pm2-runtime",
          "tsx", "tsx",
          "ts-node", "ts-node");

  private static Sample project(String start, String field) {
    Sample project = Sample.of(PROJECT);
    StringBuilder declared = new StringBuilder("\"server\": \"1\"");
    install(project, "server", "server");
    WRAPPERS.forEach(
        (name, command) -> {
          declared.append(", \"").append(name).append("\": \"1\"");
          install(project, name, command);
        });
    return project.with(
        "package.json",
        """
        {"workspaces": ["api"], "config": {"main": "b.js"}, "%s": {%s}, "scripts": {
          "start": %s, "start:prod": "node a", "prod": "nodemon a.js",
          "preb": "node pre.js", "b": "node b.js", "job:1": "node jobs/1.js", "job:2": "node jobs/2.js"}}
        """
            .formatted(field, declared, JsonText.quote(start)));
  }

  private static void install(Sample project, String name, String command) {
    project
        .with(
            "node_modules/" + name + "/package.json",
            "{\"bin\": {\"" + command + "\": \"cli.js\"}}")
        .with("node_modules/" + name + "/cli.js", "");
    project.tree.link("/app/node_modules/.bin/" + command, "../" + name + "/cli.js");
  }

  private static TraceResult trace(Sample project) {
    return project.builder().start("npm start").build().trace(List.of());
  }

  private static List<String> ownFiles(TraceResult result) {
    return result.fileList().stream()
        .filter(file -> !file.startsWith("node_modules/") && !file.endsWith("package.json"))
        .toList();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      node $FLAGS a.js # node b.js                                   => a.js
      node ${MAIN:-a.js} in.txt                                      => a.js in.txt
      (cd jobs && node 1) & node a.js | cat; wait                    => a.js jobs/1.js
      if [ -n "$WORKER" ]; then M=b.js; else M=a.js; fi; node $M     => a.js b.js
      [ "$NODE_ENV" = production ] && exec node a.js; make dev       => a.js
      [ "$NODE_ENV" = production ] && exec node a.js; node b.js      => a.js b.js
      node a.js --config conf/$STAGE.json                            => a.js conf/prod.json
      for job in jobs/*.js; do node $job; done                       => jobs/1.js jobs/2.js
      [ -f gone.js ] && node gone.js; node a.js < in.txt             => a.js in.txt
      node a.js '*' '*{(' '['                                         => a.js
      V=$(node b.js) sh -ec 'node "$1"' sh a.js                      => a.js b.js
      . ./vars.sh && node $MAIN                                      => b.js vars.sh
      export $(cat app.vars | xargs) && node a.js                    => a.js app.vars pre.js
      NODE_OPTIONS="$NODE_OPTIONS -r ./pre.js" true; node a.js       => a.js
      export NODE_OPTIONS="$NODE_OPTIONS -r ./pre.js"; node a.js     => a.js pre.js
      set NODE_OPTIONS=--import=./pre.js&& node a.js                 => a.js pre.js
      ./run.sh                                                       => a.js run.sh
      bash run.sh job                                                => jobs/1.js run.sh
      ./run.sh node b.js                                             => b.js run.sh
      ./cli in.txt                                                   => cli in.txt pre.js
      exec timeout -s INT 5 nice -n5 env -u A node a.js              => a.js
      node a.js -- npm run b                                         => a.js b.js pre.js
      NODE_EXTRA_CA_CERTS=${CA:-in.txt} node a.js                    => a.js in.txt
      doppler run -- node a.js                                       => a.js
      node --title b.js --max_old_space_size=1 --no-opt a.js         => a.js
      node --env_file app.vars a.js                                  => a.js app.vars pre.js
      node --config-file a.js                                        => a.js node.config.json pre.js
      node --experimental-config-file node.config.json a.js          => a.js node.config.json pre.js
      node --experimental-package-map map.json mapped.js             => map.json mapped.js vendor/real.js
      node -p "require('./a'), require('fs').readFileSync('in.txt')" => a.js in.txt
      node -v && node --run b -- in.txt                              => b.js in.txt
      node $npm_package_config_main                                  => b.js
      npm --loglevel warn run b -- in.txt                            => b.js in.txt pre.js
      npm run b --ignore-scripts; npm run gone --if-present          => b.js
      npm start --prefix=api                                         => api/main.js
      npm -w @shop/api start                                         => api/main.js
      pnpm --filter api run start                                    => api/main.js
      pnpm run '/^job:/'                                             => jobs/1.js jobs/2.js
      yarn -s b -- in.txt                                            => b.js in.txt pre.js
      yarn workspace @shop/api start                                 => api/main.js
      bun run --filter '@shop/*' start                               => api/main.js
      bun c.ts                                                       => c.ts
      """)
  void allThatACommandNeedsIsPacked(String command, String files) {
    TraceResult result = trace(project(command, "dependencies"));

    assertThat(ownFiles(result)).containsExactly(files.split(" ", -1));
    assertThat(result.fileList()).contains("package.json");
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      cross-env NODE_OPTIONS='-r ./pre.js' node a.js => cross-env    => a.js pre.js
      node node_modules/.bin/cross-env A=1 node a.js => cross-env    => a.js
      dotenv -e app.vars -- node a.js                => dotenv       => a.js app.vars pre.js
      env-cmd -e prod node a.js                      => env-cmd      => .env-cmdrc a.js pre.js
      run-s -l job:* 'b -- {1}' -- in.txt            => run-s        => b.js in.txt jobs/1.js jobs/2.js pre.js
      concurrently -n a,b 'node a' 'npm:job:*(!2)'   => concurrently => a.js jobs/1.js
      nodemon -w jobs a.js -e js in.txt              => nodemon      => a.js in.txt
      nodemon --config watch.json                    => nodemon      => b.js pre.js watch.json
      forever start -c 'node -r ./pre.js' a.js       => forever      => a.js pre.js
      pm2-runtime a.js -i max -- in.txt              => pm2-runtime  => a.js in.txt
      pm2-runtime eco.yml                            => pm2-runtime  => b.js eco.yml pre.js
      npx -y tsx@4 watch --import ./pre.js c.ts      => tsx          => c.ts pre.js
      pnpm exec ts-node -T c.ts                      => ts-node      => c.ts
      """)
  void aWrapperIsPackedAndWhatItStartsIsTheProgram(String command, String wrapper, String files) {
    TraceResult result = trace(project(command, "dependencies"));

    assertThat(ownFiles(result)).containsExactly(files.split(" ", -1));
    assertThat(result.fileList()).contains("node_modules/.bin/" + wrapper);
    assertThat(result.entries()).noneMatch(entry -> entry.startsWith("node_modules/"));
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
      python3 in.txt                    => "python3" is neither
      node $MAIN                        => "$MAIN" is known only
      node jobs/$JOB.js                 => "jobs/$JOB.js" is known only
      node $(cat in.txt) b.js           => "$(cat in.txt)" is known only
      node -r $HOOK b.js                => "$HOOK" is known only
      NODE_OPTIONS=$(cat in.txt) node b => in NODE_OPTIONS
      cd $DIR && node b.js              => the folder that "cd" enters
      $RUN b.js                         => "$RUN" is known only
      eval "$(cat in.txt)"              => is known only
      cat b.js | node                   => "node" is given no script
      ls jobs | xargs node              => is known only
      export $VARIABLES                 => which variables "$VARIABLES" sets
      . /etc/profile                    => sources "/etc/profile"
      sh gone.sh                        => "gone.sh" is no file
      sh -c 'if true'                   => a then is missing
      node --frobnicate b.js            => "--frobnicate" is no flag
      node --test                       => "--test"
      node gone.js                      => runs gone.js, which does not exist
      node -e 'require(process.argv[1])' => in the code of node -e
      npm install                       => "npm install"
      npm run gone                      => no script "gone"
      pnpm -F web start                 => "web" names no member
      npx cowsay                        => "cowsay" is neither
      dotenvx run -- node b.js          => dotenvx, which is no dependency
      concurrently --new 'node b.js'    => "--new" is no flag of concurrently
      pm2-runtime odd.config.js         => an application in "odd.config.js"
      ts-node c.ts                      => TS_NODE_TRANSPILE_ONLY=true
      """)
  void whatIsNotUnderstoodIsNamed(String command, String message) {
    TraceResult result = trace(project("node a.js; " + command, "dependencies"));

    assertThat(result.entries()).contains("a.js");
    assertThat(result.warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains(message);
  }

  @Test
  void tsNodeChecksTypesAlsoWhereAnotherPackageInstallsIt() {
    Sample project =
        Sample.of(PROJECT)
            .with(
                "package.json",
                "{\"dependencies\": {\"runner\": \"1\"}, \"scripts\": {\"start\": \"ts-node c.ts\"}}")
            .with("node_modules/runner/package.json", "{\"dependencies\": {\"ts-node\": \"1\"}}");
    install(project, "ts-node", "ts-node");

    assertThat(trace(project).warnings()).singleElement().asString().contains("checks types");
  }

  @Test
  void eachApplicationOfAnEcosystemFileIsAnEntry() {
    TraceResult result = trace(project("pm2-runtime start eco.config.js", "dependencies"));

    assertThat(result.entries()).containsExactly("a.js", "jobs/1.js");
    assertThat(result.reasons().get("pre.js").type()).contains(Reason.Type.INITIAL);
    assertThat(trace(project("pm2-runtime eco.config.js --only job", "dependencies")).entries())
        .containsExactly("jobs/1.js");
  }

  @Test
  void aFolderThatTheShellWritesToIsKeptEmpty() {
    assertThat(trace(project("node a.js >> out/log.txt", "dependencies")).emptyFolders())
        .containsExactly("out");
  }

  @ParameterizedTest
  @CsvSource({"node --env-file own.vars a.js", ". ./own.vars; node a.js", "node a.js *.txt"})
  void anIgnoredFileOfVariablesOrAMatchStaysHome(String command) {
    TraceResult result = trace(project(command, "dependencies"));

    assertThat(result.fileList()).doesNotContain("own.vars", "notes.txt");
    assertThat(result.warnings()).extracting(Warning::code).containsExactly("LOCAL_FILE");
  }

  @Test
  void aDevelopmentToolGetsOneWarningThatOffersTheOtherWaysToStart() {
    Sample project =
        project("server build && nodemon a.js", "devDependencies")
            .with("Procfile", "release: node pre.js\r\nweb: node b.js\r\n")
            .with(
                "Dockerfile",
                "FROM a\nCMD x\nFROM b\nENTRYPOINT [\"node\"]\nCMD [\"jobs/1.js\", \\\n \"a b\"]");

    TraceResult result = trace(project);

    assertThat(result.fileList()).containsExactly("a.js", "package.json");
    assertThat(result.warnings())
        .singleElement()
        .returns("DEVELOPMENT_TOOL", Warning::code)
        .returns("package.json", Warning::file)
        .extracting(Warning::message)
        .asString()
        .contains(
            "nodemon and server",
            "npm install --save-prod nodemon server",
            "start(\"npm run start:prod\")",
            "start(\"node b.js\") (from Procfile)",
            "node jobs/1.js ")
        .doesNotContain("npm run prod");
  }

  @Test
  void aDevelopmentToolIsKnownAlsoWhereItIsNotInstalled() {
    Sample project =
        Sample.of("")
            .with(
                "package.json",
                """
                {"scripts": {"start": "tsc && node main.js"}, "devDependencies": {"typescript": "5"}}
                """);

    assertThat(trace(project).warnings())
        .extracting(Warning::code)
        .containsExactly("DEVELOPMENT_TOOL");
  }

  @Test
  void aDevelopmentToolThatIsAllThereIsIsPackedWithItsWarning() {
    TraceResult result = trace(project("server", "devDependencies"));

    assertThat(result.entries()).containsExactly("node_modules/server/cli.js");
    assertThat(result.warnings()).extracting(Warning::code).contains("DEVELOPMENT_TOOL");
  }

  @Test
  void aFunctionGetsTheFlagsOfAGivenCommandButNotItsEntry() {
    Sample project = project("", "dependencies");
    NodeTrace tracer = project.builder().function(true).start("node -r ./pre.js a.js").build();

    assertThat(ownFiles(tracer.trace(List.of(project.path("b.js")))))
        .containsExactly("b.js", "pre.js");
  }

  @Test
  void aNamedEntryGetsTheWrapperBeforeItUnlessItIsAFunction() {
    Sample project = project("make; dotenv -e app.vars node a.js", "dependencies");
    List<Path> entries = List.of(project.path("a.js"));

    TraceResult result = project.builder().build().trace(entries);

    assertThat(result.fileList()).contains("node_modules/.bin/dotenv", "app.vars", "pre.js");
    assertThat(result.warnings()).isEmpty();
    assertThat(project.builder().function(true).build().trace(entries).fileList())
        .doesNotContain("node_modules/.bin/dotenv");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      A=1 node if.js                        => a.js if.js
      A=1 true && node if.js                => a.js b.js if.js
      A=1; node if.js                       => a.js b.js if.js
      A=${A:-1} node if.js                  => a.js b.js if.js
      (export A=1; node if.js); node if.js  => a.js b.js if.js
      . ./one.sh; node if.js                => a.js b.js if.js one.sh
      """)
  void aVariableRulesOutABranchOnlyIfEachStepIsSureToHaveIt(String command, String files) {
    Sample project =
        Sample.of(
            "-- if.js\nprocess.env.A === '1' ? require('./a') : require('./b')\n-- a.js\n-- b.js\n-- one.sh\nexport A=1");

    assertThat(project.builder().start(command).build().trace(List.of()).fileList())
        .containsExactly(files.split(" ", -1));
  }
}
