package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.fs.FileStat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
  @Test
  void aVeryLongConcatenationEnds() {
    var sample =
        Sample.of("-- a.js\n")
            .with("main.js", "require('./a'); require(__dirname" + " + 'x'".repeat(100_000) + ")");

    assertThat(sample.trace().fileList()).containsExactly("a.js", "main.js");
  }

  @Test
  void aVeryLongSumOfLoadsEnds() {
    var sample =
        Sample.of("-- a.js\n")
            .with("main.js", "x = process.platform" + " + require('./a')".repeat(100_000));

    assertThat(sample.trace().fileList()).containsExactly("a.js", "main.js");
  }

  @Test
  void aVeryLongSumOfPathsEnds() {
    var sample =
        Sample.of("-- a.js\n")
            .with("main.js", "require('./a'); x = ''" + " + __dirname".repeat(20_000));

    assertThat(sample.trace().fileList()).containsExactly("a.js", "main.js");
  }

  @Test
  void constantsThatDoubleAtEveryLineEnd() {
    StringBuilder source =
        new StringBuilder(
            "const s0 = __dirname, a0 = [__dirname], c0 = x ? 'a' : 'b', f0 = (p) => p;\n");
    for (int i = 1; i <= 200; i++) {
      source.append(
          "const s# = s@ + s@, a# = [...a@, ...a@], c# = c@ + (x ? c@ : 'c'), f# = (p) => f@(p) + f@(p);\n"
              .replace("#", "" + i)
              .replace("@", "" + (i - 1)));
    }
    source.append(
        "require(s200); require(a200.join('/')); require(c200); require(f200(__dirname)); require('./a')");

    TraceResult result =
        Sample.of("-- a.js\n-- unlisted.js\n").with("main.js", source.toString()).trace();

    assertThat(result.fileList()).containsExactly("a.js", "main.js");
    assertThat(result.warnings()).extracting(Warning::code).contains("LIMIT_EXCEEDED");
  }

  @Test
  void aChainOfTwentyThousandImportsEnds() {
    var sample = Sample.of("require('./0')");
    for (int i = 0; i < 20_000; i++) {
      sample.with(i + ".js", "require('./" + (i + 1) + "')");
    }

    assertThat(sample.with("20000.js", "").trace().fileList()).hasSize(20_002);
  }

  @Test
  void nestingPastTheLimitIsAWarningAndKeepsTheImports() {
    var sample =
        Sample.of("-- a.js\n")
            .with(
                "main.js", "x = " + "[".repeat(50_000) + "]".repeat(50_000) + ";\nrequire('./a')");

    TraceResult result = sample.trace();

    assertThat(result.fileList()).contains("a.js");
    assertThat(result.warnings()).extracting(Warning::code).containsExactly("PARSE_ERROR");
  }

  @Test
  void aScriptPastTheSizeLimitIsListedButNotRead() {
    var sample = Sample.of("require('./big')\n-- big.js\nrequire('./a')\n-- a.js\n");

    TraceResult result =
        sample.trace(
            sample
                .builder()
                .stat(
                    (path, next) ->
                        path.endsWith("big.js") ? FileStat.file(1L << 32) : next.stat(path)));

    assertThat(result.fileList()).containsExactly("big.js", "main.js");
    assertThat(result.warnings()).extracting(Warning::code).containsExactly("LIMIT_EXCEEDED");
  }

  @Test
  void aFolderPastTheLimitIsRefused() {
    var sample = Sample.of("require('fs').readdirSync(__dirname + '/data')\n-- data/a\n");
    List<String> many = IntStream.range(0, 200_001).mapToObj(Integer::toString).toList();

    TraceResult result =
        sample.trace(
            sample
                .builder()
                .readDir((path, next) -> many)
                .stat(
                    (path, next) ->
                        path.startsWith("/app/data") && !path.endsWith("data")
                            ? FileStat.file(0)
                            : next.stat(path)));

    assertThat(result.fileList()).containsExactly("main.js");
    assertThat(result.warnings()).extracting(Warning::code).containsExactly("LIMIT_EXCEEDED");
  }

  @Test
  void aRegularExpressionThatWouldNeverEndIsGivenUp() {
    var sample =
        Sample.of("require('" + "a".repeat(60) + "'.replace(/(a+)+b/, 'x'))")
            .with("unlisted.js", "");

    assertThat(sample.trace().warnings())
        .extracting(Warning::message)
        .singleElement()
        .asString()
        .contains("more steps");
  }

  @ParameterizedTest
  @CsvSource({"7, 0", "12, 1"})
  void aChainOfLoadsThroughOneLoaderEndsWithAWarning(int links, int warnings) {
    Sample sample =
        Sample.of(
            "require('load')('m1')\n-- node_modules/load.js\nmodule.exports = (name) => require(name)");
    for (int i = 1; i < links; i++) {
      sample.with("node_modules/m" + i + ".js", "require('load')('m" + (i + 1) + "')");
    }
    String last = "node_modules/m" + links + ".js";

    TraceResult result = sample.with(last, "").trace();

    assertThat(result.fileList().contains(last)).isEqualTo(warnings == 0);
    assertThat(result.warnings())
        .hasSize(warnings)
        .allMatch(warning -> warning.code().equals("LIMIT_EXCEEDED"));
  }
}
