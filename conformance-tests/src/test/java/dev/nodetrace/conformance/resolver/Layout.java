package dev.nodetrace.conformance.resolver;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Files, folders and links that can be laid out below any root on any file system. {@code $ROOT}
 * stands for that root.
 */
final class Layout {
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

  void writeTo(Path root) throws IOException {
    Files.createDirectories(root);
    for (Map.Entry<String, Entry> entry : entries.entrySet()) {
      Path path = root.resolve(entry.getKey());
      String text = entry.getValue().text.replace("$ROOT", root.toString());
      switch (entry.getValue().kind) {
        case FILE -> Files.write(path, text.getBytes(StandardCharsets.ISO_8859_1));
        case FOLDER -> Files.createDirectory(path);
        case LINK -> Files.createSymbolicLink(path, root.getFileSystem().getPath(text));
      }
    }
  }
}
