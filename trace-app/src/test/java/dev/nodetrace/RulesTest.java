package dev.nodetrace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.nodetrace.internal.options.BuiltInRules;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each built-in rule has a project whose list is wrong without it. */
class RulesTest {
  static Stream<Arguments> rules() throws IOException {
    List<String> rules = builtInRules();
    return IntStream.range(0, rules.size()).mapToObj(i -> Arguments.of(rules.get(i), i));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("rules")
  void aProjectNeedsTheRule(String rule, int position) throws IOException {
    String[] project = projectFor(rule);
    Sample sample = Sample.of(project[2]);
    List<String> others = new ArrayList<>(builtInRules());
    others.remove(position);

    TraceResult without =
        sample.trace(sample.builder().withoutBuiltInRules().rules(others.toString()));

    boolean isNeeded = !project[1].startsWith("not ");
    String file = project[1].replaceFirst("^not ", "");
    assertThat(sample.trace().fileList().contains(file)).isEqualTo(isNeeded);
    assertThat(without.fileList().contains(file)).isEqualTo(!isNeeded);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      next.config.ts                   | export default {}
      .next/required-server-files.json | {"useLightningcss": true}
      node_modules/next/index.js       | require('@next/swc-any')
      """)
  void aToolStaysWhereItIsUsedAtRunTime(String file, String text) throws IOException {
    Sample sample = Sample.of(projectFor("starts its compiler")[2]).with(file, text);

    assertThat(sample.trace().fileList()).contains("node_modules/@next/swc-any/index.js");
  }

  /** The words of the reason, the needed file, and the text of the project. */
  private static String[] projectFor(String rule) throws IOException {
    try (InputStream in = RulesTest.class.getResourceAsStream("rules.txt")) {
      return Stream.of(new String(in.readAllBytes(), UTF_8).split("(?m)^== ", -1))
          .skip(1)
          .map(project -> project.split("\n|: ", 3))
          .filter(project -> rule.contains(project[0]))
          .findFirst()
          .orElseThrow(() -> new AssertionError("rules.txt has no project for " + rule));
    }
  }

  private static List<String> builtInRules() throws IOException {
    JsonFactory json = new JsonFactory();
    List<String> rules = new ArrayList<>();
    try (JsonParser parser = json.createParser(BuiltInRules.JSON)) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.START_OBJECT) {
        StringWriter rule = new StringWriter();
        try (JsonGenerator copy = json.createGenerator(rule)) {
          copy.copyCurrentStructure(parser);
        }
        rules.add(rule.toString());
      }
    }
    return rules;
  }
}
