package dev.nodetrace.deploy.internal.bundle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * The folders that esbuild reads. Outputs whose copies agree share one, so a package that many
 * functions use is written and parsed once.
 */
final class StageFolders {
  /** Every folder's name is as long as this, since lines of a bundle wrap by their length. */
  static final String FIRST = "in/00000";

  private final Path root;
  private final List<Map<String, byte[]>> folders = new ArrayList<>();

  StageFolders(Path root) {
    this.root = root;
  }

  /** Writes files whose names start with {@link #FIRST}, and gives the folder that they went to. */
  String add(Map<String, byte[]> files) throws IOException {
    int index = 0;
    while (index < folders.size() && !agree(folders.get(index), files)) {
      index++;
    }
    if (index == folders.size()) {
      folders.add(new HashMap<>());
    }
    String folder = String.format(Locale.ROOT, "in/%05d", index);
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      if (folders.get(index).putIfAbsent(file.getKey(), file.getValue()) == null) {
        Path path = root.resolve(moved(file.getKey(), folder));
        Files.createDirectories(Objects.requireNonNull(path.getParent()));
        Files.write(path, file.getValue());
      }
    }
    return folder;
  }

  static String moved(String name, String folder) {
    return folder + name.substring(FIRST.length());
  }

  private static boolean agree(Map<String, byte[]> folder, Map<String, byte[]> files) {
    return files.entrySet().stream()
        .allMatch(
            file ->
                Arrays.equals(
                    file.getValue(), folder.getOrDefault(file.getKey(), file.getValue())));
  }
}
