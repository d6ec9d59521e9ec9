package dev.nodetrace.conformance.corpus;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.cli.internal.config.TraceOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A small project in one file: {@code key: value} lines, then a {@code -- path --} section for each
 * file. {@code -- path -> target --} is a link, {@code -- path (exec) --} sets the run bit, and
 * {@code -- path (base64) --} holds bytes that are not text. A path that ends in a slash is an
 * empty folder.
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

  /** Whether the project has a link, an executable or a name that Windows does not allow. */
  boolean needsUnix() {
    return SECTION
        .matcher(text)
        .results()
        .anyMatch(
            section ->
                section.group(2) != null
                    || "exec".equals(section.group(3))
                    || section.group(1).matches(".*[?*:<>|\"].*"));
  }

  boolean hasFile(String name) {
    return text.contains("-- " + name + " --");
  }

  String entry() {
    return header("entry").get(0);
  }

  /** The variables for a run. The trace is not told of them. */
  Map<String, String> env() {
    return header("env").stream()
        .map(pair -> pair.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
  }

  boolean isStrict() {
    return header("flags").stream().anyMatch(line -> line.contains("--strict"));
  }

  /** A builder with the case's flags. */
  NodeTrace.Builder options(Path base) {
    var builder = NodeTrace.builder().base(base);
    for (String line : header("flags")) {
      String[] words =
          Arrays.stream(line.split(" ", -1))
              .filter(word -> !word.equals("--strict"))
              .toArray(String[]::new);
      for (int i = 0; i < words.length; i += 2) {
        String value = words[i + 1];
        switch (words[i]) {
          case "--conditions" -> builder.conditions(List.of(value.split(",")));
          case "--env" -> builder.env(value.split("=", 2)[0], value.split("=", 2)[1]);
          case "--ignore" -> builder.ignore(value);
          case "--node-version" ->
              builder
                  .nodeVersion(TraceOption.majorVersion(value))
                  .lambda(value.startsWith("nodejs"));
          case "--platform" -> builder.platform(value);
          case "--include" -> builder.include(value);
          case "--pin" -> builder.pin(value);
          default -> throw new IllegalArgumentException("no builder call for " + words[i]);
        }
      }
    }
    return builder;
  }

  void writeTo(Path root) throws IOException {
    String[] contents = SECTION.split(text, -1);
    Matcher section = SECTION.matcher(text);
    for (int i = 1; section.find(); i++) {
      Path file = root.resolve(section.group("path"));
      Files.createDirectories(file.getParent());
      if (section.group("path").endsWith("/")) {
        Files.createDirectories(file);
      } else if (section.group("target") != null) {
        Files.createSymbolicLink(file, root.getFileSystem().getPath(section.group("target")));
      } else if ("base64".equals(section.group("form"))) {
        Files.write(file, Base64.getMimeDecoder().decode(contents[i]));
      } else {
        Files.writeString(file, contents[i]);
      }
      if ("exec".equals(section.group("form"))
          && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
      }
    }
  }
}
