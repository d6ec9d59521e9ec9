package dev.nodetrace.resolver;

import java.nio.file.Path;
import java.util.List;

/**
 * A resolution, with how it came about and what could change it.
 *
 * @param resolution the answer
 * @param steps what was tried, in order, for people to read
 * @param files the files and links that the answer depends on
 * @param folders the folders that the answer depends on
 * @param missing the paths whose absence the answer depends on
 */
public record Explanation(
    Resolution resolution,
    List<String> steps,
    List<Path> files,
    List<Path> folders,
    List<Path> missing) {
  /** Copies the lists. */
  public Explanation {
    steps = List.copyOf(steps);
    files = List.copyOf(files);
    folders = List.copyOf(folders);
    missing = List.copyOf(missing);
  }
}
