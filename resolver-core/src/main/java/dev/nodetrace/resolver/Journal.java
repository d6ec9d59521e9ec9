package dev.nodetrace.resolver;

import dev.nodetrace.fs.FileKind;
import dev.nodetrace.fs.RealPath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What one resolution looked at. Kept only when an explanation is asked for. */
final class Journal {
  private final List<String> steps = new ArrayList<>();
  private final Set<Path> files = new LinkedHashSet<>();
  private final Set<Path> folders = new LinkedHashSet<>();
  private final Set<Path> missing = new LinkedHashSet<>();

  void note(String step) {
    if (!steps.contains(step)) {
      steps.add(step);
    }
  }

  void saw(Location location, FileKind kind) {
    if (location.path != null) {
      (kind == FileKind.ABSENT ? missing : kind == FileKind.DIRECTORY ? folders : files)
          .add(location.path);
    }
    note(
        (kind == FileKind.ABSENT ? "missing " : kind == FileKind.DIRECTORY ? "folder " : "file ")
            + location);
  }

  void followed(RealPath real) {
    for (Path link : real.links()) {
      files.add(link);
      note("link " + link);
    }
    if (!real.cyclic() && !real.links().isEmpty()) {
      files.add(real.path());
    }
  }

  Explanation explain(Resolution resolution) {
    return new Explanation(
        resolution, steps, List.copyOf(files), List.copyOf(folders), List.copyOf(missing));
  }
}
