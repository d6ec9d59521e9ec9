package dev.nodetrace.internal.start;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.syntax.Dialect;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Operator;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.settings.SettingsText;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import dev.nodetrace.internal.start.shell.Scope;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The maps, lists and strings that a wrapper's file of settings holds, be it JSON, YAML or a script
 * that exports a literal. What a script works out as it runs is a hole.
 */
final class SettingsObject {
  /** An object has this key if it may have others than those that are seen. */
  static final String UNKNOWN_KEYS = Scope.COMPUTED;

  private static final int MAX_STEPS = 20_000;
  private static final int MAX_DEPTH = 32;
  private static final int MAX_TEXT_LENGTH = 4096;

  private final Tree tree;
  private final String folder;
  private int steps;

  private SettingsObject(Tree tree, Path file) {
    this.tree = tree;
    this.folder = String.valueOf(file.getParent());
  }

  /** Null if there is no such file. */
  static @Nullable Object in(Path file, StartFiles files) {
    String text = files.text(file);
    if (text == null) {
      return null;
    }
    String name = file.toString();
    Object value;
    if (name.endsWith(".yml") || name.endsWith(".yaml")) {
      value = SettingsText.yamlIn(text);
    } else {
      String script = FileTypes.isScript(name) ? text : "module.exports=" + text;
      Tree tree = Tree.parse(script.getBytes(UTF_8), Dialect.of("settings.js"));
      value = tree.error() == null ? new SettingsObject(tree, file).exported() : null;
    }
    if (!(value instanceof Map<?, ?> || value instanceof List<?>)) {
      throw new NotUnderstood("\"" + file.getFileName() + "\" holds no plain object of settings");
    }
    return value;
  }

  private @Nullable Object exported() {
    Object value = null;
    for (Node statement : tree.root().children()) {
      if (statement.is(Kind.EXPORT_DEFAULT)) {
        value = valueOf(statement.child(0), 0);
      } else if (statement.is(Kind.ASSIGN) && statement.target().is(Kind.MEMBER)) {
        Node name = statement.target().property();
        if (name.isNamed("exports")) {
          value = valueOf(statement.value(), 0);
        } else if (name.isNamed("apps")) {
          value = Map.of("apps", valueOf(statement.value(), 0));
        }
      }
    }
    return value;
  }

  private Object valueOf(Node node, int depth) {
    if (depth > MAX_DEPTH || ++steps > MAX_STEPS) {
      return Scope.COMPUTED;
    }
    return switch (node.kind()) {
      case STRING -> node.text();
      case NUMBER, TRUE, FALSE, NULL ->
          new String(tree.source(), node.start(), node.end() - node.start(), UTF_8);
      case ARRAY -> node.children().stream().map(item -> valueOf(item, depth + 1)).toList();
      case OBJECT -> objectOf(node, depth + 1);
      case IDENTIFIER -> node.isNamed("__dirname") ? folder : constantOf(node, depth + 1);
      case TEMPLATE -> joined(node.children(), "", depth + 1);
      case BINARY ->
          node.operator() == Operator.ADD ? joined(node.children(), "", depth + 1) : Scope.COMPUTED;
      case CALL ->
          isPathFromFolder(node) ? joined(node.arguments(), "/", depth + 1) : Scope.COMPUTED;
      default -> Scope.COMPUTED;
    };
  }

  private Map<String, Object> objectOf(Node object, int depth) {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (Node property : object.children()) {
      if (property.is(Kind.PROPERTY) && property.key().is(Kind.NAME)) {
        fields.put(property.key().text(), valueOf(property.lastChild(), depth));
      } else if (property.is(Kind.SPREAD)
          && valueOf(property.child(0), depth) instanceof Map<?, ?> spread) {
        spread.forEach((key, value) -> fields.put(String.valueOf(key), value));
      } else {
        fields.put(UNKNOWN_KEYS, "");
      }
    }
    return fields;
  }

  /** The value of a name that is given once, and of which no member is ever used. */
  private Object constantOf(Node name, int depth) {
    Node value = null;
    for (Node use : tree.named(name.text())) {
      steps++;
      Node parent = use.parent();
      if (!use.is(Kind.IDENTIFIER)) {
        continue;
      }
      if (parent.is(Kind.DECLARATOR) && use.isTarget() && value == null) {
        value = parent.lastChild();
      } else if (use.isTarget() || parent.is(Kind.MEMBER) || parent.is(Kind.INDEX)) {
        return Scope.COMPUTED;
      }
    }
    return value == null ? Scope.COMPUTED : valueOf(value, depth);
  }

  /** For {@code path.join(__dirname, "dist")}. */
  private static boolean isPathFromFolder(Node call) {
    Node name = call.callee().is(Kind.MEMBER) ? call.callee().property() : call.callee();
    return (name.isNamed("join") || name.isNamed("resolve"))
        && call.argumentCount() > 0
        && call.argument(0).isNamed("__dirname");
  }

  private String joined(List<Node> parts, String separator, int depth) {
    String text =
        parts.stream()
            .map(part -> valueOf(part, depth) instanceof String known ? known : Scope.COMPUTED)
            .collect(Collectors.joining(separator));
    return text.length() > MAX_TEXT_LENGTH ? Scope.COMPUTED : text;
  }
}
