package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.guesses.BundleGuesses;
import dev.nodetrace.analyzer.internal.model.BlindSpot;
import dev.nodetrace.analyzer.internal.model.BlindSpot.Action;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Limit;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Position;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Collects the blind spots of one file. Of several with the same action and pattern it keeps one.
 */
final class BlindSpots {
  private static final int MAX_SHOWN_LENGTH = 120;

  private final ReferenceCollector collector;
  private final Map<String, BlindSpot> found = new LinkedHashMap<>();

  /** Those of an earlier analysis. One that is found again may now have a default. */
  private final Map<String, BlindSpot> earlier = new LinkedHashMap<>();

  private @Nullable Boolean isForBrowser;

  BlindSpots(ReferenceCollector collector) {
    this.collector = collector;
  }

  void resume(List<BlindSpot> spots) {
    spots.forEach(spot -> earlier.put(spot.action() + Holes.show(spot.pattern()), spot));
  }

  /** Notes a load of which nothing is known. */
  void addLoad(char hole, Node at) {
    add(Action.LOAD, String.valueOf(hole), false, at);
  }

  /**
   * Notes a place that loads, reads or runs something which the analysis cannot name.
   *
   * @param hasDefault whether the place also has a known target, which it uses unless told
   *     otherwise
   */
  void add(Action action, String pattern, boolean hasDefault, Node at) {
    collector.settle(at);
    boolean isFromCallers = Holes.areFromCallers(pattern);
    if (isFromCallers && (action.isModule() || collector.isProjectFile())) {
      collector.needImporters();
    }
    Limit limit = Limit.in(pattern);
    boolean isWholeFile = at.is(Kind.PROGRAM) && limit != null;
    boolean isUnsure =
        !isWholeFile && (isFromCallers || limit != null || Certainties.isGuarded(at));
    boolean isExpected =
        hasDefault
            || (isUnsure && BundleGuesses.isBundle(collector.source.tree()))
            || isForBrowser();
    String key = action + Holes.show(pattern);
    BlindSpot before = found.get(key);
    if (before != null && (isExpected || !before.isExpected())) {
      return;
    }
    String what = pattern.length() == 1 ? "" : " (" + show(pattern) + ")";
    String why =
        limit != null
            ? limit.reason()
            : action == Action.HAND_OVER
                ? "the folder is given to other code"
                : isFromCallers ? "other code supplies the name" : "it is only known at run time";
    String subject =
        switch (action) {
          case LOAD -> "module is loaded";
          case RUN -> "script is started";
          case READ, HAND_OVER -> "file is used";
        };
    Position position = collector.positionOf(at);
    found.put(
        key,
        new BlindSpot(
            action,
            pattern,
            isExpected,
            "cannot tell which " + subject + " here" + what + ", as " + why,
            position.line(),
            position.column()));
  }

  /**
   * A pattern as a message shows it: short, and without the base, so that it is the same on every
   * machine.
   */
  private String show(String pattern) {
    String base = collector.options.base();
    boolean inBase = PosixPaths.isWithin(pattern, base) && base.length() > 1;
    if (!inBase) {
      collector.noteWritten(pattern);
    }
    String shown = Holes.show(inBase ? "." + pattern.substring(base.length()) : pattern);
    return shown.length() > MAX_SHOWN_LENGTH ? shown.substring(0, MAX_SHOWN_LENGTH) + "..." : shown;
  }

  private boolean isForBrowser() {
    if (isForBrowser == null) {
      isForBrowser =
          BundleGuesses.isForBrowser(collector.source.tree(), collector.importsFileModules());
    }
    return isForBrowser;
  }

  List<BlindSpot> all() {
    Map<String, BlindSpot> all = new LinkedHashMap<>(earlier);
    all.putAll(found);
    return List.copyOf(all.values());
  }
}
