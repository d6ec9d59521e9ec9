package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.model.BlindSpot.Action;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Values;
import java.util.List;

/**
 * Turns the evaluated specifier of a load into references, or into a blind spot if too little of it
 * is known.
 */
final class ModuleReferences {
  private final ReferenceCollector collector;

  ModuleReferences(ReferenceCollector collector) {
    this.collector = collector;
  }

  void add(Use use, Value specifier, String anchor, Node call) {
    add(use, specifier, anchor, call, true);
  }

  /**
   * As {@link #add}, where the value or the anchor is only one of several that the call may have.
   */
  void addPossible(Use use, Value specifier, String anchor, Node call) {
    add(use, specifier, anchor, call, false);
  }

  private void add(Use use, Value specifier, String anchor, Node call, boolean isAll) {
    List<Text> texts = Values.texts(specifier);
    boolean hasDefault = Values.hasDefault(specifier);
    for (Text text : texts) {
      String target = text.text();
      if (!text.fromLocation()) {
        collector.noteWritten(target);
      }
      String inTask = collector.pathInTask(target);
      if (inTask != null) {
        target = PosixPaths.resolve(collector.options.cwd(), inTask);
      } else if (target.startsWith(PosixPaths.FILE_URL)) {
        target = PosixPaths.fromUrl(target);
      } else if (use == Use.IMPORT && Holes.in(target) && target.indexOf('?') > 0) {
        // As in import(file + "?t=" + Date.now()), which loads the file afresh.
        target = target.substring(0, target.indexOf('?'));
      }
      if (target.isEmpty() || namesNoFile(target)) {
        collector.settle(call);
      } else if (!Holes.in(target)) {
        collector.add(
            use, target, anchor, isAll ? certainty(texts, call) : Certainty.POSSIBLE, call);
      } else if (!addPattern(use, absolute(target, anchor), anchor, call)) {
        collector.blindSpots.add(Action.LOAD, absolute(target, anchor), hasDefault, call);
      }
    }
  }

  /** Whether it is a pattern that begins with node:, data: or the like. */
  private static boolean namesNoFile(String target) {
    return Holes.in(target) && Holes.prefix(target).indexOf(':') >= 0 && !target.startsWith("/");
  }

  private Certainty certainty(List<Text> alternatives, Node call) {
    if (alternatives.size() == 1 && collector.isOwn(call) && !alternatives.get(0).fromLocation()) {
      return Certainties.at(call);
    }
    return alternatives.size() == 1 && collector.isProjectFile() && !Certainties.isGuarded(call)
        ? Certainty.CERTAIN
        : Certainty.POSSIBLE;
  }

  /** False unless the search for the pattern's matches finds all that it can mean. */
  private boolean addPattern(Use use, String pattern, String anchor, Node call) {
    String prefix = Holes.prefix(pattern);
    boolean isPath = pattern.startsWith("/");
    if (prefix.isEmpty()
        || prefix.equals("@")
        || !collector.options.has(Feature.GLOBS)
        || (isPath && !collector.folders.allowsModules(pattern, anchor))) {
      return false;
    }
    collector.add(use, pattern, anchor, Certainty.POSSIBLE, call);
    return !isPath || !collector.folders.isSearchedOneLevelDeep(pattern);
  }

  /** A pattern that starts with a path, as an absolute one. Any other as it is. */
  private static String absolute(String pattern, String anchor) {
    return pattern.startsWith("/") || pattern.startsWith(".")
        ? PosixPaths.resolve(PosixPaths.dirname(anchor), pattern)
        : pattern;
  }
}
