package dev.nodetrace.internal.options;

import dev.nodetrace.Keep;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.resolver.NodeVersion;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/**
 * One option of a tracer: its name, its default and the first stage that reads it. A cached stage
 * is given only the settings that its cache key is made of, so it cannot depend on one that the key
 * lacks.
 */
public final class Setting<T> {
  /** The stages of a trace, in order. A stage may also read the settings of those before it. */
  public enum Stage {
    /** From a source to its summary. It is cached in memory and on disk. */
    ANALYSIS,
    /** From a summary to the files that it names. It is cached in memory. */
    LINKING,
    /** From the entries to the result. It is never cached. */
    WALK
  }

  public static final Setting<Optional<Platform>> PLATFORM =
      new Setting<>("platform", Stage.ANALYSIS, Optional.empty());
  public static final Setting<Map<String, String>> ENV =
      new Setting<>("env", Stage.ANALYSIS, Map.of());
  public static final Setting<Set<Feature>> DISABLED_FEATURES =
      new Setting<>("disabledFeatures", Stage.ANALYSIS, Set.of());
  public static final Setting<List<String>> RULES =
      new Setting<>("rules", Stage.ANALYSIS, List.of());

  public static final Setting<List<String>> CONDITIONS =
      new Setting<>("conditions", Stage.LINKING, List.of("node"));
  public static final Setting<Boolean> EXPORTS_ONLY =
      new Setting<>("exportsOnly", Stage.LINKING, true);
  public static final Setting<Optional<NodeVersion>> NODE_VERSION =
      new Setting<>("nodeVersion", Stage.LINKING, Optional.empty());
  public static final Setting<Integer> NODE_MINOR =
      new Setting<>("nodeMinor", Stage.LINKING, TargetNode.NEWEST);
  public static final Setting<Boolean> LAMBDA = new Setting<>("lambda", Stage.LINKING, false);
  public static final Setting<Optional<Boolean>> MODULE_SYNC_CATCHALL =
      new Setting<>("moduleSyncCatchall", Stage.LINKING, Optional.empty());
  public static final Setting<Map<String, String>> PATHS =
      new Setting<>("paths", Stage.LINKING, Map.of());
  public static final Setting<Optional<Path>> TSCONFIG =
      new Setting<>("tsconfig", Stage.LINKING, Optional.empty());
  public static final Setting<Boolean> USE_TSCONFIG =
      new Setting<>("useTsconfig", Stage.LINKING, true);
  public static final Setting<List<String>> EXTERNAL =
      new Setting<>("external", Stage.LINKING, List.of());
  public static final Setting<Boolean> NFT_COMPATIBLE =
      new Setting<>("nftCompatible", Stage.LINKING, false);
  public static final Setting<Boolean> SOURCE_MAPS =
      new Setting<>("sourceMaps", Stage.LINKING, false);

  // The traced program itself gives these two, through the flags and variables that it sets for
  // Node.
  public static final Setting<List<String>> FURTHER_CONDITIONS =
      new Setting<>("furtherConditions", Stage.LINKING, List.of());
  public static final Setting<List<String>> SEARCH_PATHS =
      new Setting<>("searchPaths", Stage.LINKING, List.of());

  /** The files of Node's {@code --experimental-package-map}, by their absolute names. */
  public static final Setting<List<String>> PACKAGE_MAPS =
      new Setting<>("packageMaps", Stage.LINKING, List.of());

  /**
   * Where the program may be started besides the base, if the user does not say. The entries decide
   * it.
   */
  public static final Setting<List<String>> FURTHER_CWDS =
      new Setting<>("furtherCwds", Stage.LINKING, List.of());

  public static final Setting<Optional<Path>> CACHE_DIR =
      new Setting<>("cacheDir", Stage.LINKING, Optional.empty());

  // The cached stages get these two as real paths, in ProjectPaths, which is part of their keys.
  public static final Setting<Path> BASE =
      new Setting<>("base", Stage.WALK, Path.of("").toAbsolutePath());
  public static final Setting<Optional<Path>> PROCESS_CWD =
      new Setting<>("processCwd", Stage.WALK, Optional.empty());

  public static final Setting<Path> CURRENT_FOLDER =
      new Setting<>("currentFolder", Stage.WALK, Path.of("").toAbsolutePath());
  public static final Setting<Boolean> WORKSPACE = new Setting<>("workspace", Stage.WALK, false);
  public static final Setting<List<Predicate<String>>> IGNORE =
      new Setting<>("ignore", Stage.WALK, List.of());
  public static final Setting<List<Glob>> INCLUDE = new Setting<>("include", Stage.WALK, List.of());
  public static final Setting<List<Glob>> ASSET = new Setting<>("asset", Stage.WALK, List.of());
  public static final Setting<List<String>> PRELOAD =
      new Setting<>("preload", Stage.WALK, List.of());
  public static final Setting<Boolean> LICENSES = new Setting<>("licenses", Stage.WALK, false);
  public static final Setting<Boolean> BUNDLE = new Setting<>("bundle", Stage.WALK, false);
  public static final Setting<List<String>> PINNED = new Setting<>("pin", Stage.WALK, List.of());
  public static final Setting<Keep> KEEP = new Setting<>("keep", Stage.WALK, Keep.SAFE);

  /** The start commands that the user gives. With none, the start script counts. */
  public static final Setting<List<String>> START = new Setting<>("start", Stage.WALK, List.of());

  /** The files and folders that the start commands name, by their absolute names. */
  public static final Setting<List<String>> START_PATHS =
      new Setting<>("startPaths", Stage.WALK, List.of());

  /** The flags that the start commands give to Node, and the names of their wrappers. */
  public static final Setting<List<String>> START_WORDS =
      new Setting<>("startWords", Stage.WALK, List.of());

  /** The entries that a start command starts, by their absolute names. */
  public static final Setting<List<String>> STARTED =
      new Setting<>("started", Stage.WALK, List.of());

  public static final Setting<Boolean> FUNCTION = new Setting<>("function", Stage.WALK, false);

  public static final Setting<List<Acceptance>> ACCEPT =
      new Setting<>("accept", Stage.WALK, List.of());
  public static final Setting<Integer> DEPTH =
      new Setting<>("depth", Stage.WALK, Integer.MAX_VALUE);
  public static final Setting<Integer> CONCURRENCY =
      new Setting<>("concurrency", Stage.WALK, Runtime.getRuntime().availableProcessors());
  public static final Setting<Boolean> LAZY_ENTRY_LISTS =
      new Setting<>("lazyEntryLists", Stage.WALK, false);
  public static final Setting<BooleanSupplier> IS_CANCELLED =
      new Setting<>("isCancelled", Stage.WALK, () -> false);
  public static final Setting<Optional<IntConsumer>> PROGRESS =
      new Setting<>("progress", Stage.WALK, Optional.empty());

  final String name;
  final Stage stage;
  final T defaultValue;

  private Setting(String name, Stage stage, T defaultValue) {
    this.name = name;
    this.stage = stage;
    this.defaultValue = defaultValue;
  }
}
