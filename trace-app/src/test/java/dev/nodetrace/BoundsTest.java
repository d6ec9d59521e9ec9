package dev.nodetrace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is listed where the trace cannot tell what is loaded. */
class BoundsTest {
  private final Sample host =
      Sample.of(
          """
      require('host');
      -- package.json
      { "dependencies": { "host": "1", "plugin": "1", "for-admin": "1", "named-by-admin": "1", "its-peer": "1", "for-tests-too": "1",
          "compiler": "1", "@types/host": "1" },
        "devDependencies": { "runner": "1" }, "scripts": { "build": "compile src" } }
      -- admin.js
      require('for-admin'); use('named-by-admin');
      -- test/db.test.js
      require('for-tests-too');
      -- node_modules/host/package.json
      { "dependencies": { "default-driver": "1", "for-its-command": "1" } }
      -- node_modules/host/index.js

      exports.use = (name) => require(name);
      -- node_modules/host/cli.js
      require('for-its-command');
      -- node_modules/plugin/package.json
      { "main": "main.js" }
      -- node_modules/plugin/main.js
      require('helper');
      -- node_modules/plugin/changelog.js
      require('runner'); require('absent'); require(process.env.MORE);
      -- node_modules/plugin/views/a.html
      -- node_modules/plugin/main.js.map
      -- node_modules/plugin/main.d.ts
      -- node_modules/plugin/.env
      -- node_modules/for-admin/package.json
      { "peerDependencies": { "its-peer": "1" } }
      -- node_modules/compiler/package.json
      { "bin": { "compile": "index.js" } }
      """);

  private final Sample tool =
      Sample.of(
          """
      -- package.json
      { "dependencies": { "tool": "1", "theme": "1" } }
      -- tool.yaml
      -- pages/a.js
      -- .env
      -- node_modules/tool/package.json
      { "name": "tool", "bin": "cli.js", "main": "api.js" }
      -- node_modules/tool/cli.js
      -- node_modules/tool/api.js
      -- node_modules/tool/docs/help.md
      -- node_modules/tool/commands/run.js
      require('helper');
      -- node_modules/helper/index.js
      -- node_modules/theme/page.html
      """);

  BoundsTest() {
    for (String name :
        "for-admin named-by-admin its-peer for-tests-too compiler @types/host runner helper default-driver for-its-command"
            .split(" ", -1)) {
      host.with("node_modules/" + name + "/index.js", "");
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a dependency that nothing explains    | plugin/main.js           | true
      with its data                         | plugin/views/a.html      | true
      with a script of any name             | plugin/changelog.js      | true
      with what it loads                    | helper/index.js          | true
      one that only a test imports          | for-tests-too/index.js   | true
      one of a listed package               | default-driver/index.js  | true
      no map                                | plugin/main.js.map       | false
      no declaration                        | plugin/main.d.ts         | false
      no secret                             | plugin/.env              | false
      no development package                | runner/index.js          | false
      none that another program imports     | for-admin/index.js       | false
      none that another program names       | named-by-admin/index.js  | false
      none that is the peer of such a one   | its-peer/index.js        | false
      none that an unlisted script imports  | for-its-command/index.js | false
      none that an npm script runs          | compiler/index.js        | false
      none that holds only types            | @types/host/index.js     | false
      """)
  void anUnknownLoadTakesTheUnexplainedDependencies(String rule, String file, boolean isListed) {
    TraceResult result = host.trace();

    assertThat(result.fileList().contains("node_modules/" + file)).as(rule).isEqualTo(isListed);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aDependencyThatTracedCodeHoldsAsAStringIsTakenThoughAnotherProgramImportsIt() {
    host.with("main.js", "register(require('host'), new Map([['k', 'for-admin']]))");

    assertThat(host.trace().fileList()).contains("node_modules/for-admin/index.js");
  }

  @Test
  void aProgramWithoutAnUnknownLoadHasNoBound() {
    assertThat(host.with("main.js", "").trace().fileList())
        .containsExactly("main.js", "package.json");
  }

  @Test
  void anEntryWithoutAnUnknownLoadGetsNothingOfTheBoundOfAnother() {
    TraceResult result =
        host.with("other.js", "")
            .builder()
            .build()
            .trace(List.of(host.path("main.js"), host.path("other.js")));

    assertThat(result.fileList("main.js")).isEqualTo(host.trace().fileList());
    assertThat(result.fileList("other.js")).containsExactly("other.js", "package.json");
  }

  @Test
  void aFileThatOnlyABoundBringsNamesThePlace() {
    Map<String, Reason> reasons = host.trace().reasons();

    assertThat(reasons.get("node_modules/helper/index.js").bound())
        .map(place -> place.parent() + ":" + place.line())
        .hasValue("node_modules/host/index.js:2");
    assertThat(reasons.get("node_modules/host/index.js").bound()).isEmpty();
  }

  @Test
  void leanWarnsOnceOfWhatSafeLists() {
    TraceResult lean = host.trace(host.builder().keep(Keep.LEAN));

    assertThat(lean.fileList()).noneMatch(file -> file.contains("plugin"));
    assertThat(lean.warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("node_modules/plugin/**", "node_modules/default-driver/**");
  }

  @Test
  void productionListsTheProjectAndEveryProductionPackage() {
    TraceResult result = host.with("main.js", "").trace(host.builder().keep(Keep.PRODUCTION));

    assertThat(result.fileList())
        .contains(
            "admin.js",
            "node_modules/host/cli.js",
            "node_modules/for-its-command/index.js",
            "node_modules/its-peer/index.js")
        .doesNotContain(
            "node_modules/runner/index.js",
            "node_modules/plugin/main.js.map",
            "node_modules/plugin/.env");
  }

  @Test
  void anInstalledCommandTakesItsPackageItsPluginsAndTheProject() {
    TraceResult result =
        tool.builder().build().trace(List.of(tool.path("node_modules/tool/cli.js")));

    assertThat(result.fileList())
        .contains(
            "node_modules/tool/docs/help.md",
            "node_modules/helper/index.js",
            "node_modules/theme/page.html",
            "tool.yaml",
            "pages/a.js")
        .doesNotContain(".env");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void anInstalledEntryThatIsNoCommandIsALibrary() {
    TraceResult result =
        tool.builder().build().trace(List.of(tool.path("node_modules/tool/api.js")));

    assertThat(result.fileList())
        .containsExactly("node_modules/tool/api.js", "node_modules/tool/package.json");
  }

  @Test
  void aCommandThatIsTheProjectTakesWhatItPublishesAndItsSettings() {
    Sample checkout =
        Sample.of(
            """
        require('./dist/cli');
        -- package.json
        { "name": "tool", "bin": "main.js", "files": ["dist"] }
        -- dist/cli.js
        -- dist/commands/run.js
        -- src/commands/run.ts
        -- mocks/books.json
        -- tool.yaml
        """);

    assertThat(checkout.trace().fileList())
        .containsExactly(
            "dist/cli.js",
            "dist/commands/run.js",
            "main.js",
            "mocks/books.json",
            "package.json",
            "tool.yaml");
    assertThat(checkout.trace().warnings()).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      require(process.env.PART)                              | lib/part.js
      require(globalThis.root + '/part')                     | lib/part.js
      exports.load = (name) => require(name); x = {a: './lib/part'} | lib/part.js
      require('child_process').fork(process.env.JOB)         | lib/part.js
      require('fs').readFileSync(globalThis.root + '/a.txt') | lib/a.txt
      globalThis.serve(__dirname)                            | lib/a.txt lib/part.js
      require('fs').readFileSync(process.argv[2])            | ~~
      exports.load = (name) => require(name)                 | ~~
      """)
  void aPackageGetsItsOwnFilesThatFit(String code, String files) {
    Sample sample =
        Sample.of("require('p')")
            .with("node_modules/p/index.js", code)
            .with("node_modules/p/lib/part.js", "")
            .with("node_modules/p/lib/a.txt", "");

    assertThat(
            sample.trace().fileList().stream()
                .filter(file -> file.contains("/lib/"))
                .map(file -> file.replace("node_modules/p/", ""))
                .collect(Collectors.joining(" ")))
        .isEqualTo(files);
  }

  @Test
  void manyPlacesThatLackTheSameFilesGetOneWarning() {
    Sample sample =
        Sample.of("require('./a'); require('./b');\n-- plugins/c.js\n")
            .with("a.js", "require(process.env.A)")
            .with("b.js", "require(process.env.B)");

    assertThat(sample.trace().warnings()).extracting(Warning::file).containsExactly("a.js");
    assertThat(sample.trace(sample.builder().accept("BLIND_SPOT", "a.js")).warnings())
        .extracting(Warning::file)
        .containsExactly("b.js");
  }

  @Test
  void aScriptThatIsServedToABrowserGetsNoWarning() {
    Sample sample =
        Sample.of("require('p')(__dirname + '/public');\n-- node_modules/p/index.js\n-- other.js\n")
            .with("public/app.js", "import(document.body.dataset.page)");

    assertThat(sample.trace().warnings()).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(strings = {"package.json", "packages/other/package.json"})
  void anOptionalPeerThatAnyPackageOfTheWorkspaceDeclaresIsForProduction(String declarer) {
    Sample sample =
        Sample.of(
            """
        -- package.json
        { "workspaces": ["packages/*"] }
        -- packages/api/package.json
        { "name": "api", "dependencies": { "orm": "1" }, "devDependencies": { "driver": "1" } }
        -- packages/api/main.js
        require('orm');
        -- node_modules/orm/package.json
        { "peerDependenciesMeta": { "driver": { "optional": true } } }
        -- node_modules/orm/index.js
        try { require('driver') } catch {}
        -- node_modules/driver/index.js
        """);
    NodeTrace member = sample.builder().base(sample.path("packages/api")).workspace(true).build();
    List<Path> entry = List.of(sample.path("packages/api/main.js"));
    assertThat(member.trace(entry).fileList()).doesNotContain("node_modules/driver/index.js");

    sample.with(
        declarer,
        "{\"name\": \"x\", \"workspaces\": [\"packages/*\"], \"dependencies\": {\"driver\": \"1\"}}");

    assertThat(member.trace(entry).fileList()).contains("node_modules/driver/index.js");
  }

  @Test
  void theWorkspaceIsFoundThroughTheHooks() {
    Sample sample =
        Sample.of("-- api/main.js\n-- api/package.json\n{}\n-- pnpm-workspace.yaml\npackages: []");
    NodeTrace.Builder options =
        sample
            .builder()
            .base(sample.path("api"))
            .workspace(true)
            .readFile(
                (path, next) ->
                    path.endsWith("pnpm-workspace.yaml")
                        ? Optional.of("packages: [api]".getBytes(UTF_8))
                        : next.readFile(path));

    assertThat(options.build().trace(List.of(sample.path("api/main.js"))).fileList())
        .contains("api/main.js");
  }

  @Test
  void aDependencyThatTheSettingsOfACommandNameIsNotExplained() {
    Sample sample =
        Sample.of(
            """
        require(process.argv[2]);
        -- package.json
        { "name": "site", "bin": "main.js", "dependencies": { "@site/markdown": "1", "shapes": "1" } }
        -- index.d.ts
        import '@site/markdown'; import 'shapes';
        -- site.yaml
        plugins: [@site/markdown]
        -- node_modules/@site/markdown/index.js
        -- node_modules/shapes/index.js
        """);

    assertThat(sample.trace().fileList())
        .contains("node_modules/@site/markdown/index.js")
        .doesNotContain("node_modules/shapes/index.js");
  }

  @Test
  void theOutputOfAFrameworkDoesNotBringItByItsName() {
    Sample sample =
        Sample.of(
            """
        require(process.env.PLUGIN); exports.manifest = { builtBy: 'adapter', uses: 'driver' };
        -- package.json
        { "dependencies": { "adapter": "1", "driver": "1" } }
        -- site.config.js
        require('adapter'); require('driver');
        -- node_modules/adapter/package.json
        { "dependencies": { "vite": "1" } }
        -- node_modules/adapter/index.js
        -- node_modules/driver/index.js
        """);

    assertThat(sample.trace().fileList())
        .contains("node_modules/driver/index.js")
        .doesNotContain("node_modules/adapter/index.js");
  }

  @Test
  void settingsThatNameTheCommandOfTheBuildDoNotBringIt() {
    Sample sample =
        Sample.of(
            """
        require('tasks')(__dirname + '/tasks.json');
        -- tasks.json
        { "build": "node_modules/astro/bin.mjs", "worker": "node_modules/queue/bin.mjs" }
        -- node_modules/tasks/index.js
        -- node_modules/astro/bin.mjs
        -- node_modules/queue/bin.mjs
        """);

    assertThat(sample.trace().fileList())
        .contains("node_modules/queue/bin.mjs")
        .doesNotContain("node_modules/astro/bin.mjs");
  }
}
