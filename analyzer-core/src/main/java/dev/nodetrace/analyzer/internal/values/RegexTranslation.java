package dev.nodetrace.analyzer.internal.values;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Writes a regular expression of JavaScript as one of Java that matches the same. */
final class RegexTranslation {
  /**
   * In an outline, these start a group or a repetition that the two languages read differently, or
   * that only Java has.
   */
  private static final Pattern DIFFERENT =
      Pattern.compile(
          "\\(\\?(?![:=!]|<[=!][\\w:/-]+\\)|<\\p{Alpha})|[*+?}]\\+|(?:[(|^$*+?}]|\\\\b|^)[*{]|(?:[(|^$]|\\\\b|^)\\+|(?:[|^$]|\\\\b|^)\\?|\\(\\?<?[=!][^()]*\\)[*+?{]|\\)\\{");

  /** An expression with many choices could take long without reading a character. */
  private static final int MAX_CHOICES = 16;

  private static final Pattern BEYOND_ASCII = Pattern.compile("\\P{ASCII}|\\\\(u|x[^0-7])");

  private static final String IN_LINE = "[^\\n\\r\\x{2028}\\x{2029}]";
  private static final String SPACES = "\\s\\p{Z}\\x{FEFF}";

  private final String literal;
  private final String flags;
  private final StringBuilder java = new StringBuilder();

  /** The expression with each escape and each set as one letter, which leaves its structure. */
  private final StringBuilder outline = new StringBuilder();

  private boolean isInSet;

  private RegexTranslation(String literal) {
    this.literal = literal;
    this.flags = literal.substring(literal.lastIndexOf('/') + 1);
  }

  /** Null if Java might match otherwise in this subject. */
  static @Nullable Pattern of(String literal, String subject) {
    RegexTranslation made = new RegexTranslation(literal);
    boolean ignoresCase = made.flags.contains("i");
    // Beyond ASCII, the two differ on a letter's other case, and on what counts as one character.
    if (!made.flags.matches("[gimsu]*")
        || (literal + subject).chars().anyMatch(c -> Character.isSurrogate((char) c))
        || (ignoresCase && BEYOND_ASCII.matcher(literal).find())
        || !made.translate()
        || made.outline.chars().filter(c -> "|?*{".indexOf(c) >= 0).count() > MAX_CHOICES
        || DIFFERENT.matcher(made.outline).find()) {
      return null;
    }
    try {
      return Pattern.compile(made.java.toString(), ignoresCase ? Pattern.CASE_INSENSITIVE : 0);
    } catch (PatternSyntaxException onlyForJavaScript) {
      return null;
    }
  }

  private boolean translate() {
    for (int at = 1; at < literal.lastIndexOf('/'); at++) {
      char c = literal.charAt(at);
      String same = c == '\\' ? escape(++at) : isInSet ? inSet(at) : outsideSet(c);
      if (same == null) {
        return false;
      }
      java.append(same);
    }
    return true;
  }

  private @Nullable String escape(int at) {
    char c = literal.charAt(at);
    outline.append(isInSet ? "" : c == 'b' ? "\\b" : "a");
    return switch (c) {
      case 's' -> "[" + SPACES + "]";
      case 'S' -> "[^" + SPACES + "]";
      case 'b' -> isInSet ? null : "(?:(?<=\\w)(?!\\w)|(?<!\\w)(?=\\w))";
      case 'x', 'u' -> literal.startsWith("{", at + 1) ? null : "\\" + c;
      default -> Character.isLetterOrDigit(c) && "dDwWfnrt".indexOf(c) < 0 ? null : "\\" + c;
    };
  }

  private @Nullable String inSet(int at) {
    char c = literal.charAt(at);
    isInSet = c != ']';
    if (!isInSet && (literal.charAt(at - 1) == '[' || literal.startsWith("[^", at - 2))) {
      return null;
    }
    boolean isBesideSpaces = c == '-' && literal.regionMatches(true, at + 1, "\\s", 0, 2);
    return c == '[' || c == '&' || isBesideSpaces ? "\\" + c : String.valueOf(c);
  }

  private String outsideSet(char c) {
    isInSet = c == '[';
    outline.append(isInSet ? 'a' : c);
    boolean hasLines = flags.contains("m");
    return switch (c) {
      case '.' -> flags.contains("s") ? "(?s:.)" : IN_LINE;
      case '^' -> hasLines ? "(?<!" + IN_LINE + ")" : "^";
      case '$' -> hasLines ? "(?!" + IN_LINE + ")" : "\\z";
      default -> String.valueOf(c);
    };
  }
}
