package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.guesses.LoaderGuesses;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Subject;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Value.Unknown;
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
    boolean guarded = Certainties.isGuarded(call);
    for (Text text : texts) {
      String target = text.text();
      if (!text.fromLocation()) {
        collector.noteSpelt(target);
      }
      if (target.startsWith(PosixPaths.FILE_URL)) {
        target = PosixPaths.fromUrl(target);
      } else if (use == Use.IMPORT && Holes.in(target) && target.indexOf('?') > 0) {
        // As in import(file + "?t=" + Date.now()), which loads the file afresh.
        target = target.substring(0, target.indexOf('?'));
      }
      if (!Holes.in(target)) {
        if (!target.isEmpty()) {
          collector.add(
              use,
              target,
              anchor,
              isAll ? certainty(texts, guarded, call) : Certainty.POSSIBLE,
              call);
        }
      } else if (!addPattern(use, target, anchor, call)) {
        blindSpot(
            absolute(target, anchor),
            reasonOf(specifier),
            guarded || isOnlyAnOverride(specifier),
            call);
      }
    }
  }

  private Certainty certainty(List<Text> alternatives, boolean guarded, Node call) {
    if (alternatives.size() > 1 || !collector.isOwn(call) || alternatives.get(0).fromLocation()) {
      return alternatives.size() == 1 && collector.isProjectFile() && !guarded
          ? Certainty.CERTAIN
          : Certainty.POSSIBLE;
    }
    return Certainties.at(call);
  }

  /** False if the pattern says too little to search for its matches. */
  private boolean addPattern(Use use, String pattern, String anchor, Node call) {
    String prefix = Holes.prefix(pattern);
    if (prefix.indexOf(':') >= 0 && !prefix.startsWith("/")) {
      // node:, data: and the like name no file.
      return true;
    }
    String inPackage = collector.folders.fromPackageRoot(pattern);
    if (inPackage != null) {
      collector.add(use, inPackage, Certainty.POSSIBLE, call);
    }
    if (prefix.isEmpty() || prefix.equals("@") || !collector.options.has(Feature.GLOBS)) {
      return false;
    }
    String target = absolute(pattern, anchor);
    if (target.startsWith("/") && !collector.folders.allowsModules(target, anchor)) {
      new FileNameMentions(collector).addBeside(target, call);
      return false;
    }
    collector.add(use, target, anchor, Certainty.POSSIBLE, call);
    return true;
  }

  private void blindSpot(String pattern, String reason, boolean guarded, Node call) {
    collector.blindSpot(new Subject(pattern, true, guarded), reason, call);
    if (LoaderGuesses.mayLoadAddon(collector.source, pattern, collector.options)
        && collector.options.has(Feature.GLOBS)) {
      collector.add(Use.NATIVE, collector.source.path(), Certainty.POSSIBLE, call);
    }
  }

  /** As in {@code process.env.DRIVER || "./driver"}: the program works with the variable unset. */
  private static boolean isOnlyAnOverride(Value specifier) {
    boolean hasDefault = false;
    for (Value option : Values.options(specifier)) {
      hasDefault |= Values.knownText(option) != null;
      if (option instanceof Unknown unknown
          && !unknown.fromCallers()
          && !Values.same(option, Values.ENVIRONMENT)) {
        return false;
      }
    }
    return hasDefault;
  }

  private static String reasonOf(Value specifier) {
    for (Value option : Values.options(specifier)) {
      if (option instanceof Unknown unknown && !unknown.fromCallers()) {
        return unknown.reason();
      }
    }
    return "it is only known at run time";
  }

  /** A pattern that starts with a path, as an absolute one. Any other as it is. */
  private static String absolute(String pattern, String anchor) {
    return pattern.startsWith("/") || pattern.startsWith(".")
        ? PosixPaths.resolve(PosixPaths.dirname(anchor), pattern)
        : pattern;
  }
}
