package dev.nodetrace.conformance.guesses;

import dev.nodetrace.TraceCache;
import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.conformance.corpus.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * What a trace gave, as far as it counts. Notices and reasons do not.
 *
 * @param failure the exception or internal error of the trace, or the empty string
 */
record Outcome(Set<String> files, Set<String> warnings, String failure) {

  static Outcome of(Workload workload, TraceCache cache, IntConsumer progress) {
    TraceResult result;
    try {
      result =
          workload
              .options()
              .get()
              .cache(cache)
              .progress(progress)
              .build()
              .trace(workload.entries());
    } catch (RuntimeException | AssertionError thrown) {
      return new Outcome(Set.of(), Set.of(), thrown.toString());
    }
    Set<String> files = new TreeSet<>(result.fileList());
    result.emptyFolders().forEach(folder -> files.add(folder + "/"));
    Set<String> warnings = new TreeSet<>();
    for (Warning each : result.warnings()) {
      warnings.add("%s %s:%d\n%s".formatted(each.code(), each.file(), each.line(), each.message()));
    }
    String failure =
        Stream.concat(result.warnings().stream(), result.notices().stream())
            .filter(each -> each.code().equals("INTERNAL_ERROR"))
            .map(each -> each.file() + ": " + each.message())
            .findFirst()
            .orElse("");
    return new Outcome(files, warnings, failure);
  }

  /** Tells how this differs, as in {@code -2 files (a.txt), +1 warnings (CODE main.js:3)}. */
  String changeFrom(Outcome before) {
    List<String> parts = new ArrayList<>();
    describe("-%d files (%s)", before.files, files, parts);
    describe("+%d files (%s)", files, before.files, parts);
    describe("-%d warnings (%s)", before.warnings, warnings, parts);
    describe("+%d warnings (%s)", warnings, before.warnings, parts);
    return String.join(", ", parts);
  }

  private static void describe(String format, Set<String> in, Set<String> notIn, List<String> to) {
    List<String> only = in.stream().filter(each -> !notIn.contains(each)).toList();
    if (!only.isEmpty()) {
      to.add(format.formatted(only.size(), only.get(0).lines().findFirst().orElse("")));
    }
  }
}
