package dev.nodetrace.cli.internal.output;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceResult;
import dev.nodetrace.deploy.Sizes;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What the bound of one place lists that nothing else needs. */
public record BoundSize(Reason.Cause place, int files, long bytes) {
  /** The largest comes first. */
  public static List<BoundSize> allOf(Sizes sizes, TraceResult trace) {
    Map<Reason.Cause, BoundSize> byPlace = new LinkedHashMap<>();
    sizes
        .files()
        .forEach(
            (file, bytes) ->
                Objects.requireNonNull(trace.reasons().get(file))
                    .bound()
                    .ifPresent(
                        place ->
                            byPlace.merge(place, new BoundSize(place, 1, bytes), BoundSize::plus)));
    return byPlace.values().stream()
        .sorted(Comparator.comparingLong(BoundSize::bytes).reversed())
        .toList();
  }

  private BoundSize plus(BoundSize other) {
    return new BoundSize(place, files + other.files, bytes + other.bytes);
  }

  /** The place, as in {@code lib/load.js:3}. */
  public String show() {
    return place.parent() + (place.line() > 0 ? ":" + place.line() : "");
  }
}
