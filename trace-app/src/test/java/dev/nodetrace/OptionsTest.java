package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.nodetrace.Reason.Cause;
import java.util.List;
import org.junit.jupiter.api.Test;

class OptionsTest {
  private final Sample chain =
      Sample.of(
          """
      require('./one');
      -- one.js
      require('./two');
      require('fs').readFileSync(__dirname + '/one.txt');
      -- two.js
      import './three.mjs';
      -- three.mjs
      -- one.txt
      -- package.json
      {}
      """);

  private final Sample dual =
      Sample.of(
          """
      require('dual');
      -- node_modules/dual/package.json
      { "main": "old.js", "exports": { "edge": "./edge.js", "module-sync": "./sync.mjs", "default": "./new.js" } }
      -- node_modules/dual/old.js
      -- node_modules/dual/edge.js
      -- node_modules/dual/sync.mjs
      -- node_modules/dual/new.js
      """);

  @Test
  void everyFileHasItsReasons() {
    TraceResult result = chain.trace();

    assertThat(result.fileList())
        .containsExactly("main.js", "one.js", "one.txt", "package.json", "three.mjs", "two.js");
    assertThat(result.esmFileList()).containsExactly("three.mjs", "two.js");
    assertThat(result.reasons().get("main.js").type()).containsExactly(Reason.Type.INITIAL);
    assertThat(result.reasons().get("package.json").type()).containsExactly(Reason.Type.RESOLVE);
    assertThat(result.reasons().get("one.txt").causes())
        .containsExactly(new Cause("one.js", Reason.Type.ASSET, 2, 1));
    assertThat(result.reasons().get("two.js").parents()).containsExactly("one.js");
  }

  @Test
  void depthCountsTheShortestWay() {
    chain.with("main.js", "require('./one'); require('./two')");

    assertThat(chain.trace(chain.builder().depth(0)).fileList())
        .containsExactly("main.js", "package.json");
    assertThat(chain.trace(chain.builder().depth(1)).fileList())
        .containsExactly("main.js", "one.js", "package.json", "two.js");
    assertThat(chain.trace(chain.builder().depth(2)).fileList()).contains("three.mjs");
  }

  @Test
  void anIgnoredFileHasAReasonButLeadsNowhere() {
    TraceResult result =
        chain.trace(chain.builder().ignore("two.*").ignore(file -> file.endsWith(".txt")));

    assertThat(result.fileList()).containsExactly("main.js", "one.js", "package.json");
    assertThat(result.reasons().get("two.js").ignored()).isTrue();
    assertThat(result.reasons()).doesNotContainKey("three.mjs");
  }

  @Test
  void includeTracesWhatItMatchesButNoSecretThatItDoesNotSpellOut() {
    var sample = Sample.of("\n-- x/a.js\nrequire('../b')\n-- x/.env\n-- x/.npmrc\n-- b.js\n");

    TraceResult result =
        sample.trace(sample.builder().include("x/**").include("x/.npmrc").include("nothing"));

    assertThat(result.fileList()).containsExactly("b.js", "main.js", "x/.npmrc", "x/a.js");
    assertThat(result.warnings()).extracting(Warning::code).containsExactly("NO_MATCH");
  }

  @Test
  void aSweepTakesCertificatesButNoPrivateKeys() {
    var sample =
        Sample.of(
            """
        require('fs').readdirSync(__dirname + '/tls');
        -- tls/ca.pem
        -----BEGIN CERTIFICATE-----
        -- tls/own.pem
        -----BEGIN PRIVATE KEY-----
        xxxx
        -- tls/own.key
        """);

    assertThat(sample.trace().fileList()).containsExactly("main.js", "tls/ca.pem");
  }

  @Test
  void theDefaultServesEveryNodeAndTheOptionsNarrowIt() {
    assertThat(dual(dual.builder())).containsExactly("new.js", "sync.mjs");
    assertThat(dual(dual.builder().exportsOnly(false)))
        .containsExactly("new.js", "old.js", "sync.mjs");
    assertThat(dual(dual.builder().nodeVersion(22))).containsExactly("sync.mjs");
    assertThat(dual(dual.builder().nodeVersion(22).moduleSyncCatchall(true)))
        .containsExactly("new.js", "sync.mjs");
    assertThat(dual(dual.builder().nodeVersion(22).conditions(List.of("edge"))))
        .containsExactly("edge.js");
  }

  @Test
  void anImportAlsoKeepsMainOnRequest() {
    dual.with("main.js", "import 'dual'");

    assertThat(dual(dual.builder().exportsOnly(false)))
        .containsExactly("new.js", "old.js", "sync.mjs");
  }

  private List<String> dual(NodeTrace.Builder options) {
    return dual.trace(options).fileList().stream()
        .filter(file -> file.contains("dual/") && !file.endsWith(".json"))
        .map(file -> file.substring("node_modules/dual/".length()))
        .toList();
  }

  @Test
  void eachAnalysisSwitchTakesAwayItsOwnKind() {
    var sample =
        Sample.of(
            """
        require('./' + 'computed');
        require('fs').readFileSync(__dirname + '/read.txt');
        require('fs').readdirSync(__dirname + '/folder');
        exports.path = __dirname + '/built.txt';
        -- computed.js
        -- read.txt
        -- built.txt
        -- folder/listed.txt
        """);

    assertThat(sample.trace(sample.builder().analysis(false)).fileList())
        .containsExactly("main.js");
    assertThat(sample.trace(sample.builder().fileReferences(false)).fileList())
        .containsExactly("computed.js", "main.js");
    assertThat(sample.trace(sample.builder().emitGlobs(false)).fileList())
        .containsExactly("built.txt", "computed.js", "main.js", "read.txt");
    assertThat(sample.trace(sample.builder().pureExpressions(false)).fileList())
        .containsExactly("computed.js", "folder/listed.txt", "main.js", "read.txt");
  }

  @Test
  void aGivenEnvironmentSettlesBranchesAndPaths() {
    var sample =
        Sample.of(
            """
        if (process.env.MODE === 'live') require('./live'); else require('./debug');
        require(process.env.PLUGIN);
        -- live.js
        -- debug.js
        -- plugin.js
        """);

    TraceResult result =
        sample.trace(sample.builder().env("MODE", "live").env("PLUGIN", "./plugin"));

    assertThat(result.fileList()).containsExactly("live.js", "main.js", "plugin.js");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aliasesComeFromOptionsTsconfigAndPackageJson() {
    var sample =
        Sample.of(
            """
        require('exact'); require('lib/a'); require('@ts/b'); require('@pkg/c');
        -- tsconfig.json
        { "compilerOptions": { "paths": { "@ts/*": ["./src/*"] } } }
        -- package.json
        { "_moduleAliases": { "@pkg": "src" } }
        -- src/exact.js
        -- src/a.js
        -- src/b.ts
        -- src/c.js
        """);
    NodeTrace.Builder options = sample.builder().path("exact", "src/exact.js").path("lib/", "src/");

    assertThat(sample.trace(options).fileList())
        .contains("src/exact.js", "src/a.js", "src/b.ts", "src/c.js");
    assertThat(sample.trace(options.noTsconfig()).fileList()).doesNotContain("src/b.ts");
  }

  @Test
  void relativePathsStartAtTheProcessCwd() {
    var sample = Sample.of("require('fs').readFileSync('a.txt')\n-- a.txt\n-- run/a.txt\n");

    assertThat(sample.trace(sample.builder().processCwd(sample.path("run"))).fileList())
        .containsExactly("main.js", "run/a.txt");
  }

  @Test
  void aBareRequireInAnEsModuleCanBeIgnored() {
    var sample = Sample.of("import 'fs'; require('./a')\n-- a.js\n");

    assertThat(sample.trace().fileList()).contains("a.js");
    assertThat(sample.trace(sample.builder().mixedModules(false)).fileList())
        .containsExactly("main.js");
  }

  @Test
  void usersAddRulesInTheBuiltInForm() {
    var sample =
        Sample.of(
            """
        require('host').start({ theme: 'dark' });
        -- node_modules/host/index.js
        -- node_modules/host/fonts/a.ttf
        -- node_modules/host-theme-dark/index.js
        """);
    String rules =
        """
        [{ "packages": ["host"], "include": ["fonts/**"], "options": ["theme"], "modules": ["host-theme-$"] }]
        """;

    assertThat(sample.trace(sample.builder().rules(rules)).fileList())
        .contains("node_modules/host/fonts/a.ttf", "node_modules/host-theme-dark/index.js");
  }

  @Test
  void aBadOptionFailsAtItsCall() {
    NodeTrace.Builder builder = NodeTrace.builder();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.depth(-1))
        .withMessageContaining("depth");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.concurrency(0))
        .withMessageContaining("concurrency");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.nodeVersion(18))
        .withMessageContaining("18");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.platform("linux-z80"))
        .withMessageContaining("z80");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.path("a/", "b"))
        .withMessageContaining("slash");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.rules("[{\"pakages\": []}]"))
        .withMessageContaining("pakages");
  }

  @Test
  void eachEntryHasItsOwnListEvenThroughASharedLoader() {
    var sample =
        Sample.of(
            """
        -- a.js
        require('./load')('./for-a');
        -- b.js
        require('./load')('./for-b');
        -- load.js
        module.exports = (name) => require(name);
        -- for-a.js
        -- for-b.js
        """);

    TraceResult result =
        sample.builder().build().trace(List.of(sample.path("a.js"), sample.path("b.js")));

    assertThat(result.fileList("a.js")).containsExactly("a.js", "for-a.js", "load.js");
    assertThat(result.fileList("b.js")).containsExactly("b.js", "for-b.js", "load.js");
  }

  @Test
  void theBrowserConditionWarnsOfAModuleAboveTheBase() {
    var sample = Sample.of("require('../x')").with("/x.js", "").with("/package.json", "{}");

    assertThat(sample.trace(sample.builder().conditions(List.of("browser"))).warnings())
        .extracting(Warning::code)
        .containsExactly("OUTSIDE_BASE");
  }
}
