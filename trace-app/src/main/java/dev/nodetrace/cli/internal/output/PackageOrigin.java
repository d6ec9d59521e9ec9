package dev.nodetrace.cli.internal.output;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceResult;
import dev.nodetrace.deploy.Sizes.PackageSize;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The one place in other code that loads a package. */
public record PackageOrigin(String file, int line, boolean isGuess, boolean isBound) {
  /**
   * Prefers a place that is no guess, then one in the project. Empty for the project's own files,
   * and for what is only included.
   */
  public static Optional<PackageOrigin> of(PackageSize one, TraceResult trace) {
    Set<String> own = new HashSet<>(one.files());
    List<PackageOrigin> origins = new ArrayList<>();
    for (String file : one.name().isEmpty() ? List.<String>of() : one.files()) {
      Reason reason = Objects.requireNonNull(trace.reasons().get(file));
      Reason.Cause bound = reason.bound().orElse(null);
      if (bound != null) {
        origins.add(new PackageOrigin(bound.parent(), bound.line(), true, true));
        continue;
      }
      for (Reason.Cause cause : reason.causes()) {
        if (!own.contains(cause.parent()) && cause.type() != Reason.Type.RESOLVE) {
          boolean isGuess =
              reason.isGuess()
                  || Objects.requireNonNull(trace.reasons().get(cause.parent())).isGuess();
          origins.add(new PackageOrigin(cause.parent(), cause.line(), isGuess, false));
        }
      }
    }
    return origins.stream()
        .min(
            Comparator.comparing(PackageOrigin::isBound)
                .thenComparing(PackageOrigin::isGuess)
                .thenComparing(origin -> origin.file().contains("node_modules/")));
  }

  /** As {@code size} shows it. */
  public String show() {
    return (isBound ? "in the bound of " : isGuess ? "guessed at " : "from ")
        + file
        + (line > 0 ? ":" + line : "");
  }
}
