package dev.nodetrace.analyzer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Source in, references out. */
class AnalyzerTest {
  private static final String PRELUDE = "const fs = require('fs'), path = require('path');\n";

  private final Sources sources = new Sources();

  static Stream<Arguments> rows() throws IOException {
    try (InputStream in = AnalyzerTest.class.getResourceAsStream("references.txt")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> line.split("\\s*==>\\s*", -1))
          .map(sides -> Arguments.of(sides[0], sides[1]));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("rows")
  void findsTheseReferences(String script, String expected) {
    assertThat(sources.with("src/it.js", PRELUDE + script).describe("src/it.js"))
        .as(script)
        .isEqualTo(expected);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      require('a')                          | CERTAIN
      (function () { require('a') })()      | CERTAIN
      exports.f = () => require('a')        | ON_DEMAND
      if (x) require('a')                   | ON_DEMAND
      if (mode !== 'production') require('a') | IN_DEVELOPMENT
      try { require('a') } catch { throw x } | ON_DEMAND
      try { require('a') } catch {}         | GUARDED
      import('a').catch(() => {})           | GUARDED
      require(x ? 'a' : 'b')                | POSSIBLE
      """)
  void theCodeAroundALoadGivesItsCertainty(String script, Certainty expected) {
    assertThat(sources.with("it.js", script).summarize("it.js").references().get(0).certainty())
        .isEqualTo(expected);
  }

  @Test
  void aReferenceHasItsPositionAndTheFileThatItResolvesFrom() {
    sources.with(
        "it.js",
        "const other = require('module').createRequire(__dirname + '/lib/');\n  other('a')");

    assertThat(sources.summarize("it.js").references())
        .contains(new Reference(Use.REQUIRE, "a", "/app/lib/_", Certainty.CERTAIN, 2, 3));
  }

  @Test
  void anotherFileIsReadOnlyIfItsValueIsNeeded() {
    sources
        .with(
            "it.js",
            "const other = require('./other'); require(require('./names').store); other.run()")
        .with("names.js", "exports.store = 'redis'")
        .with("other.js", "");

    assertThat(sources.describe("it.js"))
        .isEqualTo("REQUIRE ./other, REQUIRE ./names, REQUIRE redis, LOADS_BY_STATE");
    assertThat(sources.loaded).containsExactly("/app/names.js");
  }

  @Test
  void aLoaderAsksForItsImportersAndThenLoadsWhatTheyPass() {
    sources
        .with("load.js", "module.exports = (name) => require(name)")
        .with("main.js", "require('./load')('pg')");
    assertThat(sources.summarize("load.js").needsImporters()).isTrue();
    assertThat(sources.describe("load.js")).isEqualTo("BLIND_SPOT");

    sources.importedBy("load.js", "main.js", "./load");

    assertThat(sources.describe("load.js")).startsWith("REQUIRE pg");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      EVALUATION       | require('a' + 'b')                    | REQUIRE ab
      GLOBS            | fs.readFileSync('data/' + x)          | READ /app/data/*
      FILE_REFERENCES  | fs.existsSync('a.txt')                 | READ /app/a.txt
      PURE_EXPRESSIONS | exports.p = __dirname + '/a.txt'      | HAND_OVER /app/a.txt
      MIXED_MODULES    | export {}; require('a')               | REQUIRE a
      """)
  void eachFeatureCanBeSwitchedOff(Feature feature, String script, String found) {
    sources.with("it.js", PRELUDE + script);

    assertThat(sources.describe("it.js")).isEqualTo(found);
    assertThat(sources.without(feature).describe("it.js")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      fs.readFileSync(path.join(__dirname, '..', 'a.txt')) | false
      require('./' + path.basename(__filename))            | false
      require('./' + path.basename(process.cwd()))         | true
      require('/app/a.js')                                 | true
      """)
  void saysWhetherTheNameOfTheBaseMatters(String script, boolean matters) {
    sources.with("src/it.js", PRELUDE + script).summarize("src/it.js");

    assertThat(sources.baseMatters).isEqualTo(matters);
  }

  @Test
  void aSyntaxErrorIsAProblemAndPlainImportsAreStillFound() {
    assertThat(sources.with("it.js", "require('a'); ) (").describe("it.js"))
        .isEqualTo("REQUIRE a, PARSE_ERROR");
  }
}
