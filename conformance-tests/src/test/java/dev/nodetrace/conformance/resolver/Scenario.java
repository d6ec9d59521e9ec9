package dev.nodetrace.conformance.resolver;

import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.NodeVersion;
import dev.nodetrace.resolver.Request;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A tree and a table of requests, read from a text file with these lines:
 *
 * <pre>
 * path                  an empty file
 * path = text           a file
 * path/                 a folder
 * path -> target        a link
 * from path             the importer of the rows below
 * rule | mode | specifier | answer
 * </pre>
 *
 * An answer on which the versions differ reads {@code 20: this; 22 24 26: that}.
 */
final class Scenario {
  record Row(int line, String rule, Mode mode, String specifier, String importer, String answers) {
    Request request(Path root) {
      return new Request(specifier.replace("$ROOT", root.toString()), root.resolve(importer), mode);
    }

    String answer(NodeVersion version) {
      Matcher own =
          Pattern.compile("(?:^|; )[0-9 ]*" + version.major() + "[0-9 ]*: ([^;]*)")
              .matcher(answers);
      return own.find() ? own.group(1) : answers;
    }
  }

  final Layout layout = new Layout();
  final List<Row> rows = new ArrayList<>();
  private final Path file;
  private final List<String> lines;

  Scenario(Path file) throws IOException, Json.MalformedException {
    this.file = file;
    lines = Files.readAllLines(file);
    String importer = null;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.isEmpty() || line.startsWith("# ")) {
        continue;
      }
      if (line.startsWith("from ")) {
        importer = line.substring("from ".length());
      } else if (importer == null) {
        addEntry(line);
      } else {
        List<String> cells = cells(line);
        String specifier =
            cells.get(2).startsWith("\"") ? (String) Json.parse(cells.get(2)) : cells.get(2);
        rows.add(
            new Row(
                i,
                cells.get(0),
                Mode.valueOf(cells.get(1).toUpperCase(Locale.ROOT)),
                specifier,
                importer,
                cells.get(3)));
      }
    }
  }

  private void addEntry(String line) {
    String[] sides = line.split(" (=|->) ?", 2);
    if (line.contains(" -> ")) {
      layout.link(sides[0], sides[1]);
    } else if (line.endsWith("/")) {
      layout.folder(line.substring(0, line.length() - 1));
    } else {
      String text = sides.length == 1 ? "" : sides[1];
      layout.file(
          sides[0],
          Pattern.compile("\\\\x(..)")
              .matcher(text)
              .replaceAll(hex -> Character.toString(Integer.parseInt(hex.group(1), 16))));
    }
  }

  private static List<String> cells(String line) {
    return Stream.of(line.split("\\|", -1)).map(String::strip).toList();
  }

  /** Rewrites the file with these answers, one for each row. */
  void record(List<Map<NodeVersion, String>> answers) throws IOException {
    int[] widths = new int[3];
    for (Row row : rows) {
      Arrays.setAll(
          widths,
          column -> Math.max(widths[column], cells(lines.get(row.line)).get(column).length()));
    }
    String layoutOfRow = "%-" + widths[0] + "s | %-" + widths[1] + "s | %-" + widths[2] + "s | %s";
    for (int i = 0; i < rows.size(); i++) {
      List<String> cells = cells(lines.get(rows.get(i).line));
      lines.set(
          rows.get(i).line,
          layoutOfRow.formatted(cells.get(0), cells.get(1), cells.get(2), cell(answers.get(i))));
    }
    Files.write(file, lines);
  }

  private static String cell(Map<NodeVersion, String> answers) {
    Map<String, String> versions = new LinkedHashMap<>();
    answers.forEach(
        (version, answer) ->
            versions.merge(answer, String.valueOf(version.major()), (a, b) -> a + " " + b));
    return versions.entrySet().stream()
        .map(entry -> (versions.size() == 1 ? "" : entry.getValue() + ": ") + entry.getKey())
        .collect(Collectors.joining("; "));
  }

  @Override
  public String toString() {
    return file.getFileName().toString();
  }
}
