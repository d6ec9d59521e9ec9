package dev.nodetrace.modules;

import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.Flag;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.resolver.internal.JsonText;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites a module as a function that Rhino can compile, with every line where it was. */
final class RhinoSource {
  /** Stands for {@code import()}. */
  static final String IMPORT = "$nodetrace$import";

  /** Stands for {@code import.meta}. */
  static final String META = "$nodetrace$meta";

  private static final String LINK = "$nodetrace$link";
  private static final String COPY = "$nodetrace$copy";
  private static final String DEFAULT = "$nodetrace$default";
  private static final Pattern EXPORT_DEFAULT =
      Pattern.compile("export(?:\\s++|//.*+|/\\*(?s:.*?)\\*/)*+default");

  private final ParsedText parsed;
  private final Edits edits;

  private RhinoSource(ParsedText parsed) {
    this.parsed = parsed;
    this.edits = new Edits(parsed.text);
  }

  /** A function of CommonJS's five variables. */
  static String ofCommonJs(ParsedText parsed) {
    return "function (exports, require, module, __filename, __dirname) {"
        + new RhinoSource(parsed).body()
        + "\n}";
  }

  /**
   * A function of one callback, which it calls before anything else with a name and a getter for
   * each export of its own. Imported names are left for the function's scope to supply.
   */
  static String ofEsModule(ParsedText parsed, List<ModuleExport> exports) {
    StringJoiner getters = new StringJoiner(", ");
    for (ModuleExport export : exports) {
      if (export.from().isEmpty()) {
        getters.add(JsonText.quote(export.name()) + ", () => " + export.local().orElse(DEFAULT));
      }
    }
    return "function ("
        + LINK
        + ") {'use strict'; "
        + LINK
        + "("
        + getters
        + ");"
        + new RhinoSource(parsed).body()
        + "\n}";
  }

  private String body() {
    if (parsed.text.startsWith("#!")) {
      edits.replace(0, 2, "//");
    }
    for (Node node : parsed.tree.ofKind(Kind.values())) {
      int start = parsed.index(node.start());
      switch (node.kind()) {
        case IMPORT, EXPORT_FROM, EXPORT_NAMES ->
            edits.replace(start, parsed.index(node.end()), ";");
        case EXPORT_DECLARATION -> replaceKeyword(start, "export", ";");
        case EXPORT_DEFAULT -> exportDefault(start, node.child(0));
        case IMPORT_META -> edits.replace(start, parsed.index(node.end()), META);
        case DYNAMIC_IMPORT -> replaceKeyword(start, "import", IMPORT);
        // Rhino's const keeps its first value when a loop runs it again, and cannot head a loop.
        case VARIABLES -> replaceKeyword(start, "const", "let  ");
        case LOOP, FOR_IN, FOR_OF -> copyCapturedVariables(node);
        default -> {}
      }
    }
    return edits.apply();
  }

  private void replaceKeyword(int start, String keyword, String replacement) {
    if (parsed.text.startsWith(keyword, start)) {
      edits.replace(start, start + keyword.length(), replacement);
    }
  }

  /** Rhino shares a loop's let between iterations, so closures in the body get a copy of it. */
  private void copyCapturedVariables(Node loop) {
    Node head = loop.child(0);
    Node body = loop.child(loop.childCount() - 1);
    int start = parsed.index(body.start());
    int end = parsed.index(loop.end());
    if (!head.is(Kind.VARIABLES)
        || parsed.text.substring(parsed.index(body.end()), end).contains(")")) {
      return;
    }
    List<String> names =
        head.descendants(Kind.IDENTIFIER).stream()
            .map(Node::binding)
            .filter(
                variable ->
                    variable != null && variable.scope().equals(loop) && needsCopy(variable, body))
            .map(Binding::name)
            .distinct()
            .toList();
    for (String name : names) {
      edits.replace(
          start, start, "{let " + COPY + " = " + name + "; {let " + name + " = " + COPY + "; ");
      edits.replace(end, end, "}}");
    }
  }

  private static boolean needsCopy(Binding variable, Node body) {
    return variable.writes().stream().noneMatch(body::contains)
        && variable.reads().stream().anyMatch(read -> body.contains(read.function()));
  }

  private void exportDefault(int start, Node value) {
    Matcher keywords = EXPORT_DEFAULT.matcher(parsed.text).region(start, parsed.text.length());
    if (!keywords.lookingAt()) {
      return;
    }
    boolean declaration = value.has(Flag.DECLARATION);
    edits.replace(start, keywords.end(), declaration ? ";" : ";var " + DEFAULT + " = ");
    if (declaration && value.is(Kind.FUNCTION) && value.child(0).is(Kind.EMPTY)) {
      // Given a name, it is hoisted as the anonymous declaration would be.
      int parameters = parsed.index(value.child(1).start());
      edits.replace(parameters, parameters, " " + DEFAULT);
    }
  }
}
