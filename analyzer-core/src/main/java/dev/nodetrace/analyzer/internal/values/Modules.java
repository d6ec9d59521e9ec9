package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.model.Neighbours;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Rule;
import dev.nodetrace.analyzer.internal.model.Rules;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.syntax.Binding;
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
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values that cross module boundaries. Other files are read only when a value is forced. */
public final class Modules {
  private static final int MAX_FILES = 48;
  private static final Value NOT_READ = new Unknown("it comes from another module", true);

  private final Session session;
  private final Neighbours neighbours;
  private final Map<String, Optional<Tree>> trees = new HashMap<>();
  private final Map<Node, List<Node>> changesByOwner = new HashMap<>();
  private final Map<Node, List<Node>> replacementsByOwner = new HashMap<>();
  private boolean mayRead = true;

  Modules(Session session, Source own, Neighbours neighbours) {
    this.session = session;
    this.neighbours = neighbours;
    trees.put(own.path(), Optional.of(own.tree()));
  }

  /** From now on, files that have not been read yet count as unknown. */
  public void stopReading() {
    mayRead = false;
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
          String builtin = builtinName(specifier);
          if (builtin != null) {
            return Values.builtin(builtin);
          }
          return new Imported(specifier, true, () -> content(specifier, anchor, isImport));
        });
  }

  /** The modelled module that a specifier names or stands in for. */
  public @Nullable String builtinName(String specifier) {
    return builtinName(specifier, session.options.rules());
  }

  public static @Nullable String builtinName(String specifier, Rules rules) {
    String name = NodeApi.module(specifier);
    for (Rule rule : rules.about(specifier)) {
      if (!rule.behavesLike().isEmpty()) {
        name = NodeApi.module(rule.behavesLike());
      }
    }
    return name;
  }

  @Nullable String resolve(String specifier, String anchor, boolean isImport) {
    return neighbours.resolve(specifier, anchor, isImport);
  }

  Value content(String specifier, String anchor, boolean isImport) {
    String path = mayRead ? resolve(specifier, anchor, isImport) : null;
    Tree tree = path == null ? null : treeOf(path);
    return tree == null ? NOT_READ : exportsOf(tree.root());
  }

  @Nullable Tree treeOf(String path) {
    if (!trees.containsKey(path) && trees.size() < MAX_FILES) {
      Source source = neighbours.load(path);
      trees.put(
          path,
          source == null ? Optional.empty() : Optional.of(session.adopt(source.tree(), path)));
    }
    return trees.getOrDefault(path, Optional.empty()).orElse(null);
  }

  /** The value of an IMPORT_SPECIFIER's variable, or what an EXPORT_SPECIFIER re-exports. */
  Value importedBy(Node specifier) {
    Value module = moduleOf(specifier.parent());
    String name = specifier.child(0).text();
    return name.equals("*") ? module : session.member(module, name);
  }

  private Value moduleOf(Node declaration) {
    String specifier = declaration.child(declaration.childCount() - 1).text();
    return load(Values.text(specifier), session.pathOf(declaration), true);
  }

  /** What loading a module gives: its first exports object, and whatever replaces that. */
  Value exportsOf(Node owner) {
    List<Value> values = new ArrayList<>(List.of(new Exports(owner)));
    for (Node replacement : replacementsOf(owner)) {
      if (session.conditions.isReachable(replacement)) {
        values.add(session.evaluate(replacement, session.top));
      }
    }
    return Values.union(values);
  }

  Value member(ModuleObject module, @Nullable String name) {
    String path = session.pathOf(module.owner());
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
    Value written = session.mutations.written(changesOf(owner), name, session.top);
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
            own.add(session.evaluate(statement.child(0), session.top));
          } else if (statement.has(Flag.ASSIGNED)) {
            own.add(session.member(session.evaluate(statement.child(0), session.top), name));
          }
        }
        case EXPORT_DECLARATION -> addDeclared(statement.child(0), name, own);
        case EXPORT_NAMES, EXPORT_FROM -> {
          addSpecified(statement, name, own);
          if (statement.has(Flag.STAR)) {
            starred.add(session.properties.member(moduleOf(statement), name));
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
      Node target = each.child(0);
      for (Node variable :
          target.is(Kind.IDENTIFIER) ? List.of(target) : target.descendants(Kind.IDENTIFIER)) {
        Binding binding = name == null || variable.isNamed(name) ? variable.binding() : null;
        for (Node write : binding == null ? List.<Node>of() : binding.writes()) {
          values.add(session.variables.ofTarget(write, session.top));
        }
      }
    }
  }

  private void addSpecified(Node statement, @Nullable String name, List<Value> values) {
    for (Node specifier : statement.children()) {
      if (specifier.is(Kind.EXPORT_SPECIFIER)
          && (name == null || specifier.child(1).isNamed(name))) {
        values.add(
            statement.is(Kind.EXPORT_FROM)
                ? importedBy(specifier)
                : session.evaluate(specifier.child(0), session.top));
      }
    }
  }

  private List<Node> replacementsOf(Node owner) {
    List<Node> replacements = replacementsByOwner.get(owner);
    if (replacements == null) {
      replacements = new ArrayList<>();
      for (Node access : moduleExports(owner)) {
        if (Syntax.isAssigned(access)) {
          replacements.add(access.parent().child(1));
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
      if ("exports".equals(Syntax.memberName(module.parent()))) {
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
      changes = Mutations.changesAmong(session.mutations.aliases(origins));
      changesByOwner.put(owner, changes);
    }
    return changes;
  }

  /** The uses of {@code module} or {@code exports}: by name in a file, by position in a bundle. */
  private static List<Node> variable(Node owner, String name, int position) {
    if (owner.is(Kind.FUNCTION)) {
      return ModuleTables.readsOfParameter(owner, position);
    }
    List<Node> uses = new ArrayList<>();
    for (Node use : owner.tree().named(name)) {
      if (use.is(Kind.IDENTIFIER) && (use.binding() == null || isOutermostParameter(use))) {
        uses.add(use);
      }
    }
    return uses;
  }

  /** As in a UMD factory, which is handed the real thing under the same name. */
  private static boolean isOutermostParameter(Node identifier) {
    Node declaration = Objects.requireNonNull(identifier.binding()).writes().get(0).parent();
    Node function = declaration.parent();
    return declaration.is(Kind.PARAMETERS)
        && function.parent().is(Kind.CALL)
        && function.function().is(Kind.PROGRAM);
  }
}
