package dev.nodetrace.internal;

import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.resolver.NodeVersion;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The options of a tracer, grouped by what they bear on. */
public record Settings(
    Path base,
    Path cwd,
    Resolving resolving,
    Analysing analysing,
    Walking walking,
    HookSet hooks,
    @Nullable Path cacheDir) {

  /** The options that decide which file a specifier means. */
  public record Resolving(
      List<String> conditions,
      boolean exportsOnly,
      @Nullable NodeVersion nodeVersion,
      boolean moduleSyncCatchall,
      Map<String, String> paths,
      @Nullable Path tsconfig,
      boolean useTsconfig) {

    String key() {
      return Settings.key(
          conditions, exportsOnly, nodeVersion, moduleSyncCatchall, paths, tsconfig, useTsconfig);
    }
  }

  /** The options that decide what a file refers to. */
  public record Analysing(
      Platform platform,
      SortedMap<String, String> env,
      boolean computed,
      boolean globs,
      boolean fileReferences,
      boolean pureExpressions,
      boolean mixedModules,
      boolean shortcuts,
      List<String> rules) {

    String key() {
      return Settings.key(
          platform.label(),
          env,
          computed,
          globs,
          fileReferences,
          pureExpressions,
          mixedModules,
          shortcuts,
          rules);
    }
  }

  /** The options that decide how much of the graph is walked. Nothing cached depends on them. */
  public record Walking(
      List<Predicate<String>> ignore,
      List<Glob> include,
      int depth,
      int concurrency,
      @Nullable IntConsumer progress) {}

  /** A text that differs whenever the parts do. */
  private static String key(@Nullable Object... parts) {
    StringBuilder key = new StringBuilder();
    for (Object part : parts) {
      String text;
      if (part instanceof Map<?, ?> map) {
        text = key(map.keySet(), map.values());
      } else {
        text = part instanceof Collection<?> items ? key(items.toArray()) : String.valueOf(part);
      }
      key.append(text.length()).append(':').append(text);
    }
    return key.toString();
  }
}
