package dev.nodetrace.internal.walk;

import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Unless the user says where a program starts, that may also be in an entry's package, or where
 * this process did.
 */
final class StartFolders {
  private final ProjectPaths paths;
  private final PackageJsonCache packages;

  @Inject
  StartFolders(ProjectPaths paths, PackageJsonCache packages) {
    this.paths = paths;
    this.packages = packages;
  }

  /** The entries are relative to the base. */
  TraceSettings addTo(TraceSettings settings, Set<String> entries) {
    if (settings.get(Setting.PROCESS_CWD).isPresent()) {
      return settings;
    }
    SortedSet<String> folders = new TreeSet<>();
    Path current = settings.get(Setting.CURRENT_FOLDER);
    if (current.getFileSystem().equals(paths.basePath().getFileSystem())) {
      folders.add(paths.name(current));
    }
    for (String entry : entries) {
      try {
        folders.add(packages.packageRootOf(PosixPaths.join(paths.base(), entry)));
      } catch (IOException unreadable) {
        // The walk reads the same package.json, and reports it.
      }
    }
    folders.removeIf(
        folder ->
            !paths.isInBase(folder)
                || folder.equals(paths.cwd())
                || PackagePaths.isInstalled(PosixPaths.anyFileIn(folder), paths.base()));
    return settings.with(Setting.FURTHER_CWDS, List.copyOf(folders));
  }
}
