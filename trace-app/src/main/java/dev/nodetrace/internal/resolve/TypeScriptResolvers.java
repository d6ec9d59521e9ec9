package dev.nodetrace.internal.resolve;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.TsconfigScope;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The resolvers that stand for TypeScript's tools. A loader such as tsx follows only the aliases of
 * a tsconfig, and the compiler follows all of it, so the two can choose different files.
 */
final class TypeScriptResolvers {
  private final ProjectPaths paths;
  private final Resolver withTsconfig;
  private final Resolver loader;
  private final Resolver loaderWithTsconfig;
  private final Resolver compiler;
  private final Resolver compilerInNodesOrder;
  private final Resolver ofFolders;
  private final Map<String, Boolean> hasTsconfigByFolder = new ConcurrentHashMap<>();

  TypeScriptResolvers(ResolverSet resolvers, ProjectPaths paths) {
    this.paths = paths;
    withTsconfig = resolvers.withTsconfig();
    loader = preferringSources(resolvers.typeScriptFirst(false));
    loaderWithTsconfig = preferringSources(resolvers.typeScriptFirst(true));
    compiler = withTsconfig.toBuilder().typeScriptCompiler().build();
    ofFolders = withTsconfig.toBuilder().resolveToContext(true).build();
    compilerInNodesOrder =
        compiler.toBuilder().extensions(List.of(".js", ".json", ".node")).typeScript().build();
  }

  /** In a TypeScript file "./a.js" means a.ts, also where an a.js lies beside it. */
  private static Resolver preferringSources(Resolver resolver) {
    return resolver.toBuilder()
        .extensionAlias(".js", List.of(".ts", ".tsx", ".js", ".jsx"))
        .extensionAlias(".jsx", List.of(".tsx", ".ts", ".jsx"))
        .extensionAlias(".mjs", List.of(".mts", ".mjs"))
        .extensionAlias(".cjs", List.of(".cts", ".cjs"))
        .build();
  }

  void purge() {
    hasTsconfigByFolder.clear();
  }

  /** The one that chooses as a loader does in a TypeScript file. */
  Resolver loader(boolean isBare) {
    return isBare ? loaderWithTsconfig : loader;
  }

  /** The one that chooses as the compiler does. */
  Resolver compiler() {
    return compiler;
  }

  /** The one that follows all of a tsconfig, but takes JavaScript before a source beside it. */
  Resolver compilerInNodesOrder() {
    return compilerInNodesOrder;
  }

  /** The one that gives the folder which an alias leads to. */
  Resolver ofFolders() {
    return ofFolders;
  }

  boolean hasTsconfig(String file) {
    String folder = PosixPaths.dirname(file);
    Boolean known = hasTsconfigByFolder.get(folder);
    if (known == null) {
      known = withTsconfig.tsconfigOf(paths.path(file)).isPresent();
      hasTsconfigByFolder.put(folder, known);
    }
    return known;
  }

  /**
   * The configurations that a tool may apply to a file: its own, and that of the working directory,
   * which is the only one that tsx reads.
   */
  List<TsconfigScope> tsconfigsOf(String file) {
    Path path = paths.path(file);
    List<TsconfigScope> scopes = new ArrayList<>();
    compiler.tsconfigOf(path).ifPresent(scopes::add);
    withTsconfig.tsconfigOf(path).ifPresent(scopes::add);
    withTsconfig.tsconfigOf(paths.path(PosixPaths.anyFileIn(paths.cwd()))).ifPresent(scopes::add);
    return scopes;
  }
}
