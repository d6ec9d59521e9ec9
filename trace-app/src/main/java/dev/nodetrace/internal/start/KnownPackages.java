package dev.nodetrace.internal.start;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a trace already knows of packages, so that no package.json is read twice. */
public interface KnownPackages {
  /** The fields of the package.json in a folder; none if it is absent or broken. */
  Map<String, Object> manifestIn(Path folder) throws IOException;

  /** The folder of an installed package, also under Plug'n'Play. Null if it is not in the base. */
  @Nullable Path folderOf(String name, Path from) throws IOException;
}
