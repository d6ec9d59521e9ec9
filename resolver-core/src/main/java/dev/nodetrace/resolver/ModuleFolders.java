package dev.nodetrace.resolver;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** NODE_MODULES_PATHS: the existing folders that packages are looked for in, nearest first. */
final class ModuleFolders {
  private final Lookup lookup;
  private final Mode rules;
  private @Nullable Location level;
  private int nextName;
  private int nextSearchPath;

  ModuleFolders(Lookup lookup, Location start, Mode rules) {
    this.lookup = lookup;
    this.rules = rules;
    level = start;
  }

  /** Null after the last. */
  @Nullable Location next() {
    List<String> names = lookup.options.modules;
    while (level != null) {
      if (nextName == names.size()) {
        nextName = 0;
        level = level.parent;
        continue;
      }
      String name = names.get(nextName++);
      // Only import looks in node_modules/node_modules.
      if (rules == Mode.IMPORT || !level.name.equals(name)) {
        Location candidate = level.walk(name);
        if (lookup.isFolder(candidate)) {
          return candidate;
        }
      }
    }
    while (nextSearchPath < lookup.options.searchPaths.size()) {
      Location candidate = lookup.cache.locate(lookup.options.searchPaths.get(nextSearchPath++));
      if (lookup.isFolder(candidate)) {
        return candidate;
      }
    }
    return null;
  }
}
