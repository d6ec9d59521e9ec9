package dev.nodetrace.internal.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.fs.FileTree;
import dev.nodetrace.resolver.internal.Decoding;
import java.io.IOException;
import java.nio.file.Path;

/** Text as git sees it, with one character for each byte. */
final class GitText {

  private GitText() {}

  static String of(String name) {
    return new String(name.getBytes(UTF_8), ISO_8859_1);
  }

  /** The text of a file without its byte order mark. It is empty if there is no such file. */
  static String read(FileTree files, Path file) throws IOException {
    if (!files.stat(file).isFile()) {
      return "";
    }
    return of(Decoding.asNodeDoes(files.readFile(file).orElse(new byte[0])));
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
