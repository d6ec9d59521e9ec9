package dev.nodetrace.analyzer.internal.model;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An option that a message offers, by its key in nodetrace.json. It travels within the message, and
 * each front end words it in its own way.
 *
 * @param values none if the message only names the option
 */
public record Advice(String key, List<String> values) {
  /** These characters are never assigned, so no ordinary text has them. */
  private static final String EDGE = "\uFDD0";

  private static final String BETWEEN = "\uFDD1";
  private static final Pattern EMBEDDED =
      Pattern.compile(EDGE + "([a-zA-Z]+)((?:" + BETWEEN + "[^" + EDGE + "]*)?)" + EDGE);

  /** The text that stands for an option in a message. */
  public static String option(String key, String... values) {
    return EDGE + key + (values.length == 0 ? "" : BETWEEN + String.join(BETWEEN, values)) + EDGE;
  }

  /** A message with each option in the words of a front end. */
  public static String worded(String message, Function<Advice, String> wording) {
    if (!message.contains(EDGE)) {
      return message;
    }
    return EMBEDDED
        .matcher(message)
        .replaceAll(
            found -> {
              List<String> parts = List.of(found.group(2).split(BETWEEN, -1));
              return Matcher.quoteReplacement(
                  wording.apply(new Advice(found.group(1), parts.subList(1, parts.size()))));
            });
  }
}
