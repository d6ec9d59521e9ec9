package dev.nodetrace.deploy;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceResult;
import dev.nodetrace.deploy.internal.SourceLines;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;

/** Explains why files are in a trace. Immutable, and safe on cycles. */
public final class Chains {
  private static final Comparator<Reason.Cause> MOST_TELLING =
      Comparator.comparing((Reason.Cause cause) -> cause.line() == 0)
          .thenComparing(cause -> cause.type() == Reason.Type.RESOLVE)
          .thenComparing(Reason.Cause::type)
          .thenComparingInt(Reason.Cause::line)
          .thenComparingInt(Reason.Cause::column);

  private final TraceResult trace;
  private final Map<String, String> nearestParents = new HashMap<>();
  private final Map<String, Integer> distances = new HashMap<>();

  /**
   * One file needing another.
   *
   * @param file the file that is needed
   * @param cause the place that needs it
   * @param source the line of that place, or its surroundings in a long line; may be empty
   */
  public record Step(String file, Reason.Cause cause, String source) {}

  private Chains(TraceResult trace) {
    this.trace = trace;
    Map<String, List<String>> children = new HashMap<>();
    List<String> included = new ArrayList<>();
    trace
        .reasons()
        .forEach(
            (file, reason) -> {
              for (String parent : reason.parents()) {
                children.computeIfAbsent(parent, unused -> new ArrayList<>()).add(file);
              }
              if (reason.type().contains(Reason.Type.INITIAL) || reason.parents().isEmpty()) {
                included.add(file);
              }
            });
    searchFrom(trace.entries(), children);
    searchFrom(included, children);
  }

  /** The chains of a trace. */
  public static Chains of(TraceResult trace) {
    return new Chains(trace);
  }

  /**
   * The shortest chain to a listed or ignored file: from an entry, or failing that from an included
   * file. It has no steps where the file is such a beginning itself.
   *
   * @return empty if the trace never met the file
   */
  public Optional<List<Step>> shortest(String file) {
    if (!trace.reasons().containsKey(file)) {
      return Optional.empty();
    }
    SourceLines sources = new SourceLines(trace);
    Deque<Step> steps = new ArrayDeque<>();
    for (String at = file; nearestParents.containsKey(at); at = nearestParents.get(at)) {
      steps.addFirst(lastStep(at, sources));
    }
    return Optional.of(List.copyOf(steps));
  }

  /** The number of steps in the file's {@link #shortest} chain, without reading any source. */
  public OptionalInt length(String file) {
    Integer distance = distances.get(file);
    return distance == null ? OptionalInt.empty() : OptionalInt.of(distance);
  }

  /** Every place that needs the file, by parent and position. */
  public List<Step> direct(String file) {
    Reason reason = trace.reasons().get(file);
    SourceLines sources = new SourceLines(trace);
    return reason == null
        ? List.of()
        : reason.causes().stream().map(cause -> step(file, cause, sources)).toList();
  }

  /** The last step of every shortest chain, by file. Together they are all the chains. */
  public SortedMap<String, Step> lastSteps() {
    List<String> files = new ArrayList<>(nearestParents.keySet());
    files.sort(Comparator.comparing(nearestParents::get));
    SourceLines sources = new SourceLines(trace);
    SortedMap<String, Step> steps = new TreeMap<>();
    for (String file : files) {
      steps.put(file, lastStep(file, sources));
    }
    return Collections.unmodifiableSortedMap(steps);
  }

  private void searchFrom(List<String> starts, Map<String, List<String>> children) {
    Deque<String> queue = new ArrayDeque<>();
    for (String start : starts) {
      if (distances.putIfAbsent(start, 0) == null) {
        queue.add(start);
      }
    }
    while (!queue.isEmpty()) {
      String parent = queue.remove();
      int distance = distances.getOrDefault(parent, 0) + 1;
      for (String child : children.getOrDefault(parent, List.of())) {
        if (distances.putIfAbsent(child, distance) == null) {
          nearestParents.put(child, parent);
          queue.add(child);
        }
      }
    }
  }

  private Step lastStep(String file, SourceLines sources) {
    String parent = nearestParents.get(file);
    Reason.Cause cause =
        Objects.requireNonNull(trace.reasons().get(file)).causes().stream()
            .filter(candidate -> candidate.parent().equals(parent))
            .min(MOST_TELLING)
            .orElseThrow();
    return step(file, cause, sources);
  }

  private static Step step(String file, Reason.Cause cause, SourceLines sources) {
    return new Step(file, cause, sources.at(cause.parent(), cause.line(), cause.column()).text());
  }
}
