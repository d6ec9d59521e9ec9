package dev.nodetrace.resolver.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns the bytes of a file into text. A byte order mark is no part of the text. */
public final class Decoding {
  private static final String MARK = "\uFEFF";

  private Decoding() {}

  /** As Node reads a script, which is always as UTF-8. */
  public static String asNodeDoes(byte[] bytes) {
    return withoutMark(new String(bytes, UTF_8));
  }

  /** As tsc reads its settings, which Windows may have saved as UTF-16. */
  public static String asSaved(byte[] bytes) {
    return withoutMark(new String(bytes, charsetOf(bytes)));
  }

  /** Another text in the encoding of a file, and with its mark if it has one. */
  public static byte[] savedLike(byte[] bytes, String text) {
    Charset charset = charsetOf(bytes);
    return (new String(bytes, charset).startsWith(MARK) ? MARK + text : text).getBytes(charset);
  }

  /** UTF-16 shows in its mark, or in the zero beside a first character that is ASCII. */
  public static Charset charsetOf(byte[] bytes) {
    int start = bytes.length < 2 ? -1 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (start == 0xFEFF || (start > 0 && start < 0x100)) {
      return StandardCharsets.UTF_16BE;
    }
    return start == 0xFFFE || (start > 0 && (start & 0xFF) == 0)
        ? StandardCharsets.UTF_16LE
        : UTF_8;
  }

  public static boolean isUtf16(byte[] bytes) {
    return !charsetOf(bytes).equals(UTF_8);
  }

  private static String withoutMark(String text) {
    return text.startsWith(MARK) ? text.substring(1) : text;
  }
}
