package dev.nodetrace.cli.internal.config;

import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.OwnOutput;
import dev.nodetrace.internal.options.WindowsText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds the files that an entry stands for. */
final class EntryGlobs {
  private EntryGlobs() {}

  /** An entry with a star is a glob, unless a file has that very name. */
  static List<Path> expand(String typed, Path folder) throws IOException {
    if (!typed.contains("*")
        || (!WindowsText.isWindows(folder) && Files.exists(folder.resolve(typed)))) {
      return List.of(folder.resolve(typed).normalize());
    }
    String entry = WindowsText.glob(typed, folder);
    int star = entry.indexOf('*');
    int start = entry.lastIndexOf('/', star) + 1;
    List<Path> matches = new ArrayList<>();
    try {
      Path root = folder.resolve(entry.substring(0, start)).normalize();
      for (Path match : Glob.of(entry.substring(start)).expand(new DiskFileTree(), root)) {
        if (!OwnOutput.holds(new DiskFileTree(), root, match)) {
          matches.add(match);
        }
      }
    } catch (IllegalArgumentException malformed) {
      throw Failure.usage(String.valueOf(malformed.getMessage()));
    }
    if (matches.isEmpty()) {
      throw Failure.failed("cannot find the entry " + typed + "; it matches no file");
    }
    return matches;
  }
}
