package dev.nodetrace.internal;

import dev.nodetrace.resolver.NodeVersion;
import dev.nodetrace.resolver.Resolver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;

/** The resolvers whose answers together serve every Node and every setup that the options allow. */
final class Resolvers {
  private final Resolver asNode;
  private final Resolver withTsconfig;
  private final List<Resolver> forPaths = new ArrayList<>();
  private final List<Resolver> forPackages = new ArrayList<>();
  private final List<Resolver> fallbacks = new ArrayList<>();

  @Inject
  Resolvers(Resolver shared, Settings settings) {
    Settings.Resolving options = settings.resolving();
    NodeVersion version = options.nodeVersion();
    List<String> conditions = new ArrayList<>(options.conditions());
    if (conditions.contains("node")) {
      conditions.add("node-addons");
    }
    List<String> withoutModuleSync = List.copyOf(conditions);
    conditions.add("module-sync");
    asNode =
        shared.toBuilder()
            .nodeVersion(version == null ? NodeVersion.V24 : version)
            .conditions(conditions)
            .build();
    if (conditions.contains("browser")) {
      forPaths.add(asNode.toBuilder().browser().conditions(conditions).build());
    }
    forPackages.addAll(forPaths);
    if (options.moduleSyncCatchall()) {
      forPackages.add(asNode.toBuilder().conditions(withoutModuleSync).build());
    }

    Resolver lenient = asNode.toBuilder().typeScript().fullySpecified(false).build();
    fallbacks.add(lenient);
    if (version == null) {
      // Node 20 accepts package.json files that later lines refuse.
      fallbacks.add(lenient.toBuilder().nodeVersion(NodeVersion.V20).build());
    }
    if (!options.exportsOnly()) {
      forPackages.add(asNode.toBuilder().exportsFields(List.of()).fullySpecified(false).build());
      fallbacks.add(lenient.toBuilder().exportsFields(List.of()).build());
    }
    Path tsconfig = options.tsconfig();
    if (tsconfig != null) {
      withTsconfig = lenient.toBuilder().tsconfig(tsconfig).build();
    } else {
      withTsconfig = options.useTsconfig() ? lenient.toBuilder().nearestTsconfig().build() : asNode;
    }
  }

  Resolver asNode() {
    return asNode;
  }

  /** For the project's own files, which a loader or a compiler may stand in front of. */
  Resolver withTsconfig() {
    return withTsconfig;
  }

  /** Those whose answers are listed beside Node's. */
  List<Resolver> alternatives(boolean isBare) {
    return isBare ? forPackages : forPaths;
  }

  /** Those to try in turn where Node finds nothing. */
  List<Resolver> fallbacks() {
    return fallbacks;
  }
}
