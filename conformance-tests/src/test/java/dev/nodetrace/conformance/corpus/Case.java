package dev.nodetrace.conformance.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A small project in one file: {@code key: value} lines, then a {@code -- path --} section for each
 * file. {@code -- path -> target --} is a link, {@code -- path (exec) --} sets the run bit, and
 * {@code -- path (base64) --} holds bytes that are not text.
 */
final class Case {
  private static final Pattern SECTION =
      Pattern.compile(
          "(?m)^-- (?<path>.+?)(?: -> (?<target>.+)| \\((?<form>exec|base64)\\))? --\n");

  private final String head;
  private final String text;

  Case(Path file) throws IOException {
    text = Files.readString(file);
    head = SECTION.split(text, 2)[0];
  }

  /** The value of each header line with this key. */
  List<String> header(String key) {
    return head.lines()
        .filter(line -> line.startsWith(key + ":"))
        .map(line -> line.substring(key.length() + 1).strip())
        .toList();
  }

  void writeTo(Path root) throws IOException {
    String[] contents = SECTION.split(text, -1);
    Matcher section = SECTION.matcher(text);
    for (int i = 1; section.find(); i++) {
      Path file = root.resolve(section.group("path"));
      Files.createDirectories(file.getParent());
      if (section.group("target") != null) {
        Files.createSymbolicLink(file, Path.of(section.group("target")));
      } else if ("base64".equals(section.group("form"))) {
        Files.write(file, Base64.getMimeDecoder().decode(contents[i]));
      } else {
        Files.writeString(file, contents[i]);
      }
      if ("exec".equals(section.group("form"))) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
      }
    }
  }
}
