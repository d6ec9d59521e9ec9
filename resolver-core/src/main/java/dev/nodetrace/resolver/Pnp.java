package dev.nodetrace.resolver;

import dev.nodetrace.resolver.PnpManifest.Installed;
import dev.nodetrace.resolver.PnpManifest.Locator;
import dev.nodetrace.resolver.internal.PnpFileTree;
import dev.nodetrace.resolver.internal.PnpFiles;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The steps of Yarn's Plug'n'Play, which take the place of the search through node_modules. */
final class Pnp {
  private final Lookup lookup;
  private final PnpManifest manifest;
  private final Installed owner;

  private Pnp(Lookup lookup, PnpManifest manifest, Installed owner) {
    this.lookup = lookup;
    this.manifest = manifest;
    this.owner = owner;
  }

  /** The steps for a module in the folder, or null if no manifest governs it and Node's apply. */
  static @Nullable Pnp of(Lookup lookup, Location folder) {
    Path project = lookup.options.pnpProject;
    if (project == null) {
      return null;
    }
    Location importer = lookup.importerIn(folder);
    Pnp nearest = of(lookup, importer, outsidePackages(folder));
    // A package in Yarn's global cache has no manifest above it.
    return nearest != null ? nearest : of(lookup, importer, lookup.cache.locate(project));
  }

  private static @Nullable Pnp of(Lookup lookup, Location importer, Location start) {
    PnpManifest manifest = findManifest(lookup, start);
    Installed owner = manifest == null ? null : manifest.ownerOf(importer);
    return manifest == null || owner == null ? null : new Pnp(lookup, manifest, owner);
  }

  /** A virtual path may show the manifest once more, and a package may ship one of its own. */
  private static Location outsidePackages(Location folder) {
    Location outside = folder;
    for (Location at = folder; at != null; at = at.parent) {
      if (at.name.equals(PnpFileTree.VIRTUAL) || at.name.equals("node_modules")) {
        outside = at.up();
      }
    }
    return outside;
  }

  /** FIND_PNP_MANIFEST. */
  private static @Nullable PnpManifest findManifest(Lookup lookup, Location start) {
    for (Location at = start; at != null; at = at.parent) {
      // Both are asked about, so that an explanation names all that the answer depends on.
      boolean hasScript = lookup.isFile(at.child(PnpFiles.SCRIPT));
      if (lookup.isFile(at.child(PnpFiles.DATA)) || hasScript) {
        return lookup.cache.pnpManifest(at);
      }
    }
    return null;
  }

  /** Yarn's runtime if the specifier means that, or null. Even an ignored file may load it. */
  static @Nullable Location runtime(Lookup lookup, String specifier, Location folder) {
    Path project = lookup.options.pnpProject;
    if (project == null || !specifier.equals("pnpapi")) {
      return null;
    }
    PnpManifest manifest = findManifest(lookup, outsidePackages(folder));
    manifest = manifest != null ? manifest : findManifest(lookup, lookup.cache.locate(project));
    if (manifest == null) {
      return null;
    }
    lookup.useFiles(manifest.files);
    return manifest.folder.child(PnpFiles.SCRIPT);
  }

  /** RESOLVE_TO_UNQUALIFIED: the folder of the package that the name means here. */
  Location folderOf(String name) {
    Locator declared = owner.dependencies().get(name);
    Locator locator = declared;
    if (declared == null || declared.equals(PnpManifest.MISSING_PEER)) {
      boolean isExcluded = manifest.excludedFromFallback.contains(owner.locator());
      locator = isExcluded ? null : manifest.fallbacks.get(name);
    }
    if (locator == null) {
      throw undeclared(name, declared != null);
    }
    Installed found = manifest.packages.get(locator);
    if (found == null) {
      throw PnpManifestReader.damaged(
          manifest.files.get(manifest.files.size() - 1),
          "it does not say where " + locator.name() + "@" + locator.reference() + " is");
    }
    lookup.note("pnp", name, found.folder());
    lookup.useFiles(manifest.files);
    return found.folder();
  }

  private Refusal undeclared(String name, boolean isPeer) {
    String user = owner.locator().name().isEmpty() ? "the project" : owner.locator().name();
    String cause;
    if (isPeer) {
      cause = "it is a peer dependency of " + user + " that the package above does not provide";
    } else if (owner.folder().isInNodeModules()) {
      cause = user + " does not declare it; add it under packageExtensions in .yarnrc.yml";
    } else {
      cause = user + " does not declare it; add it with yarn add";
    }
    return new Refusal(
        ErrorCode.ERR_UNDECLARED_DEPENDENCY, "Plug'n'Play refuses '" + name + "': " + cause);
  }
}
