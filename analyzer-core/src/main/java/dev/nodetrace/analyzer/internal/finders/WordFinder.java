package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Collects the strings of a file that other code may use as a name, such as "pg" in <code>
 * connect({driver: "pg"})</code>. Only a bound asks what they name.
 */
final class WordFinder {
  private static final int MAX_WORDS = 20_000;
  private static final int MAX_JOINED = 16;
  private static final Set<String> JOINERS = Set.of("join", "resolve");

  private WordFinder() {}

  static List<String> find(ReferenceCollector collector) {
    boolean isInProject = collector.isProjectFile();
    Set<String> words = new LinkedHashSet<>();
    for (Node string : collector.source.tree().ofKind(Kind.STRING)) {
      if (words.size() < MAX_WORDS
          && PathGuesses.mayBeName(string, isInProject)
          && !PathGuesses.isUsedOtherwise(string)
          && !collector.isSpecifier(string)) {
        words.add(withJoinedStrings(string));
      }
    }
    return List.copyOf(words);
  }

  /** Gives "web/public" for each string in {@code path.join(root, "web", "public")}. */
  private static String withJoinedStrings(Node string) {
    Node call = string.parent();
    if (!call.is(Kind.CALL)
        || call.childCount() > MAX_JOINED
        || !JOINERS.contains(CodeShapes.originalName(call))) {
      return string.text();
    }
    int first = string.indexInParent();
    while (first > 1 && call.child(first - 1).is(Kind.STRING)) {
      first--;
    }
    List<String> names = new ArrayList<>();
    for (int i = first; i < call.childCount() && call.child(i).is(Kind.STRING); i++) {
      names.add(call.child(i).text());
    }
    return String.join("/", names);
  }
}
