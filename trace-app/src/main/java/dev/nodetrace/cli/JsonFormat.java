package dev.nodetrace.cli;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** A trace as JSON, with the field names of nft, and a line for each reason and warning. */
final class JsonFormat {
  private JsonFormat() {}

  static void print(TraceResult result, Terminal out) {
    out.print("{\"version\":1,\n\"fileList\":").print(Json.array(result.fileList()));
    out.print(",\n\"esmFileList\":").print(Json.array(result.esmFileList()));
    out.print(",\n\"reasons\":{");
    String separator = "\n";
    for (Map.Entry<String, Reason> entry : result.reasons().entrySet()) {
      Reason reason = entry.getValue();
      out.print(separator).print(Json.quote(entry.getKey()));
      out.print(":{\"type\":").print(Json.array(typesOf(reason)));
      out.print(reason.ignored() ? ",\"ignored\":true" : ",\"ignored\":false");
      out.print(",\"parents\":").print(Json.array(reason.parents())).print("}");
      separator = ",\n";
    }
    out.print("},\n\"warnings\":").print(array(result.warnings()));
    out.print(",\n\"notices\":").print(array(result.notices())).println("}");
  }

  static String nameOf(Reason.Type type) {
    return type.name().toLowerCase(Locale.ROOT);
  }

  static String array(List<Warning> warnings) {
    StringJoiner json = new StringJoiner(",\n", "[", "]");
    for (Warning warning : warnings) {
      json.add(
          ("{\"code\":" + Json.quote(warning.code()))
              + (",\"file\":" + Json.quote(warning.file()))
              + (",\"line\":" + warning.line())
              + (",\"column\":" + warning.column())
              + (",\"message\":" + Json.quote(warning.message()) + "}"));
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
