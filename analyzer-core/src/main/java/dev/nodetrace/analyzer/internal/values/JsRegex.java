package dev.nodetrace.analyzer.internal.values;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Runs a regular expression of JavaScript on a known string. Each method gives null where Java
 * might answer otherwise, or would take long, and the result is then unknown.
 */
final class JsRegex {
  private static final int MAX_READS = 200_000;

  /** What has a meaning in a replacement, such as {@code $1} and {@code $<name>}. */
  private static final Pattern REFERENCE = Pattern.compile("\\$(?:[$&`']|\\d\\d?|<[^>]*>)");

  private JsRegex() {}

  /** {@code subject.replace(literal, replacement)}. */
  static @Nullable String replace(String subject, String literal, String replacement) {
    // In a repeated group, JavaScript forgets what earlier turns have captured.
    boolean mayDiffer =
        replacement.contains("$") && (literal.contains(")*") || literal.contains(")+"));
    Pattern pattern = mayDiffer ? null : RegexTranslation.of(literal, subject);
    return pattern == null
        ? null
        : replace(
            subject, pattern, replacement, literal.indexOf('g', literal.lastIndexOf('/')) > 0);
  }

  /** The same for a pattern of Java. */
  static @Nullable String replace(
      String subject, Pattern pattern, String replacement, boolean isGlobal) {
    Matcher match = pattern.matcher(new CountedText(subject));
    StringBuilder result = new StringBuilder();
    int copied = 0;
    try {
      for (boolean goesOn = true; goesOn && match.find(); goesOn = isGlobal) {
        result.append(subject, copied, match.start());
        result.append(
            REFERENCE
                .matcher(replacement)
                .replaceAll(
                    found -> Matcher.quoteReplacement(meaningOf(found.group(), match, subject))));
        copied = match.end();
        if (result.length() > Values.MAX_TEXT_LENGTH) {
          return null;
        }
      }
    } catch (TooSlow | StackOverflowError | IllegalArgumentException failed) {
      return null;
    }
    return result + subject.substring(copied);
  }

  /** A name that no group has is an {@link IllegalArgumentException}. */
  private static String meaningOf(String reference, Matcher match, String subject) {
    return switch (reference.charAt(1)) {
      case '$' -> "$";
      case '&' -> match.group();
      case '`' -> subject.substring(0, match.start());
      case '\'' -> subject.substring(match.end());
      case '<' -> Objects.toString(match.group(reference.substring(2, reference.length() - 1)), "");
      default -> {
        int number = Integer.parseInt(reference.substring(1));
        if (number > match.groupCount() && reference.length() == 3) {
          yield meaningOf(reference.substring(0, 2), match, subject) + reference.charAt(2);
        }
        yield number == 0 || number > match.groupCount()
            ? reference
            : Objects.toString(match.group(number), "");
      }
    };
  }

  /** {@code subject.split(literal)}. */
  static @Nullable List<String> split(String subject, String literal) {
    Pattern pattern = RegexTranslation.of(literal, subject);
    return pattern == null ? null : split(subject, pattern);
  }

  /** The same for a pattern of Java. */
  static @Nullable List<String> split(String subject, Pattern pattern) {
    Matcher match = pattern.matcher(new CountedText(subject));
    List<String> parts = new ArrayList<>();
    int from = 0;
    try {
      if (subject.isEmpty()) {
        return match.find() ? List.of() : List.of("");
      }
      while (match.groupCount() == 0 && match.find() && match.start() < subject.length()) {
        // An empty match right after another splits nothing.
        if (match.end() > from) {
          parts.add(subject.substring(from, match.start()));
          from = match.end();
        }
      }
    } catch (TooSlow | StackOverflowError failed) {
      return null;
    }
    parts.add(subject.substring(from));
    return match.groupCount() == 0 ? parts : null;
  }

  private static final class TooSlow extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Java's matcher has no limit on its steps, but reads each character through this. */
  private static final class CountedText implements CharSequence {
    private final String text;
    private int reads;

    CountedText(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (++reads > MAX_READS) {
        throw new TooSlow();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
