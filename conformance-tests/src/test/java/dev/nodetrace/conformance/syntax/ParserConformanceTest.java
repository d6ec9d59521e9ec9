package dev.nodetrace.conformance.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.analyzer.internal.syntax.Dialect;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The parser against oxc-parser. {@code -Dparser.sources=FOLDER} compares on other sources. */
@Tag("packages")
class ParserConformanceTest {
  /** The kinds that describe.mjs sums up, in its order. */
  private static final Kind[][] COUNTED = {
    {Kind.CALL, Kind.NEW},
    {Kind.FUNCTION},
    {Kind.MEMBER, Kind.INDEX},
    {Kind.BINARY},
    {Kind.CONDITIONAL},
    {Kind.DYNAMIC_IMPORT}
  };

  @TempDir Path scratch;

  @Test
  void readsRealPackagesAsOxcDoes() throws Exception {
    compare(Path.of(System.getProperty("parser.sources", "popular-packages/node_modules")));
  }

  @Test
  void readsTest262AsOxcDoes() throws Exception {
    compare(test262());
  }

  @Test
  void readsEveryValidProgramOfTest262() throws IOException {
    List<String> failures = new ArrayList<>();
    try (Stream<Path> listing = Files.list(test262())) {
      List<Path> files = listing.toList();
      for (Path file : files) {
        Tree tree = Tree.parse(Files.readAllBytes(file), Dialect.JS);
        if (tree.error() != null) {
          failures.add(file + ": " + tree.error());
        }
      }
      System.out.println(files.size() + " valid programs, " + failures.size() + " refused");
      assertThat(files).isNotEmpty();
    }
    assertThat(failures).isEmpty();
  }

  private static Path test262() {
    return NodeBinary.peer("test262-parser-tests").resolve("pass");
  }

  private void compare(Path folder) throws Exception {
    List<String> differences = new ArrayList<>();
    List<String> lines = describe(folder);
    for (String line : lines) {
      Map<String, Object> expected = Json.object(Json.parse(line));
      String file = (String) expected.get("file");
      Tree tree = Tree.parse(Files.readAllBytes(Path.of(file)), Dialect.of(file));
      List<String> shape = Json.strings(expected.get("shape"));
      if (tree.error() != null) {
        differences.add(file + ": " + tree.error());
      } else if (!imports(tree).equals(expected.get("imports"))) {
        differences.add(file + ": imports " + imports(tree) + ", not " + expected.get("imports"));
      } else if (!shape.isEmpty() && !tree.isAbridged() && !shape(tree).equals(shape)) {
        differences.add(file + ": shape " + shape(tree) + ", not " + shape);
      }
    }
    System.out.println(
        lines.size() + " files in " + folder + ", " + differences.size() + " differ");
    assertThat(lines).isNotEmpty();
    assertThat(differences).isEmpty();
  }

  private List<String> describe(Path folder) throws IOException, InterruptedException {
    NodeBinary.peer("oxc-parser");
    Path output = scratch.resolve("oxc.jsonl");
    Path errors = scratch.resolve("errors.txt");
    Process node =
        new ProcessBuilder(
                NodeBinary.any().toString(),
                "src/test/resources/syntax/describe.mjs",
                NodeBinary.peers().toString(),
                folder.toString())
            .redirectError(errors.toFile())
            .redirectOutput(output.toFile())
            .start();
    int status = node.waitFor();
    assertThat(status).as("%s", Files.readString(errors)).isZero();
    return Files.readAllLines(output);
  }

  private static List<String> imports(Tree tree) {
    return tree.ofKind(Kind.IMPORT, Kind.EXPORT_FROM).stream()
        .map(node -> node.child(node.childCount() - 1).text())
        .toList();
  }

  private static List<String> shape(Tree tree) {
    int[] charsBefore = new int[tree.source().length + 1];
    for (int i = 0; i < tree.source().length; i++) {
      int unit = tree.source()[i] & 0xFF;
      charsBefore[i + 1] = charsBefore[i] + (unit >= 0xF0 ? 2 : (unit & 0xC0) == 0x80 ? 0 : 1);
    }
    List<String> sums = new ArrayList<>();
    for (Kind[] kinds : COUNTED) {
      long sum = 0;
      for (Node node : tree.ofKind(kinds)) {
        if (!isOtherKindToOxc(node)) {
          sum += node.is(Kind.FUNCTION) ? 1 : charsBefore[node.end()] - charsBefore[node.start()];
        }
      }
      sums.add(Long.toString(sum));
    }
    return sums;
  }

  /** The {@code a.b} of {@code <a.b/>}, and what follows TypeScript's {@code import a =}. */
  private static boolean isOtherKindToOxc(Node node) {
    if (!node.is(Kind.MEMBER) && !node.is(Kind.CALL)) {
      return false;
    }
    Node owner = node.parent();
    while (owner.is(Kind.MEMBER)) {
      owner = owner.parent();
    }
    return owner.is(Kind.JSX)
        ? node.start() == owner.start() + 1
        : owner.is(Kind.DECLARATOR) && node.tree().source()[owner.parent().start()] == 'i';
  }
}
