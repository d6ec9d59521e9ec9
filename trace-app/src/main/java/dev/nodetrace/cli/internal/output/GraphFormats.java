package dev.nodetrace.cli.internal.output;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.resolver.internal.JsonText;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;

/** The listed files as a graph, with an arrow from each file to those it needs. */
final class GraphFormats {
  private GraphFormats() {}

  static void printJson(TraceResult result, Terminal out) {
    StringJoiner edges = new StringJoiner(",\n", "[\n", "]").setEmptyValue("[]");
    for (TraceResult.Edge edge : result.edges()) {
      edges.add(
          ("{\"from\":" + JsonText.quote(edge.from()) + ",\"to\":" + JsonText.quote(edge.to()))
              + (",\"specifier\":" + JsonText.quotedOrNull(edge.specifier()))
              + (",\"kind\":" + JsonText.quote(edge.kind()) + ",\"line\":" + edge.line() + "}"));
    }
    StringJoiner packages = new StringJoiner(",\n", "[\n", "]").setEmptyValue("[]");
    for (TraceResult.Package one : result.packages()) {
      packages.add(
          ("{\"name\":"
                  + JsonText.quote(one.name())
                  + ",\"version\":"
                  + JsonText.quotedOrNull(one.version()))
              + (",\"license\":" + JsonText.quotedOrNull(one.license()) + "}"));
    }
    out.print("{\"version\":1,\n\"edges\":" + edges);
    out.print(",\n\"builtins\":").print(JsonText.array(result.builtins()));
    out.print(",\n\"externals\":").print(JsonText.array(result.externals()));
    out.println(",\n\"packages\":" + packages + "}");
  }

  static void printDot(TraceResult result, Terminal out) {
    out.println("digraph nodetrace {");
    out.println("  rankdir=LR;");
    out.println("  node [shape=box];");
    for (String file : result.fileList()) {
      out.println("  " + dotName(file) + dotAttributes(file, result) + ";");
    }
    forEachEdge(
        result, (from, to) -> out.println("  " + dotName(from) + " -> " + dotName(to) + ";"));
    out.println("}");
  }

  static void printMermaid(TraceResult result, Terminal out) {
    out.println("flowchart LR");
    Map<String, String> ids = new HashMap<>();
    for (String file : result.fileList()) {
      String id = "n" + ids.size();
      ids.put(file, id);
      out.println("  " + id + "[\"" + mermaidLabel(file) + "\"]");
    }
    forEachEdge(result, (from, to) -> out.println("  " + ids.get(from) + " --> " + ids.get(to)));
  }

  private static void forEachEdge(TraceResult result, BiConsumer<String, String> edge) {
    for (Map.Entry<String, Reason> file : result.reasons().entrySet()) {
      for (String parent : file.getValue().parents()) {
        if (result.fileList().contains(file.getKey()) && result.fileList().contains(parent)) {
          edge.accept(parent, file.getKey());
        }
      }
    }
  }

  private static String dotAttributes(String file, TraceResult result) {
    StringJoiner attributes = new StringJoiner(", ", " [", "]").setEmptyValue("");
    // Graphviz takes a name that starts with % for one of its own, and would draw a number.
    if (file.startsWith("%")) {
      attributes.add("label=" + dotName(file));
    }
    if (result.entries().contains(file)) {
      attributes.add("style=bold");
    }
    return attributes.toString();
  }

  private static String dotName(String file) {
    return '"'
        + file.replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("\n", "\\n")
            .replace("&", "&amp;")
        + '"';
  }

  /** Mermaid reads HTML and Markdown in labels, so all but plain characters become entities. */
  private static String mermaidLabel(String file) {
    StringBuilder label = new StringBuilder();
    file.codePoints()
        .forEach(
            c -> {
              if (Character.isLetterOrDigit(c) || " ./-_@+".indexOf(c) >= 0) {
                label.appendCodePoint(c);
              } else {
                label.append('#').append(c).append(';');
              }
            });
    return label.toString();
  }
}
