package dev.nodetrace.deploy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.internal.files.OwnOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * The file that marks a built folder. Its first line is its version. From version 2 on, a checksum
 * of each written name follows, by which a later build tells what someone else has added.
 */
final class FolderMark {
  private static final String FIRST_LINE = "nodetrace build 2";

  private FolderMark() {}

  static String textFor(Contents contents) {
    return FIRST_LINE + "\n" + String.join("\n", checksums(contents)) + "\n";
  }

  /**
   * The files in a built folder that its build did not write. An older mark does not tell, so then
   * these are all that the new contents lack.
   */
  static List<String> addedFiles(Path folder, Contents contents) throws IOException {
    Path mark = folder.resolve(OwnOutput.FOLDER_MARK);
    if (Files.isSymbolicLink(folder) || !Files.isRegularFile(mark)) {
      return List.of();
    }
    List<String> lines = Files.readAllLines(mark, ISO_8859_1);
    Set<String> written =
        lines.indexOf(FIRST_LINE) == 0 ? new HashSet<>(lines) : checksums(contents);
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(
              path -> !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) && !path.equals(mark))
          .map(path -> ListedNames.relative(folder, path))
          .filter(name -> !written.contains(checksum(name)))
          .sorted()
          .toList();
    }
  }

  private static SortedSet<String> checksums(Contents contents) {
    SortedSet<String> sums = new TreeSet<>();
    contents.files().forEach(name -> sums.add(checksum(name)));
    contents.links().keySet().forEach(name -> sums.add(checksum(name)));
    return sums;
  }

  private static String checksum(String name) {
    CRC32 sum = new CRC32();
    sum.update(name.getBytes(UTF_8));
    return Long.toHexString(sum.getValue());
  }
}
