package dev.nodetrace.fs;

import java.nio.file.Path;
import java.util.List;

/**
 * Where a path leads.
 *
 * @param path the path with no link, {@code .} or {@code ..} left in it, which need not exist; if
 *     cyclic, the path as it was asked for
 * @param links the links crossed, in order and once each, every one named by its own real location
 * @param cyclic whether the links never end, or end only after {@link RealPaths#MAX_LINK_DEPTH}
 */
public record RealPath(Path path, List<Path> links, boolean cyclic) {
  /** Copies the list. */
  public RealPath {
    links = List.copyOf(links);
  }
}
