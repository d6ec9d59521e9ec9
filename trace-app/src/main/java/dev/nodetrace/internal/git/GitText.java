package dev.nodetrace.internal.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;

/** Text as git sees it, with one character for each byte. */
final class GitText {
  private static final String BYTE_ORDER_MARK = of("\uFEFF");

  private GitText() {}

  static String of(String name) {
    return new String(name.getBytes(UTF_8), ISO_8859_1);
  }

  /** The text of a file without its byte order mark. It is empty if there is no such file. */
  static String read(FileTree files, Path file) throws IOException {
    if (!files.stat(file).isFile()) {
      return "";
    }
    String text = new String(files.readFile(file).orElse(new byte[0]), ISO_8859_1);
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(BYTE_ORDER_MARK.length()) : text;
  }

  /** Git knows the case of ASCII letters only. */
  static String lowerCase(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = lowerCase(chars[i]);
    }
    return new String(chars);
  }

  static char lowerCase(char c) {
    return c >= 'A' && c <= 'Z' ? (char) (c + ('a' - 'A')) : c;
  }
}
