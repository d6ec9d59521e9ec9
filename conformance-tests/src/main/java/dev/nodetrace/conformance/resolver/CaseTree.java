package dev.nodetrace.conformance.resolver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Files, folders and links that can be laid out below any root on any file system. {@code $ROOT}
 * stands for that root. As text, each entry is one of these lines:
 *
 * <pre>
 * path                  an empty file
 * path = text           a file, in which \xNN is a byte
 * path/                 a folder
 * path -> target        a link
 * </pre>
 */
final class CaseTree {
  private static final Pattern ESCAPED_BYTE = Pattern.compile("\\\\x(..)");
  private static final Pattern ODD_BYTE = Pattern.compile("[^ -~]");

  private enum Kind {
    FILE,
    FOLDER,
    LINK
  }

  private record Entry(Kind kind, String text) {}

  private final Map<String, Entry> entries = new LinkedHashMap<>();

  /** Each character of the text is one byte, so that any encoding can be written. */
  void file(String path, String text) {
    add(path, new Entry(Kind.FILE, text));
  }

  void folder(String path) {
    add(path, new Entry(Kind.FOLDER, ""));
  }

  void link(String path, String target) {
    add(path, new Entry(Kind.LINK, target));
  }

  void addLine(String line) {
    String[] sides = line.split(" (=|->) ?", 2);
    if (line.contains(" -> ")) {
      link(sides[0], sides[1]);
    } else if (sides.length == 1 && line.endsWith("/")) {
      folder(line.substring(0, line.length() - 1));
    } else {
      Matcher bytes = ESCAPED_BYTE.matcher(sides.length == 1 ? "" : sides[1]);
      file(
          sides[0],
          bytes.replaceAll(hex -> Character.toString(Integer.parseInt(hex.group(1), 16))));
    }
  }

  /** An entry that clashes with an earlier one is dropped, so a generator need not look first. */
  private void add(String path, Entry entry) {
    for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
      Entry above =
          entries.computeIfAbsent(path.substring(0, slash), folder -> new Entry(Kind.FOLDER, ""));
      if (above.kind != Kind.FOLDER) {
        return;
      }
    }
    entries.putIfAbsent(path, entry);
  }

  List<String> paths() {
    return List.copyOf(entries.keySet());
  }

  /** The text of each file that is not empty. */
  Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    entries.forEach(
        (path, entry) -> {
          if (entry.kind == Kind.FILE && !entry.text.isEmpty()) {
            texts.put(path, entry.text);
          }
        });
    return texts;
  }

  /** A copy that lacks these paths and all that is below them. */
  CaseTree without(Collection<String> paths) {
    CaseTree copy = new CaseTree();
    copy.entries.putAll(entries);
    for (String gone : paths) {
      copy.entries.keySet().removeIf(path -> path.equals(gone) || path.startsWith(gone + "/"));
    }
    return copy;
  }

  /** A copy in which one file has another text. */
  CaseTree withText(String path, String text) {
    CaseTree copy = without(List.of());
    copy.entries.put(path, new Entry(Kind.FILE, text));
    return copy;
  }

  void writeTo(Path root) throws IOException {
    Files.createDirectories(root);
    for (Map.Entry<String, Entry> entry : entries.entrySet()) {
      Path path = root.resolve(entry.getKey());
      String text = entry.getValue().text.replace("$ROOT", root.toString());
      switch (entry.getValue().kind) {
        case FILE -> Files.write(path, text.getBytes(ISO_8859_1));
        case FOLDER -> Files.createDirectory(path);
        case LINK -> Files.createSymbolicLink(path, root.getFileSystem().getPath(text));
      }
    }
  }

  /** A folder gets a line only if it is empty. */
  List<String> lines() {
    Set<String> parents = new LinkedHashSet<>();
    paths().forEach(path -> parents.add(path.substring(0, Math.max(0, path.lastIndexOf('/')))));
    List<String> lines = new ArrayList<>();
    entries.forEach(
        (path, entry) -> {
          if (!parents.contains(path)) {
            lines.add(path + ending(entry));
          }
        });
    return lines;
  }

  private static String ending(Entry entry) {
    return switch (entry.kind) {
      case FOLDER -> "/";
      case LINK -> " -> " + entry.text;
      case FILE ->
          entry.text.isEmpty()
              ? ""
              : " = "
                  + ODD_BYTE
                      .matcher(entry.text)
                      .replaceAll(odd -> "\\\\x%02X".formatted((int) odd.group().charAt(0)));
    };
  }
}
