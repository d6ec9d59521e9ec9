package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Exports;
import dev.nodetrace.analyzer.internal.values.Value.ModuleObject;
import dev.nodetrace.analyzer.internal.values.Value.TableLoader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Bundles that keep their modules in a table of functions, as webpack's and browserify's do. The
 * runtime that calls them is often in another file, so the table is known by its shape.
 */
public final class ModuleTables {
  private final Session session;
  private final Map<Node, Boolean> isTable = new HashMap<>();
  private final Map<Node, Optional<Node>> tableByLoader = new HashMap<>();

  ModuleTables(Session session) {
    this.session = session;
  }

  /** What a bundle's runtime passes to a module's function; null if the function is not one. */
  @Nullable Value parameter(Node function, int index) {
    if (dependencyMap(function) != null) {
      return index == 0 ? new Builtin("require", session.pathOf(function)) : Values.OPEN;
    }
    Node table =
        function.parent().is(Kind.PROPERTY) ? function.parent().parent() : function.parent();
    if (index > 2 || !(table.is(Kind.OBJECT) || table.is(Kind.ARRAY)) || !isTable(table)) {
      return null;
    }
    return switch (index) {
      case 0 -> new ModuleObject(function);
      case 1 -> new Exports(function);
      default -> new TableLoader(table);
    };
  }

  /** The map of specifiers in browserify's {@code id: [function (require) {…}, {"./x": 2}]}. */
  public static @Nullable Node dependencyMap(Node function) {
    Node pair = function.parent();
    return function.is(Kind.FUNCTION)
            && pair.is(Kind.ARRAY)
            && pair.childCount() == 2
            && pair.child(1).is(Kind.OBJECT)
            && pair.parent().is(Kind.PROPERTY)
            && pair.parent().parent().parent().is(Kind.CALL)
        ? pair.child(1)
        : null;
  }

  /** Whether the browserify module around a node finds the specifier inside its bundle. */
  public static boolean isBundled(Node node, String specifier) {
    for (Node at = node.function(); at.is(Kind.FUNCTION); at = at.function()) {
      Node map = dependencyMap(at);
      if (map != null) {
        for (Node entry : map.children()) {
          if (entry.is(Kind.PROPERTY) && entry.child(0).isNamed(specifier)) {
            return entry.child(1).is(Kind.NUMBER) || entry.child(1).is(Kind.STRING);
          }
        }
        return false;
      }
    }
    return false;
  }

  private boolean isTable(Node collection) {
    return isTable.computeIfAbsent(collection, ModuleTables::looksLikeTable);
  }

  /** Only functions, one of which sets its first parameter's exports or calls its third. */
  private static boolean looksLikeTable(Node collection) {
    boolean hasModule = false;
    for (Node entry : collection.children()) {
      Node function = entry.is(Kind.PROPERTY) ? entry.child(1) : entry;
      if (function.is(Kind.FUNCTION)) {
        hasModule = hasModule || looksLikeModule(function);
      } else if (!function.is(Kind.EMPTY)) {
        return false;
      }
    }
    return hasModule;
  }

  private static boolean looksLikeModule(Node function) {
    for (Node module : readsOfParameter(function, 0)) {
      if ("exports".equals(Syntax.memberName(module.parent()))) {
        return true;
      }
    }
    for (Node loader : readsOfParameter(function, 2)) {
      Node use = loader.parent();
      if ("d".equals(Syntax.memberName(use))
          || (Syntax.isCallee(loader) && use.childCount() == 2 && use.child(1).is(Kind.NUMBER))) {
        return true;
      }
    }
    return false;
  }

  public static List<Node> readsOfParameter(Node function, int index) {
    Node parameters = function.child(1);
    boolean declared =
        index < parameters.childCount() && parameters.child(index).is(Kind.IDENTIFIER);
    Binding binding = declared ? parameters.child(index).binding() : null;
    return binding == null ? List.of() : binding.reads();
  }

  /** The table that a function loads from, as {@code table[id](…)} with its first parameter. */
  @Nullable Node loadedBy(Allocated loader) {
    Optional<Node> known = tableByLoader.get(loader.node());
    if (known == null) {
      tableByLoader.put(loader.node(), Optional.empty());
      known = findTable(loader);
      tableByLoader.put(loader.node(), known);
    }
    return known.orElse(null);
  }

  private Optional<Node> findTable(Allocated loader) {
    if (loader.node().child(1).childCount() != 1) {
      return Optional.empty();
    }
    for (Node id : readsOfParameter(loader.node(), 0)) {
      Node entry = id.parent();
      boolean isCalled = Syntax.isCallee(entry) || "call".equals(Syntax.memberName(entry.parent()));
      if (entry.is(Kind.INDEX) && id.indexInParent() == 1 && isCalled) {
        for (Value option : Values.options(session.evaluate(entry.child(0), loader.frame()))) {
          if (option instanceof Allocated made
              && (made.node().is(Kind.OBJECT) || made.node().is(Kind.ARRAY))
              && isTable(made.node())) {
            return Optional.of(made.node());
          }
        }
      }
    }
    return Optional.empty();
  }

  Value exportsOf(Node table, Value id) {
    String key = Values.knownText(id);
    if (key != null && table.is(Kind.ARRAY)) {
      int index = Properties.isIndex(key) ? Integer.parseInt(key) : Integer.MAX_VALUE;
      if (index < table.childCount() && table.child(index).is(Kind.FUNCTION)) {
        return withoutUnusedExports(session.modules.exportsOf(table.child(index)));
      }
    } else if (key != null) {
      for (Node entry : table.children()) {
        if (entry.child(0).isNamed(key)) {
          return withoutUnusedExports(session.modules.exportsOf(entry.child(1)));
        }
      }
    }
    return Values.OPEN;
  }

  /** An external is the builtin itself, not a choice between that and an empty object. */
  private static Value withoutUnusedExports(Value exports) {
    List<Value> options = Values.options(exports);
    return options.size() == 2 && options.get(1) instanceof Builtin ? options.get(1) : exports;
  }
}
