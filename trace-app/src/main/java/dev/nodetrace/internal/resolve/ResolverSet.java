package dev.nodetrace.internal.resolve;

import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.resolver.NodeVersion;
import dev.nodetrace.resolver.Resolver;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The resolvers that a trace asks. A deployment may run on any supported Node and behind a
 * TypeScript loader, and these can choose different files, so one resolver is not enough.
 */
final class ResolverSet {
  private final Resolver asNode;
  private final Resolver withTsconfig;
  private final List<Resolver> forPaths = new ArrayList<>();
  private final List<Resolver> forPackages = new ArrayList<>();
  private final List<Resolver> fallbacks = new ArrayList<>();

  @Inject
  ResolverSet(Resolver shared, TraceSettings settings) {

    NodeVersion version = settings.get(Setting.NODE_VERSION).orElse(null);
    List<String> conditions = new ArrayList<>(settings.get(Setting.CONDITIONS));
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
    if (settings.get(Setting.MODULE_SYNC_CATCHALL).orElse(version == null)) {
      forPackages.add(asNode.toBuilder().conditions(withoutModuleSync).build());
    }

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
