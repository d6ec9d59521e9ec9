package dev.nodetrace.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the private keys that are written as text: PEM, PuTTY, age and JWK. */
final class TextKeys {
  /** A header lies within so many characters of the end of its words "private key". */
  private static final int HEADER_REACH = 60;

  /** The patterns are compiled only once a text has one of the words that they need. */
  private static final class Patterns {
    /** What may stand between the lines of a key in source code, a comment, XML or YAML. */
    private static final String GAP =
        "(?:[\\s\"'`+,#*]++|\\\\{1,4}[rn]?|&#x?[0-9a-f]{1,2};|// ){0,16}+";

    /** A field such as {@code Proc-Type: 4,ENCRYPTED}. */
    private static final String FIELD = "[a-z-]{1,20}: [^\\r\\n\\\\]{0,200}+";

    static final Pattern HEADER =
        Pattern.compile("-{4,5} ?begin [a-z0-9 -]{0,30}private key(?: block)? ?-{4,5}+");

    /** A line of base64 that is as long as in a real key. */
    static final Pattern BODY =
        Pattern.compile(GAP + "(?:" + FIELD + GAP + "){0,8}+[a-z0-9+/]{40}");

    /** A shorter line is enough after a header that begins a value in JSON. */
    static final Pattern SHORT_BODY = Pattern.compile("(?:\\\\[rn]){1,4}+[a-z0-9+/=]{4,}+[\\\\\"]");

    /** This is enough after a header that has its line to itself. */
    static final Pattern ANY_WORD = Pattern.compile("[ \\t]*+[\\r\\n]\\s*+[a-z0-9+/]{4}");

    static final Pattern PUTTY_LINES = Pattern.compile("\\d++" + GAP + "[a-z0-9+/]{40}");
    static final Pattern AGE_KEY = Pattern.compile("(?:pq-)?1[a-z0-9]{58}");

    private static final String COLON = "\\\\*+[\"']?\\s*+:\\s*+\\\\*+[\"']";

    static final Pattern JWK_TYPE = Pattern.compile(COLON + "(?:rsa|ec|okp|oct)\\b");

    /** The private part is "d", or "k" in a symmetric key. */
    static final Pattern JWK_SECRET = Pattern.compile("\\b[dk]" + COLON + "[\\w-]{20}");
  }

  private TextKeys() {}

  static boolean isIn(byte[] bytes) {
    byte[] lower = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      lower[i] = bytes[i] >= 'A' && bytes[i] <= 'Z' ? (byte) (bytes[i] + ('a' - 'A')) : bytes[i];
    }
    String text = new String(lower, ISO_8859_1);
    return hasPem(text) || hasPutty(text) || hasAge(text) || hasJwk(text);
  }

  private static boolean hasPem(String text) {
    for (int at = after(text, "private key", 0); at >= 0; at = after(text, "private key", at)) {
      Matcher header =
          Patterns.HEADER
              .matcher(text)
              .region(Math.max(0, at - HEADER_REACH), Math.min(text.length(), at + HEADER_REACH));
      while (header.find()) {
        if (hasBody(text, header.start(), header.end())) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean hasBody(String text, int start, int end) {
    boolean beginsValue =
        text.startsWith("\":\"", start - 3) || text.startsWith("\": \"", start - 4);
    return isAt(Patterns.BODY, text, end)
        || (beginsValue && isAt(Patterns.SHORT_BODY, text, end))
        || (beginsLine(text, start) && isAt(Patterns.ANY_WORD, text, end));
  }

  /** Blanks and the bytes of a byte order mark do not count. */
  private static boolean beginsLine(String text, int at) {
    int before = at - 1;
    while (before >= 0 && " \t\u00EF\u00BB\u00BF\u00FE\u00FF".indexOf(text.charAt(before)) >= 0) {
      before--;
    }
    return before < 0 || text.charAt(before) == '\n' || text.charAt(before) == '\r';
  }

  private static boolean hasPutty(String text) {
    return text.startsWith("putty-user-key-file-")
        || (text.contains("private-lines: ")
            && follows(text, "private-lines: ", Patterns.PUTTY_LINES));
  }

  private static boolean hasAge(String text) {
    return text.contains("age-secret-key-") && follows(text, "age-secret-key-", Patterns.AGE_KEY);
  }

  /** Looks between the braces around each "kty", and at no character twice. */
  private static boolean hasJwk(String text) {
    int end = 0;
    for (int at = after(text, "kty", 0); at >= 0; at = after(text, "kty", Math.max(at, end))) {
      if (isAt(Patterns.JWK_TYPE, text, at)) {
        int start = at;
        while (start > end && text.charAt(start - 1) != '{') {
          start--;
        }
        int brace = text.indexOf('}', at);
        end = brace < 0 ? text.length() : brace;
        if (Patterns.JWK_SECRET.matcher(text).region(start, end).find()) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean follows(String text, String word, Pattern pattern) {
    for (int at = after(text, word, 0); at >= 0; at = after(text, word, at)) {
      if (isAt(pattern, text, at)) {
        return true;
      }
    }
    return false;
  }

  /** The place after the next such word, or -1. */
  private static int after(String text, String word, int from) {
    int at = text.indexOf(word, from);
    return at < 0 ? -1 : at + word.length();
  }

  private static boolean isAt(Pattern pattern, String text, int at) {
    return pattern.matcher(text).region(at, text.length()).lookingAt();
  }
}
