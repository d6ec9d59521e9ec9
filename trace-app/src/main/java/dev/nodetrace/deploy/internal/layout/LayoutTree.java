package dev.nodetrace.deploy.internal.layout;

import dev.nodetrace.TraceResult;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Shows a layout as files in the base, as if it had been written there. */
final class LayoutTree implements FileTree {
  private final TraceResult trace;
  private final Layout layout;

  LayoutTree(TraceResult trace, Layout layout) {
    this.trace = trace;
    this.layout = layout;
  }

  Path pathOf(String name) {
    return trace.base().resolve(name.substring(1));
  }

  /** The traced file behind a path, if there is one. */
  @Nullable String sourceOf(Path path) {
    return path.startsWith(trace.base()) ? layout.files.get(layout.real(nameOf(path))) : null;
  }

  String nameOf(Path path) {
    return "/" + ListedNames.of(trace, path);
  }

  @Override
  public Optional<byte[]> readFile(Path path) throws IOException {
    String source = sourceOf(path);
    return source == null ? Optional.empty() : trace.files().readFile(pathOf(source));
  }

  @Override
  public FileStat stat(Path path) {
    if (sourceOf(path) != null) {
      return FileStat.file(0);
    }
    boolean isFolder =
        path.startsWith(trace.base())
            ? layout.isFolder(layout.real(nameOf(path)))
            : trace.base().startsWith(path);
    return isFolder ? FileStat.DIRECTORY : FileStat.ABSENT;
  }

  @Override
  public Optional<Path> readlink(Path path) {
    return Optional.ofNullable(layout.links.get(nameOf(path))).map(this::pathOf);
  }

  @Override
  public List<String> readDir(Path path) {
    throw new UnsupportedOperationException("Node's resolution lists no folder");
  }
}
