package dev.nodetrace.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.cli.internal.commands.Commands;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.Option;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugin.descriptor.PluginDescriptorBuilder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the goals to the commands' tables of options, so that a new flag cannot be forgotten. */
class ParametersTest {
  /** A log is no place for JSON, and the opposite of --tsconfig is a value of its parameter. */
  private static final Set<String> WITHOUT_PARAMETER = Set.of("--json", "--no-tsconfig");

  private static PluginDescriptor plugin;

  @BeforeAll
  static void readWhatMavenReads() throws Exception {
    try (Reader xml =
        new InputStreamReader(
            TraceMojo.class.getResourceAsStream("/META-INF/maven/plugin.xml"), UTF_8)) {
      plugin = new PluginDescriptorBuilder().build(xml);
    }
  }

  static Stream<Arguments> flags() {
    return Stream.of("build", "size")
        .flatMap(
            goal ->
                optionsOf(goal).stream()
                    .filter(option -> !WITHOUT_PARAMETER.contains(option.name()))
                    .map(option -> Arguments.of(goal, parameterOf(option), option)));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("flags")
  void eachFlagHasAParameterThatGivesItAlone(String goal, String name, Option option) {
    Parameter parameter = plugin.getMojo(goal).getParameterMap().get(name);
    assertThat(parameter).as("the parameter %s for %s", name, option.name()).isNotNull();
    assertThat(parameter.getDefaultValue())
        .as("a default, which would overrule nodetrace.json")
        .isNull();
    assertThat(parameter.getDescription()).isNotBlank();

    if (option.negatable()) {
      boolean isNegative = option.name().startsWith("--no-");
      assertThat(parameter.getType()).isEqualTo("java.lang.Boolean");
      assertGives(goal, name, true, option, String.valueOf(!isNegative));
      assertGives(goal, name, false, option, String.valueOf(isNegative));
    } else if (!option.takesValue()) {
      assertGives(goal, name, true, option, "true");
    } else if (parameter.getType().equals("java.util.Map")) {
      assertGives(goal, name, Map.of("A", "--b=c"), option, "A=--b=c");
    } else if (name.equals("start")) {
      // Maven would split a list that is given as plain text at each comma of the command.
      assertGives(goal, name, "node a.js b,c", option, "node a.js b,c");
      assertGives(goal, "starts", List.of("a", "b"), option, "a", "b");
    } else if (option.help().contains("repeatable")) {
      assertGives(goal, name, List.of("{a,b}", "--c"), option, "{a,b}", "--c");
    } else if (option.value().contains("|")) {
      String choice = option.value().substring(0, option.value().indexOf('|'));
      assertGives(goal, name, choice, option, choice);
    } else if (option.value().contains(",")) {
      assertGives(goal, name, List.of("a", "b"), option, "a,b");
    } else {
      assertGives(goal, name, parameter.getType().endsWith("Integer") ? 7 : "7", option, "7");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"build", "size"})
  void eachParameterHasItsPropertyAndTheGoalIsThreadSafe(String goal) {
    MojoDescriptor mojo = plugin.getMojo(goal);

    assertThat(mojo.isThreadSafe()).isTrue();
    assertThat(mojo.getParameters())
        .filteredOn(parameter -> parameter.isEditable() && !parameter.getName().equals("env"))
        .isNotEmpty()
        .allSatisfy(
            parameter ->
                assertThat(mojo.getMojoConfiguration().getChild(parameter.getName()).getValue())
                    .isEqualTo("${nodetrace." + parameter.getName() + "}"));
  }

  @Test
  void tsconfigMayBeFalse() {
    assertGives("size", "tsconfig", "false", TraceOption.NO_TSCONFIG.flag(), "true");
  }

  @Test
  void anEntryIsNeverTakenForAFlag() {
    CommandLine line = lineOf("size", "entries", List.of("--strict", "a.js"));

    assertThat(line.operands()).containsExactly("--strict", "a.js");
    assertThat(optionsOf("size")).noneMatch(line::has);
  }

  private static void assertGives(
      String goal, String name, Object value, Option option, String... values) {
    CommandLine line = lineOf(goal, name, value);

    assertThat(line.values(option)).containsExactly(values);
    // The output of a build has a default of its own.
    assertThat(optionsOf(goal))
        .filteredOn(other -> !other.equals(option) && !other.name().equals("--out"))
        .noneMatch(line::has);
  }

  private static CommandLine lineOf(String goal, String name, Object value) {
    List<String> words = goal(goal).with(name, value).mojo.words();
    return CommandLine.parse(words.subList(1, words.size()), optionsOf(goal));
  }

  private static Goal goal(String name) {
    return name.equals("build") ? Goal.build(Path.of("/app")) : Goal.size(Path.of("/app"));
  }

  private static List<Option> optionsOf(String goal) {
    return Commands.ALL.stream()
        .filter(command -> command.name().equals(goal))
        .findFirst()
        .orElseThrow()
        .options();
  }

  /** The parameter of {@code --no-emit-globs} is {@code emitGlobs}, as in nodetrace.json. */
  private static String parameterOf(Option option) {
    return Pattern.compile("-(.)")
        .matcher(option.name().replaceFirst("^--(no-)?", ""))
        .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
  }
}
