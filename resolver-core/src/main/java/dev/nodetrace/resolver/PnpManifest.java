package dev.nodetrace.resolver;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Yarn's table of the installed packages: where each lies, and what its dependencies are. {@link
 * PnpManifestReader} fills it in, and it is unchanged after that.
 */
final class PnpManifest {
  /** Stands for the project as a whole. The manifest writes its name and reference as null. */
  static final Locator TOP_LEVEL = new Locator("", "");

  /** Stands for a peer dependency that nothing provides. */
  static final Locator MISSING_PEER = new Locator("", "missing");

  /** One instance of a package, such as {@code ms} and {@code npm:2.1.3}. */
  record Locator(String name, String reference) {}

  /** A package with its folder, and the package that each name means in it. */
  record Installed(Locator locator, Location folder, Map<String, Locator> dependencies) {}

  final Location folder;

  /** The files that Node needs to resolve by this manifest. */
  final List<Location> files;

  final Map<Locator, Installed> packages = new HashMap<>();
  final Map<Location, Installed> byFolder = new HashMap<>();

  /** What a package may load without declaring it. Empty if the fallback is turned off. */
  final Map<String, Locator> fallbacks = new HashMap<>();

  final Set<Locator> excludedFromFallback = new HashSet<>();
  @Nullable Pattern ignored;

  PnpManifest(Location folder, List<Location> files) {
    this.folder = folder;
    this.files = files;
  }

  /** FIND_LOCATOR: the innermost package that holds a file, unless the file is ignored. */
  @Nullable Installed ownerOf(Location file) {
    if (ignored != null && matches(ignored, file.relativeTo(folder))) {
      return null;
    }
    for (Location at = file; at != null; at = at.parent) {
      Installed owner = byFolder.get(at);
      if (owner != null) {
        return owner;
      }
    }
    return null;
  }

  private boolean matches(Pattern pattern, @Nullable String path) {
    try {
      return path != null && pattern.matcher(new BoundedText(path)).find();
    } catch (BoundedText.Exhausted | StackOverflowError endless) {
      throw PnpManifestReader.damaged(
          files.get(files.size() - 1), "ignorePatternData takes too many steps to match " + path);
    }
  }
}
