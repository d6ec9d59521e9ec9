package dev.nodetrace.internal.files;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;

/**
 * Tells by its content whether a file holds a private key. A certificate or a public key is none,
 * and neither is text that only mentions the header of one.
 */
public final class PrivateKeys {
  /** Only so much of a file is searched. */
  private static final int MAX_SEARCHED_BYTES = 8 << 20;

  /** The start of a file tells whether the rest is worth reading. */
  private static final int START_BYTES = 16 << 10;

  /** A shorter line of base64 is the last of its block, or is just a word. */
  private static final int MIN_BASE64_LINE = 60;

  /** A Kubernetes secret may be base64 of settings that themselves hold a key in base64. */
  private static final int MAX_DECODINGS = 2;

  private static final boolean[] IS_BASE64 = new boolean[256];

  static {
    for (int c = 0; c < 128; c++) {
      IS_BASE64[c] = Character.isLetterOrDigit(c) || c == '+' || c == '/';
    }
  }

  private PrivateKeys() {}

  /** False for what is not a regular file. Of an image or a video, only the start is read. */
  public static boolean isIn(FileTree files, Path file) throws IOException {
    FileStat stat = files.stat(file);
    if (!stat.isFile()) {
      return false;
    }
    byte[] start = files.readPart(file, 0, START_BYTES);
    boolean needsRest =
        start.length == START_BYTES && (isText(start) || BinaryKeys.isKeyStore(start));
    return isIn(needsRest ? files.readPart(file, 0, MAX_SEARCHED_BYTES) : start);
  }

  /** The same for a file that has been read. */
  public static boolean isIn(byte[] bytes) {
    return isIn(
        bytes.length > MAX_SEARCHED_BYTES ? Arrays.copyOf(bytes, MAX_SEARCHED_BYTES) : bytes, 0);
  }

  private static boolean isIn(byte[] bytes, int decodings) {
    if (BinaryKeys.isIn(bytes)) {
      return true;
    }
    if (!isText(bytes)) {
      return false;
    }
    byte[] text = withoutZeros(bytes);
    return TextKeys.isIn(text) || (decodings < MAX_DECODINGS && isInBase64(text, decodings));
  }

  /** About a tenth of compressed data is control codes, and text has next to none. */
  private static boolean isText(byte[] bytes) {
    int length = Math.min(bytes.length, START_BYTES);
    int controls = 0;
    for (int i = 0; i < length; i++) {
      controls += bytes[i] > 0 && bytes[i] < ' ' && (bytes[i] < '\t' || bytes[i] > '\r') ? 1 : 0;
    }
    // In UTF-16, which begins with one of these marks, a Cyrillic letter has such a byte too.
    int mark = length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    return controls <= length / 32 || mark == 0xFEFF || mark == 0xFFFE;
  }

  /** A key is written in ASCII, and UTF-16 only puts a zero beside each such character. */
  private static byte[] withoutZeros(byte[] bytes) {
    byte[] kept = new byte[bytes.length];
    int length = 0;
    for (byte b : bytes) {
      if (b != 0) {
        kept[length++] = b;
      }
    }
    return length == bytes.length ? bytes : Arrays.copyOf(kept, length);
  }

  /** Decodes each block of base64, which may be wrapped and indented, and looks into it. */
  private static boolean isInBase64(byte[] text, int decodings) {
    byte[] block = new byte[text.length];
    int length = 0;
    for (int at = 0; at < text.length || length > 0; ) {
      int start = at;
      while (at < text.length && IS_BASE64[text[at] & 0xFF]) {
        at++;
      }
      boolean isFullLine = at - start >= MIN_BASE64_LINE;
      if (isFullLine || length > 0) {
        System.arraycopy(text, start, block, length, at - start);
        length += at - start;
      }
      boolean goesOn = isFullLine && at < text.length && (text[at] == '\n' || text[at] == '\r');
      while (goesOn && at < text.length && text[at] >= 0 && text[at] <= ' ') {
        at++;
      }
      if (!goesOn) {
        if (length > 0 && isIn(decode(block, length), decodings + 1)) {
          return true;
        }
        length = 0;
        // The letter of an escape such as \n is no part of what follows it.
        at += at < text.length && text[at] == '\\' ? 2 : 1;
      }
    }
    return false;
  }

  /** One character that is left over at the end holds no whole byte. */
  private static byte[] decode(byte[] block, int length) {
    return Base64.getDecoder().decode(Arrays.copyOf(block, length % 4 == 1 ? length - 1 : length));
  }
}
