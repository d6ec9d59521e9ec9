package dev.nodetrace.deploy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.deploy.internal.Checksum;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.internal.files.OwnOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.zip.CRC32;

/**
 * The file that marks a built folder. Its first line is its version. Each further line has the
 * checksums of a written name and of its content, by which a later build tells what someone else
 * has added or changed.
 */
final class FolderMark {
  private static final String FIRST_LINE = "nodetrace build 3";

  private final SortedSet<String> lines = new TreeSet<>();

  void addFile(String name, Checksum content) {
    lines.add(line(name, content.value()));
  }

  void addLink(String name, Path target) {
    lines.add(linkLine(name, target));
  }

  /** Takes the place of a mark that is among the traced files, which tells of another build. */
  void writeIn(Path folder) throws IOException {
    Path mark = folder.resolve(OwnOutput.FOLDER_MARK);
    Files.deleteIfExists(mark);
    Files.writeString(mark, FIRST_LINE + "\n" + String.join("\n", lines) + "\n");
  }

  static boolean isIn(Path folder) {
    return Files.isRegularFile(folder.resolve(OwnOutput.FOLDER_MARK));
  }

  /** The files and links in a marked folder that are not as its build wrote them, sorted. */
  static List<String> editedFiles(Path folder, Contents contents) throws IOException {
    Path mark = folder.resolve(OwnOutput.FOLDER_MARK);
    Set<String> lines = new HashSet<>(Files.readAllLines(mark, ISO_8859_1));
    EarlierMark earlier =
        lines.contains(FIRST_LINE) ? null : new EarlierMark(mark, lines, contents);
    List<String> edited = new ArrayList<>();
    for (Path path : FolderListing.below(folder)) {
      if (path.equals(mark) || Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        continue;
      }
      String name = ListedNames.relative(folder, path);
      if (!(earlier == null ? isAsWritten(name, path, lines) : earlier.isAsWritten(name, path))) {
        edited.add(name);
      }
    }
    return edited.stream().sorted().toList();
  }

  private static boolean isAsWritten(String name, Path path, Set<String> lines) throws IOException {
    if (Files.isSymbolicLink(path)) {
      return lines.contains(linkLine(name, Files.readSymbolicLink(path)));
    }
    return Files.isRegularFile(path)
        && Files.isReadable(path)
        && lines.contains(line(name, Checksum.ofFile(path)));
  }

  private static String line(String name, String content) {
    return checksumOfName(name) + " " + content;
  }

  private static String linkLine(String name, Path target) {
    String way = target.toString().replace(target.getFileSystem().getSeparator(), "/");
    return line(name, "link " + Checksum.ofText(way));
  }

  static String checksumOfName(String name) {
    CRC32 sum = new CRC32();
    sum.update(name.getBytes(UTF_8));
    return Long.toHexString(sum.getValue());
  }
}
