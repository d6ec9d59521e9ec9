package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlatformTest {
  private final Sample prebuilds =
      Sample.of(
          """
      require('addon');
      -- node_modules/addon/index.js
      module.exports = require('node-gyp-build')(__dirname);
      -- node_modules/node-gyp-build/index.js
      -- node_modules/addon/prebuilds/linux-x64/addon.glibc.node
      -- node_modules/addon/prebuilds/linux-x64/addon.musl.node
      -- node_modules/addon/prebuilds/linux-arm64/addon.node
      -- node_modules/addon/prebuilds/darwin-x64+arm64/addon.node
      -- node_modules/addon/prebuilds/win32-x64/addon.node
      """);

  private final Sample packages =
      Sample.of(
          """
      require('tool');
      -- node_modules/tool/package.json
      { "optionalDependencies": { "tool-linux-x64-gnu": "1", "tool-linux-x64-musl": "1", "tool-darwin-arm64": "1" } }
      -- node_modules/tool/index.js
      require('tool-' + detect());
      -- node_modules/tool-linux-x64-gnu/index.js
      -- node_modules/tool-linux-x64-musl/index.js
      """);

  @ParameterizedTest
  @CsvSource({
    "linux-x64, linux-x64/addon.glibc.node",
    "linux-x64-musl, linux-x64/addon.musl.node",
    "linux-arm64, linux-arm64/addon.node",
    "darwin-arm64, darwin-x64+arm64/addon.node",
    "win32-x64, win32-x64/addon.node"
  })
  void onlyTheTargetsPrebuildIsListed(String platform, String expected) {
    assertThat(prebuilds.trace(prebuilds.builder().platform(platform)).fileList())
        .filteredOn(file -> file.endsWith(".node"))
        .containsExactly("node_modules/addon/prebuilds/" + expected);
  }

  @Test
  void onlyTheTargetsPackageIsListed() {
    TraceResult result = packages.trace(packages.builder().platform("linux-x64-musl"));

    assertThat(result.fileList())
        .filteredOn(file -> file.contains("tool-"))
        .containsExactly("node_modules/tool-linux-x64-musl/index.js");
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          npm@11.0.0  | as with npm install --os=darwin --cpu=arm64
          pnpm@10.0.0 | as with pnpm install --os=darwin --cpu=arm64
          yarn@1.22.0 | as with yarn install --ignore-platform
          yarn@4.0.0  | {os: [darwin], cpu: [arm64]} in .yarnrc.yml and yarn install
          """)
  void theAdviceIsForTheProjectsPackageManager(String manager, String advice) {
    packages.with("package.json", "{\"packageManager\": \"" + manager + "\"}");

    assertThat(packages.trace(packages.builder().platform("darwin-arm64")).warnings())
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).endsWith(advice));
  }

  @Test
  void aTargetWhosePackageIsNotInstalledIsAWarning() {
    assertThat(packages.trace(packages.builder().platform("darwin-arm64")).warnings())
        .extracting(Warning::code)
        .containsExactly("WRONG_PLATFORM");
  }

  @Test
  void onlyTheTargetsExecutableIsTakenFromATable() {
    var sample =
        Sample.of(
            """
        require('tool');
        -- node_modules/tool/index.js
        module.exports = { linux: __dirname + '/linux-x64/tool', darwin: __dirname + '/mac-arm64/tool' }[process.platform];
        -- node_modules/tool/linux-x64/tool
        -- node_modules/tool/mac-arm64/tool
        """);

    assertThat(sample.trace().fileList())
        .containsExactly(
            "main.js", "node_modules/tool/index.js", "node_modules/tool/linux-x64/tool");
  }

  @Test
  void aTargetWithoutAPrebuildIsAWarning() {
    assertThat(prebuilds.trace(prebuilds.builder().platform("linux-s390x")).warnings())
        .extracting(Warning::code)
        .containsExactly("WRONG_PLATFORM");
  }

  @Test
  void aProjectOnWindowsIsNamedWithForwardSlashes() {
    var tree =
        dev.nodetrace.fs.adapters.InMemoryFileTree.windows()
            .file(
                "C:\\app\\main.js",
                "require('dep'); require('./lang/' + x); require(__dirname + '/b'); require('fs').readFileSync(__dirname + '/data/a.txt')")
            .file("C:\\app\\b.js", "")
            .file("C:\\app\\lang\\de.js", "")
            .file("C:\\app\\data\\a.txt", "")
            .file("C:\\app\\node_modules\\dep\\index.js", "");

    TraceResult result =
        NodeTrace.builder()
            .base(tree.path("C:\\app"))
            .build()
            .trace(List.of(tree.path("C:\\app\\main.js")));

    assertThat(result.fileList())
        .containsExactly(
            "b.js", "data/a.txt", "lang/de.js", "main.js", "node_modules/dep/index.js");
  }
}
