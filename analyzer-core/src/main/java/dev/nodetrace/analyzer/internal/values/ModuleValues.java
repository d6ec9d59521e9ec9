package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Limit;
import dev.nodetrace.analyzer.internal.model.OtherFiles;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Flag;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Exports;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.ModuleObject;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Value.Unknown;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Evaluates what modules export and import. Another file is read only when its value is forced. */
public final class ModuleValues {
  private static final int MAX_FILES = 1_000;
  private static final Value NOT_READ =
      new Unknown("it comes from another module", Holes.FROM_CALLERS);

  private final EvaluationContext context;
  private final OtherFiles otherFiles;
  private final Map<String, Optional<Tree>> trees = new HashMap<>();
  private final Map<Node, List<Node>> changesByOwner = new HashMap<>();
  private final Map<Node, List<Node>> replacementsByOwner = new HashMap<>();

  ModuleValues(EvaluationContext context, Source own, OtherFiles otherFiles) {
    this.context = context;
    this.otherFiles = otherFiles;
    trees.put(own.path(), Optional.of(own.tree()));
  }

  /** The result of loading a module. */
  Value load(Value specifiers, String anchor, boolean isImport) {
    return Values.map(
        specifiers,
        option -> {
          String specifier = Values.knownText(option);
          if (specifier == null) {
            return option instanceof Unknown ? option : NOT_READ;
          }
          String builtin = context.options.rules().builtinModule(specifier);
          if (builtin != null) {
            return Values.builtin(builtin);
          }
          return new Imported(specifier, true, () -> content(specifier, anchor, isImport));
        });
  }

  @Nullable String resolve(String specifier, String anchor, boolean isImport) {
    return otherFiles.resolve(specifier, anchor, isImport);
  }

  Value content(String specifier, String anchor, boolean isImport) {
    String path = resolve(specifier, anchor, isImport);
    Tree tree = path == null ? null : treeOf(path);
    if (tree != null) {
      return exportsOf(tree.root());
    }
    Limit limit = path == null ? null : whyUnread(path);
    return limit == null ? NOT_READ : Values.cutBy(limit);
  }

  @Nullable Tree treeOf(String path) {
    if (!trees.containsKey(path) && trees.size() < MAX_FILES) {
      Source source = otherFiles.load(path);
      trees.put(
          path,
          source == null ? Optional.empty() : Optional.of(context.adopt(source.tree(), path)));
    }
    return trees.getOrDefault(path, Optional.empty()).orElse(null);
  }

  /**
   * The limit for which {@link #treeOf} gave no tree. Null if the file is no source, such as an
   * addon.
   */
  @Nullable Limit whyUnread(String path) {
    if (!trees.containsKey(path)) {
      return Limit.OTHER_FILES;
    }
    return otherFiles.isTooLarge(path) ? Limit.FILE_SIZE : null;
  }

  /** The value of an IMPORT_SPECIFIER's variable, or what an EXPORT_SPECIFIER re-exports. */
  Value importedBy(Node specifier) {
    Value module = moduleOf(specifier.parent());
    String name = specifier.key().text();
    return name.equals("*") ? module : context.member(module, name);
  }

  private Value moduleOf(Node declaration) {
    String specifier = declaration.lastChild().text();
    return load(Values.text(specifier), context.pathOf(declaration), true);
  }

  /**
   * What loading a module gives: its first exports object, or what is assigned to {@code
   * module.exports}.
   *
   * @param owner the PROGRAM of a file, or the FUNCTION of a module in a bundle
   */
  Value exportsOf(Node owner) {
    List<Value> values = new ArrayList<>(List.of(new Exports(owner)));
    for (Node replacement : replacementsOf(owner)) {
      if (context.conditions.isReachable(replacement)) {
        values.add(context.evaluate(replacement, context.top));
      }
    }
    return Values.union(values);
  }

  Value member(ModuleObject module, @Nullable String name) {
    String path = context.pathOf(module.owner());
    return switch (name == null ? "" : name) {
      case "exports" -> exportsOf(module.owner());
      case "require" -> new Builtin("require", path);
      case "filename" -> new Text(path, true);
      case "path" -> new Text(PosixPaths.dirname(path), true);
      case "constructor" -> Values.builtin("module");
      default -> Values.DYNAMIC;
    };
  }

  Value member(Exports exports, @Nullable String name) {
    Node owner = exports.owner();
    if (owner.is(Kind.PROGRAM) && owner.tree().isModule()) {
      return exportedByDeclaration(owner, name);
    }
    Value written = context.mutations.written(changesOf(owner), name, context.top);
    // The default export of a CommonJS module is the module.
    return "default".equals(name) && Values.options(written).isEmpty() ? exportsOf(owner) : written;
  }

  private Value exportedByDeclaration(Node program, @Nullable String name) {
    List<Value> own = new ArrayList<>();
    List<Value> starred = new ArrayList<>();
    for (Node statement : program.children()) {
      switch (statement.kind()) {
        case EXPORT_DEFAULT -> {
          if (name == null || name.equals("default")) {
            own.add(context.evaluate(statement.operand(), context.top));
          } else if (statement.has(Flag.ASSIGNED)) {
            own.add(context.member(context.evaluate(statement.operand(), context.top), name));
          }
        }
        case EXPORT_DECLARATION -> addDeclared(statement.operand(), name, own);
        case EXPORT_NAMES, EXPORT_FROM -> {
          addSpecified(statement, name, own);
          if (statement.has(Flag.STAR)) {
            starred.add(context.properties.member(moduleOf(statement), name));
          }
        }
        default -> {}
      }
    }
    return Values.union(own.isEmpty() ? starred : own);
  }

  private void addDeclared(Node declaration, @Nullable String name, List<Value> values) {
    List<Node> declared =
        declaration.is(Kind.VARIABLES) ? declaration.children() : List.of(declaration);
    for (Node each : declared) {
      Node target = each.is(Kind.DECLARATOR) ? each.target() : each.name();
      for (Node variable :
          target.is(Kind.IDENTIFIER) ? List.of(target) : target.descendants(Kind.IDENTIFIER)) {
        Binding binding = name == null || variable.isNamed(name) ? variable.binding() : null;
        for (Node write : binding == null ? List.<Node>of() : binding.writes()) {
          values.add(context.variables.ofTarget(write, context.top));
        }
      }
    }
  }

  private void addSpecified(Node statement, @Nullable String name, List<Value> values) {
    for (Node specifier : statement.children()) {
      if (specifier.is(Kind.EXPORT_SPECIFIER)
          && (name == null || specifier.value().isNamed(name))) {
        values.add(
            statement.is(Kind.EXPORT_FROM)
                ? importedBy(specifier)
                : context.evaluate(specifier.key(), context.top));
      }
    }
  }

  private List<Node> replacementsOf(Node owner) {
    List<Node> replacements = replacementsByOwner.get(owner);
    if (replacements == null) {
      replacements = new ArrayList<>();
      for (Node access : moduleExports(owner)) {
        if (CodeShapes.isAssigned(access)) {
          replacements.add(access.parent().value());
        }
      }
      replacementsByOwner.put(owner, replacements);
    }
    return replacements;
  }

  /** Each {@code module.exports} of a module. */
  private static List<Node> moduleExports(Node owner) {
    List<Node> accesses = new ArrayList<>();
    for (Node module : variable(owner, "module", 0)) {
      if ("exports".equals(CodeShapes.memberName(module.parent()))) {
        accesses.add(module.parent());
      }
    }
    return accesses;
  }

  private List<Node> changesOf(Node owner) {
    List<Node> changes = changesByOwner.get(owner);
    if (changes == null) {
      List<Node> origins = moduleExports(owner);
      origins.addAll(variable(owner, "exports", 1));
      changes = Mutations.changesAmong(context.mutations.aliases(origins));
      changesByOwner.put(owner, changes);
    }
    return changes;
  }

  /** The uses of {@code module} or {@code exports}: by name in a file, by position in a bundle. */
  private static List<Node> variable(Node owner, String name, int position) {
    if (owner.is(Kind.FUNCTION)) {
      return CodeShapes.readsOfParameter(owner, position);
    }
    List<Node> uses = new ArrayList<>();
    for (Node use : owner.tree().named(name)) {
      if (use.is(Kind.IDENTIFIER) && use.binding() == null) {
        uses.add(use);
      }
    }
    return uses;
  }
}
