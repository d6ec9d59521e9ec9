package dev.nodetrace.internal.resolve;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.start.KnownPackages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers the reader of start commands from the {@link PackageJsonCache}. */
public final class CachedPackages implements KnownPackages {
  private final PackageJsonCache packages;
  private final ProjectPaths paths;

  public CachedPackages(PackageJsonCache packages, ProjectPaths paths) {
    this.packages = packages;
    this.paths = paths;
  }

  @Override
  public Map<String, Object> manifestIn(Path folder) throws IOException {
    return packages.in(paths.name(folder));
  }

  @Override
  public @Nullable Path folderOf(String name, Path from) throws IOException {
    String folder = packages.installedFolder(name, PosixPaths.anyFileIn(paths.name(from)));
    return folder == null ? null : paths.path(folder);
  }
}
