package dev.nodetrace.internal.resolve;

import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TargetNode;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.pnp.PnpProjects;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.NodeVersion;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The resolvers that a trace asks. A deployment may run on any supported Node and behind a
 * TypeScript loader, and these can choose different files, so one resolver is not enough.
 */
final class ResolverSet {
  private final Resolver asNode;
  private final Resolver withTsconfig;
  private final Resolver typeScriptFirst;
  private final Resolver typeScriptFirstWithTsconfig;
  private final @Nullable Resolver newest;
  private final List<Resolver> forPaths = new ArrayList<>();
  private final List<Resolver> forPackages = new ArrayList<>();
  private final List<Resolver> fallbacks = new ArrayList<>();

  @Inject
  ResolverSet(
      Resolver shared,
      TraceSettings settings,
      ProjectPaths paths,
      PnpProjects pnp,
      TaskFolder taskFolder) {
    NodeVersion version = settings.get(Setting.NODE_VERSION).orElse(null);
    List<String> conditions = new ArrayList<>(settings.get(Setting.CONDITIONS));
    if (conditions.contains("node")) {
      conditions.add("node-addons");
    }
    // Where module-sync is off, a flag may turn it on again.
    boolean hasModuleSync = TargetNode.withoutFlags(settings).requiresModules();
    List<String> otherConditions = new ArrayList<>(conditions);
    (hasModuleSync ? conditions : otherConditions).add("module-sync");
    Resolver withoutPnp =
        shared.toBuilder()
            .nodeVersion(version == null ? NodeVersion.V24 : version)
            .conditions(conditions)
            .build();
    asNode = taskFolder.addTo(pnp.applyTo(withoutPnp));
    if (conditions.contains("browser")) {
      forPaths.add(asNode.toBuilder().browser().conditions(conditions).build());
    }
    forPackages.addAll(forPaths);
    if (pnp.hasNodeModulesToo()) {
      forPackages.add(withoutPnp);
    }
    // Yarn resolves with conditions of its own, which lack module-sync on every Node.
    if (settings
        .get(Setting.MODULE_SYNC_CATCHALL)
        .orElse(version == null || pnp.isOn() || !hasModuleSync)) {
      forPackages.add(asNode.toBuilder().conditions(otherConditions).build());
    }

    addThoseThatTheProgramAsksFor(settings, conditions, paths, withoutPnp);
    newest = version == null ? asNode.toBuilder().nodeVersion(NodeVersion.V26).build() : null;
    Resolver lenient = asNode.toBuilder().typeScript().fullySpecified(false).build();
    fallbacks.add(lenient);
    if (version == null) {
      // Node 20 accepts package.json files that later lines refuse.
      fallbacks.add(lenient.toBuilder().nodeVersion(NodeVersion.V20).build());
    }
    if (version == null && !settings.get(Setting.EXPORTS_ONLY)) {
      forPackages.add(asNode.toBuilder().exportsFields(List.of()).fullySpecified(false).build());
      fallbacks.add(lenient.toBuilder().exportsFields(List.of()).build());
    }
    Path tsconfig = settings.get(Setting.TSCONFIG).orElse(null);
    if (tsconfig != null) {
      withTsconfig = lenient.toBuilder().tsconfig(tsconfig).build();
    } else {
      withTsconfig =
          settings.get(Setting.USE_TSCONFIG)
              ? lenient.toBuilder().nearestTsconfig().build()
              : asNode;
    }
    typeScriptFirst = preferringTypeScript(lenient);
    typeScriptFirstWithTsconfig = preferringTypeScript(withTsconfig);
  }

  private static Resolver preferringTypeScript(Resolver resolver) {
    return resolver.toBuilder()
        .extensions(List.of(".ts", ".tsx", ".js", ".jsx", ".json", ".node"))
        .build();
  }

  /**
   * A child process or a worker may resolve with more conditions, or from more folders, than its
   * parent.
   */
  private void addThoseThatTheProgramAsksFor(
      TraceSettings settings, List<String> conditions, ProjectPaths paths, Resolver withoutPnp) {
    List<String> further = settings.get(Setting.FURTHER_CONDITIONS);
    Set<List<String>> combinations = new LinkedHashSet<>();
    further.forEach(condition -> combinations.add(List.of(condition)));
    if (further.size() > 1) {
      combinations.add(further);
    }
    for (List<String> combination : combinations) {
      List<String> all = new ArrayList<>(conditions);
      all.addAll(combination);
      forPackages.add(asNode.toBuilder().conditions(all).build());
    }
    for (String folder : settings.get(Setting.SEARCH_PATHS)) {
      // The folder may be searched before node_modules too, so this resolver looks nowhere else.
      forPackages.add(
          withoutPnp.toBuilder()
              .modules(List.of())
              .searchPaths(List.of(paths.path(folder)))
              .build());
    }
  }

  /** The one that tries TypeScript's extensions first, as a compiler does. */
  Resolver typeScriptFirst(boolean isBare) {
    return isBare ? typeScriptFirstWithTsconfig : typeScriptFirst;
  }

  /**
   * Whether a Node that the trace must serve has this builtin, though the one that it resolves as
   * has not.
   */
  boolean isLaterBuiltin(String specifier, Path importer) {
    return newest != null
        && specifier.startsWith("node:")
        && newest.resolve(specifier, importer, Mode.REQUIRE) instanceof Resolution.Builtin;
  }

  Resolver asNode() {
    return asNode;
  }

  /** The one that applies tsconfig's aliases, for the project's own files. */
  Resolver withTsconfig() {
    return withTsconfig;
  }

  /** The ones whose answers are listed as well as Node's. */
  List<Resolver> alternatives(boolean isBare) {
    return isBare ? forPackages : forPaths;
  }

  /** The ones to try in turn where Node finds nothing. */
  List<Resolver> fallbacks() {
    return fallbacks;
  }
}
