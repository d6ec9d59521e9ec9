package dev.nodetrace.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.cli.Main;
import dev.nodetrace.conformance.NodeBinary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes the examples out of a page of the manual, and runs them in a shell. */
record Manual(String text) {
  private static final Pattern COMMAND = Pattern.compile("(?m)^(?:RUN |- run: )?(nodetrace .*)$");
  private static final Pattern TRANSCRIPT =
      Pattern.compile("(?ms)^\\$ ([^\n]*)\n(.*?)^(?=\\$ |```)");
  private static final String FUNCTIONS =
      """
      nodetrace() { "$JAVA" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC %s "$@"; }
      node() { command "$NODE" "$@"; }
      """
          .formatted(Main.class.getName());

  static Manual page(String name) throws IOException {
    return new Manual(Files.readString(Path.of("../docs", name)));
  }

  /** The part from a heading of the second level to the next. */
  Manual section(String heading) {
    int start = text.indexOf("\n## " + heading + "\n");
    assertThat(start).as(heading).isNotNegative();
    int end = text.indexOf("\n## ", start + 1);
    return new Manual(text.substring(start, end < 0 ? text.length() : end));
  }

  /** The first code block in a language. */
  String block(String language) {
    Matcher block = Pattern.compile("(?ms)^```" + language + "\n(.*?)^```").matcher(text);
    assertThat(block.find()).as(language).isTrue();
    return block.group(1);
  }

  /** Runs the lines that call nodetrace until one fails. Docker's /packed lies in the folder. */
  Run runCommands(Path folder) throws IOException, InterruptedException {
    String[] lines =
        COMMAND.matcher(text).results().map(line -> line.group(1)).toArray(String[]::new);
    assertThat(lines).isNotEmpty();
    return shell(folder, "set -e\n" + String.join("\n", lines).replace(" /packed", " packed"));
  }

  /** Checks that each line after a dollar sign prints what the page shows, and gives the last. */
  String replay(Path folder) throws IOException, InterruptedException {
    String printed = "";
    for (Matcher command = TRANSCRIPT.matcher(text); command.find(); ) {
      printed = shell(folder, "exec 2>&1\n" + command.group(1)).out();
      assertThat(printed).as(command.group(1)).isEqualTo(command.group(2));
    }
    return printed;
  }

  private static Run shell(Path folder, String script) throws IOException, InterruptedException {
    return Run.of(
        folder,
        "env",
        "JAVA=" + Path.of(System.getProperty("java.home"), "bin", "java"),
        "CLASSPATH=" + System.getProperty("java.class.path"),
        "NODE=" + NodeBinary.any(),
        "sh",
        "-c",
        FUNCTIONS + script);
  }
}
