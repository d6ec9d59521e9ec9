package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.guesses.BundleGuesses;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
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
 * Evaluates bundles that keep their modules in a table of functions, as those of webpack and
 * browserify do. The code that calls these functions is often in another file, so {@link
 * BundleGuesses} knows a table by its shape.
 */
public final class BundleTables {
  private static final int MAX_SMALL_TABLE = 32;

  private final EvaluationContext context;
  private final Map<Node, Boolean> isTable = new HashMap<>();
  private final Map<Node, Optional<Node>> tableByLoader = new HashMap<>();

  BundleTables(EvaluationContext context) {
    this.context = context;
  }

  /** What a bundle's runtime passes to a module's function; null if the function is not one. */
  @Nullable Value parameter(Node function, int index) {
    if (BundleGuesses.browserifyMap(function) != null) {
      return index == 0 ? new Builtin("require", context.pathOf(function)) : Values.FROM_CALLERS;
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

  /**
   * Whether a function is a named property of an object that is small enough to be written by hand.
   */
  static boolean isInSmallTable(Node function) {
    Node property = function.parent();
    String key = property.is(Kind.PROPERTY) ? CodeShapes.key(property) : null;
    return key != null
        && !key.isEmpty()
        && Character.isJavaIdentifierStart(key.charAt(0))
        && property.parent().childCount() <= MAX_SMALL_TABLE;
  }

  /** Whether the browserify module around a node finds the specifier inside its bundle. */
  public static boolean isBundled(Node node, String specifier) {
    for (Node at = node.function(); at.is(Kind.FUNCTION); at = at.function()) {
      Node map = BundleGuesses.browserifyMap(at);
      if (map != null) {
        for (Node entry : map.children()) {
          if (entry.is(Kind.PROPERTY) && entry.key().isNamed(specifier)) {
            return entry.value().is(Kind.NUMBER) || entry.value().is(Kind.STRING);
          }
        }
        return false;
      }
    }
    return false;
  }

  private boolean isTable(Node collection) {
    return isTable.computeIfAbsent(collection, BundleGuesses::isWebpackTable);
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
    if (loader.node().parameters().childCount() != 1) {
      return Optional.empty();
    }
    for (Node id : CodeShapes.readsOfParameter(loader.node(), 0)) {
      Node entry = id.parent();
      boolean isCalled =
          CodeShapes.isCallee(entry) || "call".equals(CodeShapes.memberName(entry.parent()));
      if (entry.is(Kind.INDEX) && id.indexInParent() == 1 && isCalled) {
        for (Value option : Values.options(context.evaluate(entry.object(), loader.frame()))) {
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
        return withoutUnusedExports(context.modules.exportsOf(table.child(index)));
      }
    } else if (key != null) {
      for (Node entry : table.children()) {
        if (entry.key().isNamed(key)) {
          return withoutUnusedExports(context.modules.exportsOf(entry.value()));
        }
      }
    }
    return Values.FROM_CALLERS;
  }

  /**
   * For {@code module.exports = require("fs")} in a bundle, drops the first, empty exports object.
   */
  private static Value withoutUnusedExports(Value exports) {
    List<Value> options = Values.options(exports);
    return options.size() == 2 && options.get(1) instanceof Builtin ? options.get(1) : exports;
  }
}
