package dev.nodetrace.cli.internal.output;

import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.console.Terminal;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * The formats of {@code print --format}. A new one needs a constant and a case in {@link #print}.
 */
public enum PrintFormat {
  LIST,
  JSON,
  GRAPH,
  NFT,
  DOT,
  MERMAID;

  /** The names as the help shows them, such as {@code list|json}. */
  public static String choices() {
    StringJoiner names = new StringJoiner("|");
    for (PrintFormat format : values()) {
      names.add(format.name().toLowerCase(Locale.ROOT));
    }
    return names.toString();
  }

  /** The format for one of the {@link #choices}. */
  public static PrintFormat named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  public void print(TraceResult result, Terminal out) {
    switch (this) {
      case LIST -> {
        for (String file : result.fileList()) {
          out.printName(file);
        }
      }
      case JSON -> JsonFormat.print(result, out);
      case GRAPH -> GraphFormats.printJson(result, out);
      case NFT -> NftFormats.printList(result, out);
      case DOT -> GraphFormats.printDot(result, out);
      case MERMAID -> GraphFormats.printMermaid(result, out);
    }
  }
}
