package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import java.util.HashSet;
import java.util.Set;

/**
 * Tries the file names among a source's strings in one folder. It is the last resort where that
 * folder is too wide to list whole and the rest of the path is unknown, as in {@code
 * load(__dirname, options)}.
 */
final class FileNameMentions {
  private static final int MAX_NAMES = 400;
  private static final int MAX_SEARCHED_NAMES = 40;

  private final ReferenceCollector collector;

  FileNameMentions(ReferenceCollector collector) {
    this.collector = collector;
  }

  void addBeside(String pattern, Node at) {
    addIn(Holes.folderOf(pattern), at);
  }

  /**
   * Tries the names of data files at any depth in the source's package, or below its folder in the
   * project.
   */
  void addNearSource() {
    String file = collector.source.path();
    String root =
        collector.isProjectFile() ? PosixPaths.dirname(file) : PackagePaths.folderOf(file);
    String below = PosixPaths.join(root, String.valueOf(Holes.ANY_DEPTH));
    if (root.isEmpty() || !collector.options.has(Feature.GLOBS)) {
      return;
    }
    Set<String> names = new HashSet<>();
    for (Node string : collector.source.tree().ofKind(Kind.STRING)) {
      if (PathGuesses.mentionsFile(string)
          && isData(string.text())
          && !collector.refersTo(string.text())
          && names.size() < MAX_SEARCHED_NAMES
          && names.add(string.text())) {
        collector.add(Use.READ, PosixPaths.join(root, string.text()), Certainty.POSSIBLE, string);
        collector.add(Use.READ, below + "/" + string.text(), Certainty.POSSIBLE, string);
      }
    }
  }

  private static boolean isData(String name) {
    return !PosixPaths.extname(name).matches("\\.[cm]?[jt]sx?")
        && !name.startsWith(".")
        && !name.startsWith("/")
        && !name.endsWith("package.json");
  }

  void addIn(String folder, Node at) {
    boolean isProjectFolder = collector.folders.isProjectWide(folder);
    if ((isProjectFolder && !collector.isProjectFile())
        || !collector.options.has(Feature.GLOBS)
        || !collector.firstSearchOf(folder)) {
      return;
    }
    Set<String> names = new HashSet<>();
    for (Node string : collector.source.tree().ofKind(Kind.STRING)) {
      if (PathGuesses.mentionsFile(string)
          && names.size() < MAX_NAMES
          && names.add(string.text())) {
        String path = PosixPaths.resolve("/", PosixPaths.join(folder, string.text()));
        collector.add(Use.HAND_OVER, path, Certainty.POSSIBLE, string);
      }
    }
  }
}
