package dev.nodetrace.analyzer.internal.syntax;

/** Classes of character, and the reading of UTF-8 that may hold stray Latin-1 bytes. */
final class Characters {
  /** By unsigned byte: the ASCII characters that can continue a name. */
  static final boolean[] NAME_PART = new boolean[256];

  /**
   * By unsigned byte: 1 for those that can end a string or a template's text, or start an escape.
   */
  private static final byte[] ENDS_TEXT = new byte[256];

  static {
    for (char c : "'\"`$\\\n\r".toCharArray()) {
      ENDS_TEXT[c] = 1;
    }
    for (int c = 0; c < 128; c++) {
      NAME_PART[c] = isDigit(c) || ((c | 32) >= 'a' && (c | 32) <= 'z') || c == '_' || c == '$';
    }
  }

  private Characters() {}

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** The first offset from {@code from} on that may be more than text in a string or a template. */
  static int skipText(byte[] source, int from) {
    byte[] ends = ENDS_TEXT;
    int i = from;
    while (i + 4 <= source.length
        && (ends[source[i] & 0xFF]
                | ends[source[i + 1] & 0xFF]
                | ends[source[i + 2] & 0xFF]
                | ends[source[i + 3] & 0xFF])
            == 0) {
      i += 4;
    }
    while (i < source.length && ends[source[i] & 0xFF] == 0) {
      i++;
    }
    return i;
  }

  /** The first offset of a byte from {@code from} on, or else at least the length. */
  static int indexOf(byte[] source, int from, int wanted) {
    int i = from;
    while (i + 4 <= source.length
        && source[i] != wanted
        && source[i + 1] != wanted
        && source[i + 2] != wanted
        && source[i + 3] != wanted) {
      i += 4;
    }
    while (i < source.length && source[i] != wanted) {
      i++;
    }
    return i;
  }

  static boolean isSpace(int codePoint) {
    return codePoint == 0xFEFF || Character.getType(codePoint) == Character.SPACE_SEPARATOR;
  }

  /**
   * Whether a character beyond ASCII can be part of a name. All but spaces can, since Node's
   * Unicode tables may be newer than the JDK's.
   */
  static boolean isWideNamePart(int codePoint) {
    return codePoint >= 0xAA
        && codePoint != 0xFFFD
        && codePoint != 0x2028
        && codePoint != 0x2029
        && !isSpace(codePoint);
  }

  /** Whether U+2028 or U+2029, which end lines, stands at {@code i}. */
  static boolean isWideLineEnd(byte[] source, int i) {
    return source[i] == (byte) 0xE2
        && i + 2 < source.length
        && source[i + 1] == (byte) 0x80
        && (source[i + 2] & 0xFE) == 0xA8;
  }

  /** The length in bytes of the character at {@code i}: 1 for a byte that is not UTF-8. */
  static int width(byte[] source, int i) {
    int lead = source[i] & 0xFF;
    int width = lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    for (int k = 1; k < width; k++) {
      if (i + k >= source.length || (source[i + k] & 0xC0) != 0x80) {
        return 1;
      }
    }
    return width;
  }

  /** The character at {@code i}: U+FFFD for a byte that is not UTF-8, as Node reads it. */
  static int codePoint(byte[] source, int i) {
    int width = width(source, i);
    if (width == 1) {
      return source[i] >= 0 ? source[i] : 0xFFFD;
    }
    int value = source[i] & (0xFF >> (width + 1));
    for (int k = 1; k < width; k++) {
      value = value << 6 | (source[i + k] & 0x3F);
    }
    return value <= Character.MAX_CODE_POINT ? value : 0xFFFD;
  }

  /** Whether the bytes from {@code start} to {@code end} are the ASCII {@code text}. */
  static boolean areAt(byte[] source, int start, int end, String text) {
    if (end - start != text.length()) {
      return false;
    }
    for (int i = start; i < end; i++) {
      if (source[i] != text.charAt(i - start)) {
        return false;
      }
    }
    return true;
  }
}
