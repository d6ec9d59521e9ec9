package dev.nodetrace.cli.internal.output;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.resolver.internal.JsonText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** A trace as JSON, with the field names of nft, and a line for each reason and warning. */
public final class JsonFormat {
  private JsonFormat() {}

  static void print(TraceResult result, Terminal out) {
    out.print("{\"version\":1,\n\"fileList\":").print(JsonText.array(result.fileList()));
    out.print(",\n\"esmFileList\":").print(JsonText.array(result.esmFileList()));
    out.print(",\n\"emptyFolders\":").print(JsonText.array(result.emptyFolders()));
    out.print(",\n\"reasons\":{");
    String separator = "\n";
    for (Map.Entry<String, Reason> entry : result.reasons().entrySet()) {
      Reason reason = entry.getValue();
      out.print(separator).print(JsonText.quote(entry.getKey()));
      out.print(":{\"type\":").print(JsonText.array(typesOf(reason)));
      out.print(reason.ignored() ? ",\"ignored\":true" : ",\"ignored\":false");
      out.print(",\"parents\":").print(JsonText.array(reason.parents()));
      Reason.Cause bound = reason.bound().orElse(null);
      if (bound != null) {
        out.print(
            ",\"bound\":{\"file\":"
                + JsonText.quote(bound.parent())
                + ",\"line\":"
                + bound.line()
                + "}");
      }
      out.print("}");
      separator = ",\n";
    }
    out.print("},\n\"warnings\":").print(array(result.warnings()));
    out.print(",\n\"notices\":").print(array(result.notices())).println("}");
  }

  public static String nameOf(Reason.Type type) {
    return type.name().toLowerCase(Locale.ROOT);
  }

  static String array(List<Warning> warnings) {
    StringJoiner json = new StringJoiner(",\n", "[", "]");
    for (Warning warning : warnings) {
      json.add(
          ("{\"code\":" + JsonText.quote(warning.code()))
              + (",\"file\":" + JsonText.quote(warning.file()))
              + (",\"line\":" + warning.line())
              + (",\"column\":" + warning.column())
              + (",\"message\":" + JsonText.quote(warning.message()) + "}"));
    }
    return json.toString();
  }

  private static List<String> typesOf(Reason reason) {
    List<String> names = new ArrayList<>(2);
    for (Reason.Type type : reason.type()) {
      names.add(nameOf(type));
    }
    return names;
  }
}
