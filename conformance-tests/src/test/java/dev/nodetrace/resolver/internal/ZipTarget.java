package dev.nodetrace.resolver.internal;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.ArrayDeque;
import java.util.Deque;

/** An archive is refused by name, or each file that it lists has the size that it claims. */
public final class ZipTarget {
  private static final InMemoryFileTree FILES = InMemoryFileTree.unix();

  private ZipTarget() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    FILES.file("/a.zip", bytes);
    try {
      readAll(new ZipArchive(FILES, FILES.path("/a.zip")));
    } catch (FileSystemException refused) {
      if (!"/a.zip".equals(refused.getFile())) {
        throw refused;
      }
    }
  }

  private static void readAll(ZipArchive archive) throws IOException {
    Deque<String> names = new ArrayDeque<>(archive.list(""));
    for (String name; (name = names.poll()) != null; ) {
      FileStat stat = archive.stat(name);
      if (stat.isFile() && archive.read(name).orElseThrow().length != stat.size()) {
        throw new AssertionError(name + " does not have the size that is given for it");
      }
      for (String child : archive.list(name)) {
        names.add(name + "/" + child);
      }
    }
  }
}
