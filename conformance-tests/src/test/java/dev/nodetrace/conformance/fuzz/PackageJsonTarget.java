package dev.nodetrace.conformance.fuzz;

import dev.nodetrace.fs.adapters.InMemoryFileTree;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.NodeVersion;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import java.nio.file.Path;
import java.util.List;

/** Whatever a package.json holds, a request into its package gets an answer. */
public final class PackageJsonTarget {
  private static final InMemoryFileTree FILES =
      InMemoryFileTree.unix()
          .file("/node_modules/p/index.js", "")
          .file("/node_modules/p/lib/a.js", "");

  private PackageJsonTarget() {}

  public static void fuzzerTestOneInput(byte[] manifest) {
    FILES.file("/node_modules/p/package.json", manifest);
    Path importer = FILES.path("/node_modules/p/lib/a.js");
    NodeVersion version =
        List.of(NodeVersion.values()).get(manifest.length % NodeVersion.values().length);
    Resolver node = Resolver.builder(FILES).nodeVersion(version).build();
    for (Resolver resolver : List.of(node, node.toBuilder().browser().build())) {
      for (String specifier : List.of("p", "p/a", "#a", "..", "./a.js")) {
        for (Mode mode : Mode.values()) {
          if (resolver.resolve(specifier, importer, mode) instanceof Resolution.Found found) {
            found.format();
          }
        }
      }
    }
  }
}
