package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.deploy.Deployment;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Preloads, external modules, source maps, search paths and folders: what Node needs besides the
 * imports.
 */
class NodeSettingsTest {
  private static final String DUAL =
      """
      -- node_modules/dual/package.json
      { "exports": { "dev": "./dev.js", "import": "./a.mjs", "default": "./a.cjs" } }
      -- node_modules/dual/dev.js
      -- node_modules/dual/a.mjs
      -- node_modules/dual/a.cjs
      """;

  @Test
  void aPreloadIsTracedAsEitherFlagWouldLoadIt() {
    var sample = Sample.of("\n-- setup.js\nrequire('./more')\n-- more.js\n" + DUAL);

    assertThat(sample.trace(sample.builder().preload("dual").preload("./setup.js")).fileList())
        .containsExactly(
            "main.js",
            "more.js",
            "node_modules/dual/a.cjs",
            "node_modules/dual/a.mjs",
            "node_modules/dual/package.json",
            "setup.js");
    assertThat(sample.trace(sample.builder().preload("absent")).warnings())
        .extracting(Warning::code)
        .containsExactly("UNRESOLVED_MODULE");
  }

  @Test
  void theKnownEnvironmentGivesPreloadsConditionsAndSearchPaths() {
    var sample =
        Sample.of("require('dual'); require('util2')\n-- my setup.js\n-- lib/util2.js\n" + DUAL);

    TraceResult result =
        sample.trace(
            sample
                .builder()
                .env("NODE_OPTIONS", "-r \"./my setup.js\" --conditions=dev")
                .env("NODE_PATH", "lib"));

    assertThat(result.fileList())
        .contains("my setup.js", "lib/util2.js", "node_modules/dual/dev.js");
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "new (require('worker_threads').Worker)('./job.js', {execArgv: ['-C', 'dev', '-r', './pre']})",
        "require('child_process').fork('job.js', [], {env: {NODE_OPTIONS: '--conditions dev --require ./pre'}})",
        "require('child_process').execSync('node -C dev --import=./pre.js job.js')",
        "require('cluster').setupPrimary({exec: 'job.js', execArgv: ['--conditions=dev', `--require=${__dirname}/pre`]})"
      })
  void aChildGetsItsPreloadsAndConditions(String script) {
    var sample = Sample.of(script + "\n-- job.js\nrequire('dual')\n-- pre.js\n" + DUAL);

    assertThat(sample.trace().fileList())
        .contains("job.js", "pre.js", "node_modules/dual/dev.js", "node_modules/dual/a.cjs");
  }

  @Test
  void aFolderOnTheModulePathIsSearchedAlsoBeforeNodeModules() {
    var sample =
        Sample.of(
            "require('./src/start')\n-- src/start.js\nmodule.paths.unshift(__dirname); require('dual')\n-- src/dual.js\n"
                + DUAL);

    assertThat(sample.trace().fileList()).contains("src/dual.js");
  }

  @Test
  void anExternalModuleIsNeitherListedNorWarnedOf() {
    var sample =
        Sample.of(
            "require('dual'); require('sdk/s3'); import('@layer/a'); require('/opt/nodejs/x'); require('sdk2')\n"
                + DUAL);

    TraceResult result =
        sample.trace(
            sample
                .builder()
                .external("dual")
                .external("sdk")
                .external("@layer/*")
                .external("/opt/**"));

    assertThat(result.fileList()).containsExactly("main.js");
    assertThat(result.notices()).isEmpty();
    assertThat(result.warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("sdk2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      0                                              | false | false
      0                                              | true  | true
      require('module').setSourceMapsSupport(true)   | false | true
      require('source-map-support/register')         | false | true
      """)
  void mapsAreListedOnRequestOrWhenTheProgramTurnsThemOn(
      String script, boolean option, boolean isListed) {
    var sample =
        Sample.of(
            script
                + "; require('./a')\n-- a.js\n//# sourceMappingURL=maps/a%20b.map\n-- maps/a b.map\n-- node_modules/source-map-support/register.js\n");

    assertThat(
            sample.trace(sample.builder().sourceMaps(option)).fileList().contains("maps/a b.map"))
        .isEqualTo(isListed);
  }

  @Test
  void aReexportInADeadBranchIsListedOnlyIfTheModuleIsImported() {
    var sample =
        Sample.of(
            """
        require('view')
        -- node_modules/view/index.js
        if (process.env.MODE === 'live') module.exports = require('./live'); else module.exports = require('./dev');
        -- node_modules/view/live.js
        -- node_modules/view/dev.js
        require('./checks'); module.exports = require('./names');
        -- node_modules/view/checks.js
        -- node_modules/view/names.js
        """);
    assertThat(sample.trace(sample.builder().env("MODE", "live")).fileList())
        .doesNotContain("node_modules/view/dev.js");

    sample.with("main.js", "import {a} from 'view'");

    assertThat(sample.trace(sample.builder().env("MODE", "live")).fileList())
        .contains("node_modules/view/dev.js", "node_modules/view/names.js")
        .doesNotContain("node_modules/view/checks.js");
  }

  @Test
  void aBuiltinOfTheNewestNodeIsNoWarningUnlessAnOlderOneIsChosen() {
    var sample =
        Sample.of(
            "const ffi = require('node:ffi'); ffi.dlopen('./lib/x.' + ffi.suffix)\n-- lib/x.so\n");

    assertThat(sample.trace().warnings()).isEmpty();
    assertThat(sample.trace().fileList()).contains("lib/x.so");
    assertThat(sample.trace(sample.builder().nodeVersion(24)).warnings()).hasSize(1);
  }

  @Test
  void emptyFoldersAreNamedAndDeployed(@TempDir Path out) throws IOException {
    var sample =
        Sample.of(
            "const fs = require('fs'); fs.readdirSync('a/plugins'); fs.statSync('uploads'); fs.readdirSync('full'); fs.statSync('skipped')\n-- uploads/old.png\n-- full/a.txt\n");
    sample.tree.folder("/app/a/plugins").folder("/app/full/inner").folder("/app/skipped");

    TraceResult result = sample.trace(sample.builder().ignore("skipped/**"));
    Deployment.of(result).writeFolder(out.resolve("dist"));
    Deployment.of(result).writeZip(out.resolve("a.zip"));

    assertThat(result.fileList()).containsExactly("full/a.txt", "main.js");
    assertThat(result.emptyFolders()).containsExactly("a/plugins", "full/inner", "uploads");
    try (FileSystem zip = FileSystems.newFileSystem(out.resolve("a.zip"))) {
      assertThat(result.emptyFolders())
          .allMatch(
              folder ->
                  Files.isDirectory(out.resolve("dist/" + folder))
                      && Files.isDirectory(zip.getPath(folder)));
    }
  }
}
