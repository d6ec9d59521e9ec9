package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Subject;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Collects the strings of a file that may name a package, or a file or folder of the project. They
 * list nothing. They only tell the tracer what a blind spot could mean.
 */
final class WordFinder {
  private static final int MAX_WORDS = 2_000;

  private WordFinder() {}

  /**
   * A word that is meant as a path begins with "./". In the project's own files every word may be
   * one.
   */
  static List<String> find(ReferenceCollector collector, Collection<Problem> problems) {
    if (!collector.options.has(Feature.EVALUATION)) {
      return List.of();
    }
    boolean hasBlindSpot = false;
    boolean loadsBlindly = false;
    for (Problem problem : problems) {
      Subject subject = problem.subject();
      hasBlindSpot |= subject != null;
      loadsBlindly |= subject != null && subject.isModule();
    }
    boolean isProjectFile = collector.isProjectFile();
    boolean takesAll = isProjectFile || hasBlindSpot;
    Set<String> words = new LinkedHashSet<>();
    for (Node string :
        takesAll ? collector.source.tree().ofKind(Kind.STRING) : collector.stringsWithSlash()) {
      if (words.size() >= MAX_WORDS
          || collector.isSpecifier(string)
          || !(takesAll || startsWithDot(string))
          || !PathGuesses.isWord(string)) {
        continue;
      }
      String word = string.text();
      if (isProjectFile || PathGuesses.isUsedAsPath(string)) {
        words.add(word.startsWith("./") ? word : (word.startsWith("/") ? "." : "./") + word);
      }
      if ((isProjectFile || loadsBlindly)
          && Character.isLetter(word.charAt(word.startsWith("@") ? 1 : 0))) {
        words.add(word);
      }
    }
    return List.copyOf(words);
  }

  private static boolean startsWithDot(Node string) {
    return string.tree().source()[string.start() + 1] == '.';
  }
}
