package dev.nodetrace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each row is a script beside the same files, and exactly what it needs of them. */
class AnalysisTest {
  private static final List<String> FILES =
      List.of(
          "a.js",
          "b.js",
          "a.txt",
          "b.txt",
          "data/x.txt",
          "data/y.bin",
          "data/.env",
          "data/id_rsa",
          "lang/de.js",
          "lang/fr.js",
          "lang/notes.md");

  private static final String PRELUDE = "const fs = require('fs'), path = require('path');\n";

  static Stream<Arguments> rows() throws IOException {
    try (InputStream in = AnalysisTest.class.getResourceAsStream("analysis.txt")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> line.split("\\s*==>\\s*", -1))
          .map(sides -> Arguments.of(sides[0], sides[1]));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("rows")
  void findsExactlyWhatTheScriptNeeds(String script, String expected) {
    Sample sample = Sample.of("require('./src/it.js')").with("src/it.js", PRELUDE + script);
    FILES.forEach(file -> sample.with("src/" + file, ""));
    sample.with("top.txt", "").with("public/site.css", "").with("node_modules/lib/index.js", "");

    TraceResult result = sample.trace();

    Stream<String> found =
        Stream.concat(result.fileList().stream(), result.warnings().stream().map(Warning::code))
            .map(name -> name.replaceFirst("^src/", ""))
            .filter(
                name -> !List.of("main.js", "it.js", "node_modules/lib/index.js").contains(name));
    assertThat(found.collect(Collectors.joining(" "))).as(script).isEqualTo(expected);
    assertThat(Sample.contents(sample.trace(sample.builder().withoutShortcuts())))
        .isEqualTo(Sample.contents(result));
  }
}
