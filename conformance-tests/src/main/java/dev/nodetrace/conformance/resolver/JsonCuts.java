package dev.nodetrace.conformance.resolver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts members out of JSON. It works on the text and uses no parser, since a disagreement may
 * depend on a repeated key or on damage that a parser would lose.
 */
final class JsonCuts {
  private static final Pattern STRING_OR_PUNCTUATION =
      Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"|[{}\\[\\],]");

  private JsonCuts() {}

  /** The text with nothing left, and without each one member or item, shortest first. */
  static List<String> of(String text) {
    List<String> cuts = new ArrayList<>(List.of(""));
    // For each open bracket, this holds the bracket or comma before its current member.
    Deque<Integer> starts = new ArrayDeque<>();
    for (Matcher token = STRING_OR_PUNCTUATION.matcher(text); token.find(); ) {
      char sign = text.charAt(token.start());
      if (",]}".indexOf(sign) >= 0 && !starts.isEmpty()) {
        cuts.add(withoutMember(text, starts.pop(), token.start()));
      }
      if (",[{".indexOf(sign) >= 0) {
        starts.push(token.start());
      }
    }
    cuts.removeIf(text::equals);
    cuts.sort(Comparator.comparingInt(String::length));
    return cuts;
  }

  /** One of the commas around the member goes with it. */
  private static String withoutMember(String text, int before, int after) {
    if (text.charAt(before) == ',') {
      return text.substring(0, before) + text.substring(after);
    }
    return text.substring(0, before + 1)
        + text.substring(text.charAt(after) == ',' ? after + 1 : after);
  }
}
