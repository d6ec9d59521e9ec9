package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * When a blind spot whose bound is not listed is a warning, what it says, and how a user answers
 * it.
 */
class BlindSpotsTest {
  private static final String LOADER =
      "-- node_modules/host/index.js\nrequire(process.env.PLUGIN);\n";

  private final Sample sample =
      Sample.of(
          """
      require('host');
      -- package.json
      { "dependencies": { "host": "1", "it's-a-plugin": "1", "for-other-entry": "1" }, "devDependencies": { "tool": "1" } }
      -- other-entry.js
      require('for-other-entry');
      -- node_modules/it's-a-plugin/index.js
      -- node_modules/it's-a-plugin/LICENSE
      Permission is granted, (free) of charge
      -- node_modules/it's-a-plugin/test/run.js
      require('a-test-runner');
      -- node_modules/for-other-entry/index.js
      -- node_modules/tool/index.js
      """
              + LOADER);

  @Test
  void itNamesWhatCouldBeMeantAndGivesBothFlags() {
    TraceResult result = sample.trace(lean());

    assertThat(result.warnings().get(0).message())
        .endsWith(
            "add include(\"node_modules/it's-a-plugin/**\");"
                + " if not, accept(\"BLIND_SPOT\", \"node_modules/host/index.js\")");
    assertThat(Sample.withFlags(result).warnings())
        .extracting(Warning::message)
        .containsExactly(
            "cannot tell which module is loaded here, as it is only known at run time;"
                + " it could mean the package it's-a-plugin, which is not listed."
                + " If so, add --include 'node_modules/it'\\''s-a-plugin/**';"
                + " if not, --accept 'BLIND_SPOT:node_modules/host/index.js'");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      a data file beside the reader      | fs.readFileSync(__dirname + '/' + process.env.MODEL)                                              | node_modules/knexish/[big].bin
      """)
  void theOfferedIncludeListsTheFileAndEndsTheWarning(String what, String code, String needed) {
    Sample project =
        Sample.of("const word = 'steps'; require('knexish').run(globalThis.options)")
            .with(
                "node_modules/knexish/index.js",
                "const fs = require('fs'), path = require('path');" + code)
            .with(needed, "")
            .with("unrelated/a.js", "")
            .with("README.md", "");
    Matcher flag =
        Pattern.compile("include\\(\"(.*?)\"\\);")
            .matcher(project.trace(project.builder().keep(Keep.LEAN)).warnings().toString());
    assertThat(flag.find()).as(what).isTrue();

    TraceResult result = project.trace(project.builder().keep(Keep.LEAN).include(flag.group(1)));

    assertThat(result.fileList()).contains(needed).doesNotContain("unrelated/a.js", "README.md");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void includingIgnoringOrSupplyingWhatCouldBeMeantLeavesANotice() {
    for (NodeTrace.Builder options :
        List.of(
            lean().include("node_modules/it's-a-plugin/**"),
            lean().ignore("node_modules/it's-a-plugin/**"),
            lean().external("it's-a-plugin"))) {
      TraceResult result = sample.trace(options);

      assertThat(result.warnings()).isEmpty();
      assertThat(result.notices()).extracting(Warning::code).containsExactly("BLIND_SPOT");
    }
  }

  @Test
  void anAcceptedWarningIsANoticeAndSoIsAnAcceptThatMatchesNothing() {
    TraceResult result =
        sample.trace(
            lean().accept("BLIND_SPOT", "node_modules/host/**").accept("PARSE_ERROR", "**"));

    assertThat(result.warnings()).isEmpty();
    assertThat(result.notices())
        .extracting(Warning::code, Warning::file)
        .containsExactly(tuple("NO_MATCH", "."), tuple("BLIND_SPOT", "node_modules/host/index.js"));
    assertThat(sample.trace(lean().accept("BLIND_SPOT", "main.js")).warnings()).hasSize(1);
    assertThatThrownBy(() -> lean().accept("BLIND", "**")).hasMessageContaining("BLIND_SPOT");
  }

  @ParameterizedTest(name = "{0} callers")
  @CsvSource({"150, 0", "1200, 1"})
  void everyCallerOfALoaderCountsOrALimitIsNamed(int callers, int warnings) {
    Sample project = Sample.of("-- load.js\nmodule.exports = (name) => require(name);");
    StringBuilder main = new StringBuilder();
    for (int i = 0; i < callers; i++) {
      main.append("require('./c").append(i).append("');");
      project
          .with("c" + i + ".js", "require('./load')('p" + i + "')")
          .with("node_modules/p" + i + "/index.js", "");
    }

    TraceResult result =
        project.with("main.js", main.toString()).trace(project.builder().keep(Keep.LEAN));

    assertThat(result.fileList().size() == 2 * callers + 2).isEqualTo(warnings == 0);
    assertThat(result.warnings())
        .hasSize(warnings)
        .allMatch(
            warning ->
                warning.code().equals("LIMIT_EXCEEDED")
                    && warning.message().contains("than the limit allows"));
  }

  @Test
  void aValueFromAFileOverTheLimitNamesThatLimit() {
    Sample project =
        Sample.of("require(require('./big').name)\n-- node_modules/a/index.js\n")
            .with("big.js", "exports.name = 'a'; //" + " ".repeat(5 << 20));

    assertThat(project.trace().warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("larger than the limit", "the package a");
  }

  private NodeTrace.Builder lean() {
    return sample.builder().keep(Keep.LEAN);
  }
}
