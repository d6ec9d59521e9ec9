package dev.nodetrace.internal.result;

import dev.nodetrace.analyzer.internal.model.BlindSpot;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.bounds.Bound;
import dev.nodetrace.internal.files.ProjectPaths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Warns of each bound that is not listed and holds something unlisted, with the flags to paste.
 * Places that lack the same files get one warning together.
 */
final class BoundWarnings {

  private final ProjectPaths paths;
  private final Warnings warnings;
  private final Predicate<String> isCovered;

  /** Many blind spots of a project share one list of parts. */
  private final IdentityHashMap<List<Bound.Part>, List<String>> unlistedByParts =
      new IdentityHashMap<>();

  BoundWarnings(ProjectPaths paths, Warnings warnings, Predicate<String> isCovered) {
    this.paths = paths;
    this.warnings = warnings;
    this.isCovered = isCovered;
  }

  void addAll(Reach reach) {
    Map<String, Bound.Origin> origins = new LinkedHashMap<>();
    Map<String, List<String>> lacking = new HashMap<>();
    for (Bound bound : reach.bounds()) {
      Bound.Origin origin = bound.origin();
      if (bound.isListed()) {
        bound
            .problems()
            .forEach(problem -> warnings.add(origin.file(), problem, problem.expected()));
        warnings.addOutside(
            reach.files().containsKey(bound.holder()) ? bound.holder() : origin.file(),
            bound.edges(),
            true);
      } else if (!unlisted(bound.parts()).isEmpty()) {
        String place = placeOf(origin.file(), origin.line(), origin.column());
        origins.putIfAbsent(place, origin);
        lacking.merge(
            place,
            unlisted(bound.parts()),
            (some, more) -> Stream.concat(some.stream(), more.stream()).distinct().toList());
      }
    }
    Set<List<String>> warnedOf = new HashSet<>();
    Set<List<String>> same = Collections.newSetFromMap(new IdentityHashMap<>());
    origins.forEach(
        (place, origin) -> {
          List<String> parts = lacking.getOrDefault(place, List.of());
          if (same.contains(parts) || warnedOf.contains(parts)) {
            add(origin, "; another warning names what it could mean", true);
          } else if (add(origin, advice(origin, parts), false)) {
            same.add(parts);
            warnedOf.add(parts);
          }
        });
    reach
        .files()
        .forEach(
            (file, needs) -> {
              for (BlindSpot spot :
                  reach.behindBounds().contains(file)
                      ? List.<BlindSpot>of()
                      : needs.facts().blindSpots()) {
                // Nearly every package takes some path from its caller or the working directory.
                boolean isRoutine =
                    !spot.action().isModule()
                        && PackagePaths.isInstalled(file, paths.base())
                        && !spot.pattern().startsWith(PackagePaths.folderOf(file));
                if (!isRoutine && !origins.containsKey(placeOf(file, spot.line(), spot.column()))) {
                  add(
                      Bound.Origin.of(file, spot),
                      spot.isExpected() ? "" : "; what it could mean is listed",
                      true);
                }
              }
            });
  }

  private static String placeOf(String file, int line, int column) {
    return file + ":" + line + ":" + column;
  }

  private boolean add(Bound.Origin origin, String more, boolean isExpected) {
    return warnings.add(
        origin.file(),
        new Problem(
            origin.code(), origin.message() + more, isExpected, origin.line(), origin.column()),
        isExpected);
  }

  /** The paths of the parts that hold something unlisted. */
  private List<String> unlisted(List<Bound.Part> parts) {
    return unlistedByParts.computeIfAbsent(
        parts,
        unused ->
            parts.stream()
                .filter(
                    part ->
                        part.edges().stream()
                            .anyMatch(edge -> !edge.isFolder() && !isCovered.test(edge.target())))
                .map(Bound.Part::path)
                .distinct()
                .toList());
  }

  private String advice(Bound.Origin origin, List<String> parts) {
    List<String> names = new ArrayList<>();
    List<String> globs = new ArrayList<>();
    for (String part : parts) {
      boolean isFolder = part.endsWith("/");
      String relative = paths.relative(PosixPaths.withoutFinalSlash(part));
      names.add(
          PackagePaths.folderOf(relative).equals(relative)
              ? "the package " + PackagePaths.nameOf(relative)
              : relative + (isFolder ? "/" : ""));
      globs.add(Glob.escape(relative) + (isFolder ? "/**" : ""));
    }
    return "; it could mean "
        + Warnings.some(names)
        + ", which "
        + (names.size() == 1 ? "is" : "are")
        + " not listed. If so, "
        + warnings.offer(globs, origin.code(), origin.file());
  }
}
