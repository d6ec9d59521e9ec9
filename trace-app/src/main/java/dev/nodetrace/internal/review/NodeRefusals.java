package dev.nodetrace.internal.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Dialect;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Position;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TargetNode;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds what the Node that the user has named refuses to load, or else what every Node refuses. */
final class NodeRefusals {
  private static final String ADVICE =
      "; add " + Advice.option("bundle") + ", compile it first, or preload a loader such as tsx";
  private static final Pattern DECORATOR = Pattern.compile("(?m)^[ \\t]*(export )?@[A-Za-z_$]");

  private final FileTree files;
  private final ProjectPaths paths;
  private final PackageJsonCache packages;
  private final ModuleLocator locator;
  private final LeftAliases aliases;

  @Inject
  NodeRefusals(
      FileTree files,
      ProjectPaths paths,
      PackageJsonCache packages,
      ModuleLocator locator,
      LeftAliases aliases) {
    this.aliases = aliases;
    this.files = files;
    this.paths = paths;
    this.packages = packages;
    this.locator = locator;
  }

  void addTo(
      Map<String, FileDependencies> reached,
      Set<String> behindBounds,
      List<Edge> starts,
      TraceSettings settings)
      throws IOException {
    TargetNode node = TargetNode.of(settings);
    int major = node.major();
    boolean isBundled = settings.get(Setting.BUNDLE);
    if (isBundled) {
      addForDecorators(reached);
    }
    Set<String> entries = new HashSet<>();
    starts.stream()
        .filter(edge -> edge.type() == Reason.Type.INITIAL && edge.certainty() == Certainty.CERTAIN)
        .forEach(edge -> entries.add(edge.target()));
    boolean checksAliases =
        !settings.get(Setting.NFT_COMPATIBLE) && entries.stream().anyMatch(locator::hasTsconfig);
    // A tool that calls nft's API compiles TypeScript itself.
    boolean checksTypeScript = !isBundled && (major > 0 || !settings.get(Setting.NFT_COMPATIBLE));
    if (node.requiresModules()
        && node.detectsModules()
        && !checksAliases
        && !(checksTypeScript && reached.keySet().stream().anyMatch(FileTypes::isTypeScript))) {
      return;
    }
    Set<String> used = new HashSet<>(node.words());
    reached.keySet().stream()
        .filter(file -> !behindBounds.contains(file))
        .forEach(file -> used.add(PackagePaths.nameOf(file)));
    Set<String> imported = importedFrom(entries, reached);
    if (checksAliases) {
      aliases.addTo(reached, imported, used, settings);
    }
    if (!Collections.disjoint(used, FileTypes.TYPESCRIPT_LOADERS)) {
      // A loader compiles the files, so Node never sees them as they are.
      return;
    }
    for (Map.Entry<String, FileDependencies> entry : reached.entrySet()) {
      String file = entry.getKey();
      List<Problem> problems = new ArrayList<>();
      if (behindBounds.contains(file)) {
        continue;
      } else if (FileTypes.isTypeScript(file)) {
        if (checksTypeScript && node.isLambda() && major < 24 && entries.contains(file)) {
          problems.add(refusal("AWS Lambda finds no handler in a TypeScript file" + ADVICE, 0, 0));
        } else if (checksTypeScript && (major > 0 || imported.contains(file))) {
          addForTypeScript(file, entry.getValue(), node, problems);
        }
      } else {
        if (!node.requiresModules()) {
          addForRequire(file, reached, node, problems);
        }
        if (!node.detectsModules()
            && entry.getValue().isModule()
            && file.endsWith(".js")
            && !packages.declaresModule(file)) {
          problems.add(
              refusal(
                  ("this is an ES module, but "
                          + node.name()
                          + " does not tell that from its syntax")
                      + "; name it .mjs, add \"type\": \"module\" to its package.json, or "
                      + giveFlag("--experimental-detect-module", node),
                  0,
                  0));
        }
      }
      problems.forEach(problem -> entry.setValue(entry.getValue().with(problem)));
    }
  }

  /** What Node itself loads. A tool that is only handed a file may have a compiler of its own. */
  private static Set<String> importedFrom(
      Set<String> entries, Map<String, FileDependencies> reached) {
    Set<String> found = new HashSet<>(entries);
    for (ArrayDeque<String> open = new ArrayDeque<>(entries); !open.isEmpty(); ) {
      for (Edge edge : reached.getOrDefault(open.remove(), FileDependencies.NONE).edges()) {
        if (isNeededModule(edge) && found.add(edge.target())) {
          open.add(edge.target());
        }
      }
    }
    return found;
  }

  private void addForDecorators(Map<String, FileDependencies> reached) throws IOException {
    for (Map.Entry<String, FileDependencies> file : reached.entrySet()) {
      if ("true".equals(file.getValue().facts().compilerOptions().get("emitDecoratorMetadata"))
          && DECORATOR.matcher(new String(read(file.getKey()), UTF_8)).find()) {
        String message =
            "its tsconfig asks for emitDecoratorMetadata, which esbuild cannot write; compile it with tsc, and bundle what that makes";
        file.setValue(file.getValue().with(refusal(message, 0, 0)));
        return;
      }
    }
  }

  private byte[] read(String file) throws IOException {
    return files.readFile(paths.path(file)).orElse(new byte[0]);
  }

  private void addForRequire(
      String file, Map<String, FileDependencies> reached, TargetNode node, List<Problem> problems)
      throws IOException {
    Set<String> required = null;
    for (Edge edge : reached.getOrDefault(file, FileDependencies.NONE).edges()) {
      if (isNeededModule(edge)
          && !edge.isImport()
          && FileTypes.isJavaScript(edge.target())
          && reached.getOrDefault(edge.target(), FileDependencies.NONE).isModule()) {
        required = required == null ? requiredIn(parse(file)) : required;
        if (required.contains(edge.specifier())) {
          problems.add(
              refusal(
                  "\""
                      + edge.specifier()
                      + ("\" is an ES module, which " + node.name() + " does not let require load")
                      + ("; import it, or " + giveFlag("--experimental-require-module", node)),
                  edge.line(),
                  edge.column()));
        }
      }
    }
  }

  private static String giveFlag(String flag, TargetNode node) {
    return ("give NODE_OPTIONS=" + flag + " to the " + (node.isLambda() ? "function" : "program"))
        + (" and to " + Advice.option("env"));
  }

  /** An edge does not tell {@code require} from {@code require.resolve}, which loads nothing. */
  private static Set<String> requiredIn(Tree tree) {
    Set<String> specifiers = new HashSet<>();
    for (Node call : tree.ofKind(Kind.CALL)) {
      if (call.callee().is(Kind.IDENTIFIER)
          && call.argumentCount() == 1
          && CodeShapes.isShortString(call.argument(0))) {
        specifiers.add(call.argument(0).text());
      }
    }
    return specifiers;
  }

  private void addForTypeScript(
      String file, FileDependencies needs, TargetNode target, List<Problem> problems)
      throws IOException {
    String node = target.release();
    String kind =
        !target.stripsTypes()
            ? "TypeScript"
            : file.endsWith(".tsx")
                ? "JSX"
                : PackagePaths.isInstalled(file, paths.base())
                    ? "TypeScript in node_modules"
                    : null;
    if (kind != null) {
      problems.add(refusal(node + " does not run " + kind + ADVICE, 0, 0));
      return;
    }
    Position syntax = target.transformsTypes() ? null : parse(file).firstToCompile();
    if (syntax != null) {
      problems.add(
          refusal(
              node + " only takes types away, and this syntax needs more" + ADVICE,
              syntax.line(),
              syntax.column()));
    }
    for (Edge edge : needs.edges()) {
      if (isNeededModule(edge)
          && !edge.specifier().startsWith("/")
          && !locator.isFoundByNode(edge.specifier(), file, edge.isImport())) {
        problems.add(
            refusal(
                node + " does not find \"" + edge.specifier() + "\" as a compiler does" + ADVICE,
                edge.line(),
                edge.column()));
      }
    }
  }

  private Tree parse(String file) throws IOException {
    return Tree.parse(read(file), Dialect.of(file));
  }

  static boolean isNeededModule(Edge edge) {
    return edge.type() == Reason.Type.DEPENDENCY
        && edge.certainty().isNeeded()
        && !edge.specifier().isEmpty();
  }

  static Problem refusal(String message, int line, int column) {
    return new Problem(WarningCode.REFUSED_BY_NODE, message, false, line, column);
  }
}
