package dev.nodetrace.deploy.internal.bundle;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.deploy.internal.layout.Layout;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.graph.Edge;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Where the modules are in the output. One that is bundled keeps the place that it would have had.
 */
final class Places {
  /** The helpers in compiled.js know this folder too. */
  private static final String APART = "/.compiled";

  private final TracedModules modules;
  private final Layout layout;
  private final Map<String, String> known = new HashMap<>();

  /**
   * The files that are run under their own ending, as a worker's is. They are compiled in place.
   */
  private final Set<String> namedExactly = new HashSet<>();

  /** The files whose path other code is given. It may want their source, so that stays. */
  final Set<String> handedOver = new HashSet<>();

  /**
   * The TypeScript in a folder that is listed by code which knows only that ending. The listing
   * must show the source's name alone, so what is compiled from it lies apart.
   */
  final Set<String> listedAsSource = new HashSet<>();

  /** The TypeScript that a package is given to run, which it may do with {@code import()}. */
  private final Set<String> runByPackages = new HashSet<>();

  Places(TracedModules modules, Pins pins, Layout layout) {
    this.modules = modules;
    this.layout = layout;
    // A program in TypeScript gives a package such a path to have it run, unless that may want
    // types.
    boolean readsTypes =
        pins.live().stream().anyMatch(node -> PackagePaths.nameOf(node.name).equals("typescript"));
    for (ModuleNode node :
        Stream.concat(Stream.of(modules.node(TracedModules.ROOT)), pins.live().stream()).toList()) {
      for (Edge edge : node.otherEdges) {
        boolean isByPath =
            edge.type() != Reason.Type.DEPENDENCY || FileTypes.needsCompiler(edge.specifier());
        boolean isExact =
            edge.naming() == Edge.Naming.EXACT
                || (edge.naming() == Edge.Naming.BY_USER
                    && edge.certainty() == Reference.Certainty.CERTAIN);
        if (edge.follow()
            && isByPath
            && isExact
            && !edge.target().equals(node.name)
            && !modules.entries.contains(edge.target())) {
          boolean isRun =
              edge.type() == Reason.Type.DEPENDENCY || node.scan == null || node.scan.startsScripts;
          if (!isRun && node.needsCompiler() && !readsTypes) {
            isRun = true;
            runByPackages.add(edge.target());
          }
          (isRun ? namedExactly : handedOver).add(edge.target());
        }
        if (edge.type() == Reason.Type.ASSET
            && edge.naming() == Edge.Naming.AMONG_OTHERS
            && node.scan != null
            && node.scan.wantsTypeScript
            && modules.node(edge.target()).needsCompiler()) {
          listedAsSource.add(edge.target());
        }
      }
    }
    handedOver.removeAll(namedExactly);
    handedOver.removeIf(name -> !modules.node(name).needsCompiler());
  }

  /** Where the file itself lies, or would lie. */
  String of(String name) {
    return known.computeIfAbsent(name, layout::placeOf);
  }

  /**
   * The same, with the ending that it has once it is compiled. Its code takes this for its place.
   */
  String homeOf(ModuleNode node) throws IOException {
    return namedExactly.contains(node.name)
        ? of(node.name)
        : modules.compiledName(node, of(node.name));
  }

  /** Where the code of a module is written, if it is in no other's bundle. */
  String outputOf(ModuleNode node) throws IOException {
    return liesApart(node)
        ? APART
            + PosixPaths.withoutExtension(of(node.name))
            + (modules.runsAsModule(node) ? ".mjs" : ".cjs")
        : homeOf(node);
  }

  /** Whether a file keeps its ending of TypeScript, and only a Node that knows that can load it. */
  boolean needsTypeStripping(ModuleNode node) throws IOException {
    return FileTypes.isTypeScript(outputOf(node))
        && (modules.runsAsModule(node) || runByPackages.contains(node.name));
  }

  boolean liesApart(ModuleNode node) {
    return listedAsSource.contains(node.name)
        && !namedExactly.contains(node.name)
        && !modules.entries.contains(node.name);
  }

  /** The bundle with the CommonJS modules, which lies beside the first entry. */
  String sharedBundle() {
    String name = PosixPaths.withoutExtension(of(modules.entries.get(0))) + ".modules";
    while (layout.files.containsKey(name + ".cjs")) {
      name += "_";
    }
    return name + ".cjs";
  }

  /** Whether a name leads to the same package from a module and from a bundle. */
  boolean sharePackages(ModuleNode node, String bundle) {
    return nearestHolder(of(node.name)).equals(nearestHolder(bundle));
  }

  /** The nearest folder above a place that has a node_modules. */
  private String nearestHolder(String place) {
    String folder = PosixPaths.dirname(place);
    while (!folder.equals(TracedModules.ROOT)
        && !layout.folders().contains(folder + "/node_modules")
        && !layout.links.containsKey(folder + "/node_modules")) {
      folder = PosixPaths.dirname(folder);
    }
    return folder;
  }
}
