package dev.nodetrace.internal.pnp;

import dev.nodetrace.TraceException;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.resolver.internal.PnpFileTree;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Leads from the names that Plug'n'Play makes up to real files. The walk uses the former, because a
 * package resolves by the name that it was loaded under. The result lists the latter.
 */
public final class StoredNames {
  private final PnpFileTree files;
  private final ProjectPaths paths;
  private final PnpProjects projects;

  @Inject
  StoredNames(PnpFileTree files, ProjectPaths paths, PnpProjects projects) {
    this.files = files;
    this.paths = paths;
    this.projects = projects;
  }

  /** The real file or folder behind a name: the archive, for a name within one. */
  public String stored(String name) {
    try {
      return PnpFileTree.mayBeMadeUp(name) ? paths.name(files.stored(paths.path(name))) : name;
    } catch (IOException fault) {
      throw new TraceException(IoMessages.cannotRead(name, fault), fault);
    }
  }

  /** The name to show in a warning: it may lead into an archive, but is not virtual. */
  public String shown(String name) {
    try {
      return PnpFileTree.mayBeMadeUp(name)
          ? paths.name(files.withoutVirtual(paths.path(name)))
          : name;
    } catch (IOException fault) {
      throw new TraceException(IoMessages.cannotRead(name, fault), fault);
    }
  }

  public boolean isInArchive(String name) {
    return !stored(name).equals(shown(name));
  }

  /** Whether a name leads into an archive that no base around the project would hold. */
  public boolean isInGlobalCache(String name) {
    Path cache = paths.path(PosixPaths.dirname(stored(name)));
    return isInArchive(name) && !projects.holds(cache);
  }
}
