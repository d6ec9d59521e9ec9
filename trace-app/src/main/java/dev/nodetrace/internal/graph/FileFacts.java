package dev.nodetrace.internal.graph;

import dev.nodetrace.analyzer.internal.model.BlindSpot;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * What a file tells about the program as a whole.
 *
 * @param blindSpots the loads, reads and runs whose targets are unknown
 * @param effects the paths that it writes or misses, and the settings that it gives Node
 * @param reexports the modules that Node reads for its export names, if it is imported
 * @param words its strings that other code may use as names
 * @param supplied the specifiers of the builtins and the external modules that it loads
 * @param compilerOptions those options of its tsconfig that change what it is compiled to
 */
public record FileFacts(
    List<BlindSpot> blindSpots,
    List<Reference> effects,
    List<Edge> reexports,
    List<String> words,
    List<String> supplied,
    Map<String, String> compilerOptions) {
  public static final FileFacts NONE =
      new FileFacts(List.of(), List.of(), List.of(), List.of(), List.of(), Map.of());

  /** Whether the file writes a path, the folder that it lies in, or something within it. */
  public boolean writes(String path) {
    for (Reference effect : effects) {
      String made = effect.target();
      if (effect.use() == Use.WRITE
          && (PosixPaths.isWithin(path, made)
              || PosixPaths.isWithin(made, path)
              || Holes.matches(made, path))) {
        return true;
      }
    }
    return false;
  }

  /** Whether the file gives a path to code that is out of sight, or writes where it is told to. */
  public boolean mayWrite(String path) {
    return effects.stream()
        .anyMatch(
            effect ->
                effect.use() == Use.WRITES_UNKNOWN
                    || (effect.use() == Use.HAND_OVER && effect.target().equals(path)));
  }

  /** What any of these files writes. */
  public static FileFacts writtenBy(Collection<FileDependencies> files) {
    List<Reference> writes =
        files.stream()
            .flatMap(file -> file.facts().effects().stream())
            .filter(effect -> effect.use() == Use.WRITE)
            .toList();
    return new FileFacts(List.of(), writes, List.of(), List.of(), List.of(), Map.of());
  }
}
