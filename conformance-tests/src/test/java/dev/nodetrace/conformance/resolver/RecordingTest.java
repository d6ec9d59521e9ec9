package dev.nodetrace.conformance.resolver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.conformance.internal.ScratchFolder;
import dev.nodetrace.resolver.NodeVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The kit's recorded answers are those of each real Node. {@code -Drecord=true} rewrites them. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "the trees need Linux's file names")
class RecordingTest {
  private static final Path RESOURCES =
      Path.of("src/main/resources/dev/nodetrace/conformance/resolver");

  @TempDir Path folder;

  @Test
  void ofTheWrittenCases() throws IOException {
    Iterator<String> answers = answersOfEachNode(WrittenCases.all()).iterator();
    for (String file : WrittenCases.FILES) {
      compareOrRecord(file, withAnswers(Files.readAllLines(RESOURCES.resolve(file)), answers));
    }
  }

  @Test
  void ofTheGeneratedCases() throws IOException {
    compareOrRecord(GeneratedCases.RECORDING, answersOfEachNode(GeneratedCases.RECORDED));
  }

  private static void compareOrRecord(String file, List<String> lines) throws IOException {
    if (Boolean.getBoolean("record")) {
      Files.write(RESOURCES.resolve(file), lines);
    }
    assertThat(RESOURCES.resolve(file)).hasContent(String.join("\n", lines));
  }

  private List<String> answersOfEachNode(Iterable<Scenario> scenarios) throws IOException {
    Map<Integer, LiveNode> nodes = new LinkedHashMap<>();
    List<String> cells = new ArrayList<>();
    try (Workbench bench = Workbench.in(folder)) {
      for (NodeVersion version : NodeVersion.values()) {
        nodes.put(version.major(), new LiveNode(NodeBinary.version(version.major())));
      }
      for (Scenario scenario : scenarios) {
        try (ScratchFolder root = bench.layOut(scenario.tree())) {
          for (Query query : scenario.queries()) {
            cells.add(cell(nodes, query, root.path()));
          }
        }
      }
    } finally {
      nodes.values().forEach(LiveNode::close);
    }
    return cells;
  }

  private static String cell(Map<Integer, LiveNode> nodes, Query query, Path root)
      throws IOException {
    Map<Answer, String> versions = new LinkedHashMap<>();
    for (Map.Entry<Integer, LiveNode> node : nodes.entrySet()) {
      Answer answer = node.getValue().answer(query, root);
      // A Node that has answered before may be misled by its caches, and then ours differs.
      RecordedNode standIn = new RecordedNode(NodeVersion.of(node.getKey()));
      if (!standIn.answerInSmallerTree(query, root).agreesWith(answer)) {
        answer = node.getValue().answerAfresh(query, root);
      }
      versions.merge(answer, node.getKey().toString(), (a, b) -> a + " " + b);
    }
    return versions.entrySet().stream()
        .map(entry -> (versions.size() == 1 ? "" : entry.getValue() + ": ") + entry.getKey())
        .collect(Collectors.joining("; "));
  }

  /** The lines of a file of written cases, with its columns aligned and each row's next answer. */
  private static List<String> withAnswers(List<String> old, Iterator<String> answers) {
    List<String> lines = new ArrayList<>(old);
    int[] rows =
        IntStream.range(0, old.size())
            .dropWhile(i -> !old.get(i).startsWith("from "))
            .filter(i -> !old.get(i).startsWith("# ") && old.get(i).contains("|"))
            .toArray();
    int[] widths = new int[3];
    for (int row : rows) {
      List<String> cells = WrittenCases.cells(old.get(row));
      Arrays.setAll(widths, column -> Math.max(widths[column], cells.get(column).length()));
    }
    String layout = "%-" + widths[0] + "s | %-" + widths[1] + "s | %-" + widths[2] + "s | %s";
    for (int row : rows) {
      List<String> cells = WrittenCases.cells(old.get(row));
      lines.set(row, layout.formatted(cells.get(0), cells.get(1), cells.get(2), answers.next()));
    }
    return lines;
  }
}
