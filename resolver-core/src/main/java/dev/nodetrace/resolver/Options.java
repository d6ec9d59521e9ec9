package dev.nodetrace.resolver;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A resolver's settings. A builder changes its own copy; a resolver's copy never changes. */
final class Options implements Cloneable {
  /** A specifier, or with it all below it, and its replacements. None means "ignore". */
  record Alias(String name, List<String> targets) {}

  NodeVersion version = NodeVersion.V24;
  Set<String> conditions = Set.of("node", "node-addons", "module-sync");
  List<String> extensions = List.of(".js", ".json", ".node");
  List<String> mainFields = List.of("main");
  List<String> mainFiles = List.of("index");
  List<String> modules = List.of("node_modules");
  List<Path> searchPaths = List.of();
  List<String> descriptionFiles = List.of("package.json");
  List<String> exportsFields = List.of("exports");
  List<String> importsFields = List.of("imports");
  @Nullable Path pnpProject;
  boolean symlinks = true;
  boolean enforceExtension;

  /** Whether an empty extension says when the name as written is tried. Otherwise it is first. */
  boolean hasEmptyExtension;

  boolean requireFullySpecified;
  boolean importFullySpecified = true;
  boolean resolveToContext;
  boolean preferRelative;

  List<Alias> aliases = List.of();
  List<Alias> fallbacks = List.of();
  Map<String, List<String>> extensionAliases = Map.of();
  List<String> aliasFields = List.of();
  List<String> suffixes = List.of();
  List<Path> roots = List.of();
  List<Predicate<Path>> restrictions = List.of();
  List<Interceptor> interceptors = List.of();
  @Nullable Path tsconfig;
  boolean nearestTsconfig;
  boolean asCompiler;

  /** Whether a key of an alias field also stands for itself with ".js" or ".json" added. */
  boolean aliasFieldsAddExtensions;

  @Nullable Predicate<String> builtins;
  @Nullable PackageFilter packageFilter;
  @Nullable PathFilter pathFilter;
  @Nullable SyntaxDetector syntaxDetector;

  boolean isBuiltin(String specifier) {
    return builtins == null ? version.isBuiltin(specifier) : builtins.test(specifier);
  }

  /** Whether a specifier may be replaced or retried before Node's steps see it. */
  boolean rewritesSpecifiers() {
    return !aliases.isEmpty()
        || !fallbacks.isEmpty()
        || !aliasFields.isEmpty()
        || !roots.isEmpty()
        || !suffixes.isEmpty()
        || preferRelative
        || tsconfig != null
        || nearestTsconfig;
  }

  /** Whether a file that Node's steps try may be replaced or refused. */
  boolean rewritesFiles() {
    return !extensionAliases.isEmpty()
        || !aliasFields.isEmpty()
        || !restrictions.isEmpty()
        || pathFilter != null;
  }

  Options copy() {
    try {
      return (Options) clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
