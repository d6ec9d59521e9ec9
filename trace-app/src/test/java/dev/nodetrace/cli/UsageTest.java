package dev.nodetrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.cli.internal.commands.Command;
import dev.nodetrace.cli.internal.commands.Commands;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.console.Units;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project = new Project(folder).file("a.js", "");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          pritn a.js                            | unknown command 'pritn'; did you mean print?
          --json print                          | the command comes before --json
          print                                 | name at least one entry
          print a.js --ingore x                 | unknown option --ingore; did you mean --ignore?
          print a.js --zzz                      | unknown option --zzz; see nodetrace --help
          print a.js --base                     | --base needs a value
          print --base --json a.js              | --base needs a value
          print a.js --json=yes                 | --json takes no value
          print a.js --format xml               | --format must be one of list, json
          print a.js --json --format dot        | exclude each other
          print a.js --tsconfig x --no-tsconfig | exclude each other
          print a.js --depth deep               | --depth must be a whole number, not 'deep'
          print a.js --depth -1                 | depth
          print a.js --node-version 21          | 21
          print a.js --env X                    | --env must be NAME=VALUE
          print a.js --config absent.json       | absent.json: no such file
          size a.js --limit big                 | --limit must be a size
          why a.js                              | why needs an entry and a file
          check a.js --from-traced              | --from-traced needs a command
          check a.js --request health           | --request takes a path
          check a.js --request / -- node a.js   | give its command with --start
          check a.js --timeout 0                | --timeout must be from 1
          completion csh                        | bash, zsh, fish
          """)
  void wrongUsageIsOneLineAndStatusTwo(String line, String message) {
    assertThat(project.run(line).error(2)).contains(message);
  }

  @Test
  void aMissingEntryIsOneLineAndStatusOne() {
    assertThat(project.run("print absent.js").error(1)).contains("absent.js");
    assertThat(project.run("print absent.js --debug").err()).contains("\tat dev.nodetrace.");
  }

  @Test
  void whatFollowsTwoDashesIsAnOperand() throws IOException {
    assertThat(project.file("--json", "").run("print --depth=0 -- --json").lines())
        .containsExactly("--json");
  }

  @Test
  void helpAndCompletionNameEveryCommandAndOption() {
    for (Command command : Commands.ALL) {
      assertThat(project.run("--help").out()).contains(command.summary());
      String help = project.run(command.name() + " --help").out();
      assertThat(help)
          .contains(command.examples())
          .isEqualTo(project.run("help " + command.name()).out());
      for (Option option : command.options()) {
        assertThat(help).contains(option.name());
        assertThat(project.run("completion bash").out()).contains(option.name());
        assertThat(project.run("completion fish").out())
            .contains("-l " + option.name().substring(2));
      }
    }
    assertThat(project.run("").status()).isEqualTo(2);
    assertThat(project.run("--version").out()).startsWith("nodetrace ");
  }

  @Test
  void helpShowsTheMostUsedOptionsFirstAndEachOptionOnce() {
    String help = project.run("build --help").out();

    assertThat(help)
        .containsSubsequence(
            "Options of build:",
            "  --out ",
            "Most used:",
            "  --strict ",
            "The project:",
            "  --depth ");
    for (Option option : TraceOption.flags()) {
      assertThat(help.substring(help.indexOf("Most used:")))
          .containsOnlyOnce("\n  " + (option.name() + " " + option.value()).strip());
    }
    assertThat(project.run("resolve --help").out()).doesNotContain("Most used:");
  }

  @Test
  void theManualNamesEveryOption() throws IOException {
    String manual = Files.readString(Path.of("../docs/cli.md"));
    for (Command command : Commands.ALL) {
      assertThat(manual).contains("`" + command.name());
      if (command.options().containsAll(TraceOption.flags())) {
        command.options().forEach(option -> assertThat(manual).contains("`" + option.name()));
      }
    }
  }

  @Test
  void aClosedStdoutIsOneLine() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            project.path(""), InputStream.nullInputStream(), closed, err, Terminal.Kind.PLAIN);

    assertThat(Commands.run(List.of("print", "a.js"), terminal)).isEqualTo(1);
    assertThat(err.toString(UTF_8)).startsWith("nodetrace: cannot write to stdout").hasLineCount(1);
  }

  @Test
  void runningOutOfMemoryOnAnyThreadSaysWhatToDo() {
    assertThat(Failure.of(new IllegalStateException(new OutOfMemoryError())))
        .hasMessageContaining("NODETRACE_JAVA_OPTS=-Xmx");
  }

  @ParameterizedTest
  @CsvSource({
    "false,xterm,,PLAIN",
    "true,dumb,,PLAIN",
    "true,xterm,1,MONOCHROME",
    "true,xterm,'',COLOUR"
  })
  void colourNeedsATerminalThatWantsIt(
      boolean terminal, String term, String noColor, Terminal.Kind kind) {
    assertThat(Terminal.Kind.of(terminal, term, noColor)).isEqualTo(kind);
  }

  @ParameterizedTest
  @CsvSource({"12,12", "12b,12", "250MB,250000000", "1.5 KiB,1536", "2g,2000000000"})
  void sizesAreDecimalUnlessTheySayOtherwise(String text, long bytes) {
    assertThat(Units.parseBytes("--limit", text)).isEqualTo(bytes);
  }

  @Test
  void theTrainingRunTracesItsProject() throws IOException {
    ByteArrayOutputStream said = new ByteArrayOutputStream();

    Training.train(project.path("training"), said);

    assertThat(said.toString(UTF_8))
        .contains("node_modules/modern/feature.cjs", "bytes total", "Wrote ")
        .doesNotContain("nodetrace: ");
  }
}
