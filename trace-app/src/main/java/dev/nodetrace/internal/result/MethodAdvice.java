package dev.nodetrace.internal.result;

import dev.nodetrace.Warning;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A warning is written with the flags of the command line. A user of the library gets the builder's
 * methods in their place.
 */
final class MethodAdvice {
  private static final String QUOTED = "('(?:[^']++|'\\\\'')*+'|\"[^\"]*\")";
  private static final Pattern OFFER =
      Pattern.compile("(?:add --include " + QUOTED + "; if not, )?--accept " + QUOTED + "$");
  private static final Map<String, String> METHODS =
      Map.of(
          "with --include",
          "with include()",
          "with --paths",
          "with path()",
          "add --workspace",
          "add workspace(true)",
          "that --env ",
          "that env() ",
          "and to --env",
          "and to env()");

  private MethodAdvice() {}

  static Warning in(Warning warning) {
    String message = warning.message();
    Matcher offer = OFFER.matcher(message);
    String flags = "";
    if (offer.find()) {
      flags =
          (offer.group(1) == null ? "" : "add include(" + literal(offer.group(1)) + "); if not, ")
              + "accept("
              + literal(offer.group(2)).replaceFirst(":", "\", \"")
              + ")";
      message = message.substring(0, offer.start());
    }
    for (Map.Entry<String, String> method : METHODS.entrySet()) {
      message = message.replace(method.getKey(), method.getValue());
    }
    return new Warning(
        warning.code(), warning.file(), warning.line(), warning.column(), message + flags);
  }

  /** A word in a shell's quotes, as a string of Java. */
  private static String literal(String quoted) {
    String text = quoted.substring(1, quoted.length() - 1).replace("'\\''", "'");
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
