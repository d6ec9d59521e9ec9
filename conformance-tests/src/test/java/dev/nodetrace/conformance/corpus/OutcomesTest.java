package dev.nodetrace.conformance.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.analyzer.internal.Analyzer;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.OtherFiles;
import dev.nodetrace.analyzer.internal.model.OtherFiles.Importer;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.analyzer.internal.model.Rules;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every load, read and run in the corpus ends as a reference, as a blind spot or as input. The
 * calls are found here by their plain shape, apart from the analysis.
 */
class OutcomesTest {
  private static final Set<String> FUNCTIONS =
      Set.of(
          "readFileSync",
          "readFile",
          "readdirSync",
          "createReadStream",
          "existsSync",
          "fork",
          "spawn",
          "spawnSync",
          "execSync",
          "execFileSync");

  private final List<String> unsettled = new ArrayList<>();
  private int calls;

  @Test
  void inTheCases(@TempDir Path base) throws IOException {
    for (Path name : CasesTest.cases()) {
      new Case(Path.of("cases").resolve(name)).writeTo(base.resolve(name));
      checkScriptsIn(base.resolve(name));
    }

    assertThat(calls).isGreaterThan(300);
    assertThat(unsettled).isEmpty();
  }

  @Tag("packages")
  @Test
  void inThePopularPackages() throws IOException {
    checkScriptsIn(Path.of("popular-packages").toAbsolutePath());

    assertThat(calls).isGreaterThan(10_000);
    assertThat(unsettled).isEmpty();
  }

  private void checkScriptsIn(Path base) throws IOException {
    String root = base.toString();
    Analyzer analyzer =
        new Analyzer(
            new AnalysisOptions(
                root,
                root,
                new Platform("linux", "x64", "glibc"),
                Map.of(),
                EnumSet.allOf(Feature.class),
                new Rules(List.of())));
    for (Path file : Glob.of("**/*.{js,cjs,mjs}").expand(new DiskFileTree(), base)) {
      Source source = new Source(file.toString(), Files.readAllBytes(file));
      // A test of the platform may prove that a call never runs.
      if (source.mentions("platform") || source.mentions("arch") || source.tree().error() != null) {
        continue;
      }
      List<Node> plain =
          source.tree().ofKind(Kind.CALL, Kind.DYNAMIC_IMPORT).stream()
              .filter(OutcomesTest::usesFile)
              .toList();
      Set<Integer> settled =
          plain.isEmpty() ? Set.of() : analyzer.settledPlaces(source, new NoOtherFiles());
      calls += plain.size();
      plain.stream()
          .filter(call -> !settled.contains(call.start()))
          .forEach(call -> unsettled.add(file + ": " + call));
    }
  }

  private static boolean usesFile(Node call) {
    if (call.is(Kind.DYNAMIC_IMPORT)) {
      return true;
    }
    Node callee = call.callee();
    return call.argumentCount() > 0
        && (CodeShapes.isGlobal(callee, "require")
            || (callee.is(Kind.MEMBER)
                && FUNCTIONS.contains(callee.property().text())
                && isNodeModule(callee.object())));
  }

  /** Whether this is {@code require("fs")} or the like, or a variable that holds nothing else. */
  private static boolean isNodeModule(Node node) {
    Binding variable = node.binding();
    if (variable != null) {
      Node declaration = variable.writes().get(0).parent();
      return variable.writes().size() == 1
          && declaration.is(Kind.DECLARATOR)
          && declaration.value().is(Kind.CALL)
          && isNodeModule(declaration.value());
    }
    return node.is(Kind.CALL)
        && CodeShapes.isGlobal(node.callee(), "require")
        && node.argumentCount() == 1
        && node.argument(0).text().matches("(node:)?(fs|child_process)");
  }

  private static final class NoOtherFiles implements OtherFiles {
    @Override
    public String resolve(String specifier, String importer, boolean isImport) {
      return null;
    }

    @Override
    public Source load(String path) {
      return null;
    }

    @Override
    public boolean isTooLarge(String path) {
      return false;
    }

    @Override
    public List<Importer> importersOf(String path) {
      return List.of();
    }

    @Override
    public void noteBaseMatters() {}
  }
}
