package dev.nodetrace.cli.internal.rebuild;

import dev.nodetrace.deploy.internal.Checksum;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.FileLimits;
import dev.nodetrace.internal.guesses.ImportGuesses;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Asks the disk, and words each answer as a text that differs whenever a build could. No answer
 * rests on a file's date, so an edit that keeps the size and the date shows too.
 */
final class Answers {
  private static final FileTree DISK = new DiskFileTree();

  private Answers() {}

  static String to(Question question) {
    Path path = question.path();
    try {
      return switch (question.kind()) {
        case STAT -> ofStat(DISK.stat(path));
        case STAT_IF_NO_LINK -> ofStat(DISK.statIfNoLink(path));
        case LINK -> ofLink(DISK.readlink(path));
        case LISTING -> ofListing(DISK.readDir(path));
        case CONTENT -> contentOf(path);
        case PART -> partOf(path, question.detail().split(" ", -1));
        case IMPORTS ->
            ofImports(
                ImportGuesses.packagesIn(
                    DISK.readPart(path, 0, FileLimits.MAX_CONSULTED_BYTES),
                    Set.of(question.detail().split("\0", -1))));
        case MODE -> modeOf(path);
        case OUTPUT -> outputAt(path);
      };
    } catch (IOException fault) {
      return ofFault(fault);
    } catch (UncheckedIOException fault) {
      return ofFault(Objects.requireNonNull(fault.getCause()));
    }
  }

  /**
   * Of the size, only the next power of two counts, since {@link FileLimits} are such. Otherwise
   * any edit of a script would change the answer for each function that passes by it.
   */
  static String ofStat(FileStat stat) {
    long size = stat.size();
    if (size <= FileLimits.SMALLEST) {
      return stat.kind().name();
    }
    return String.valueOf(size > FileLimits.MAX_READ_BYTES ? size : Long.highestOneBit(size - 1));
  }

  static String ofStat(Optional<FileStat> stat) {
    return stat.isEmpty() ? "link" : ofStat(stat.get());
  }

  static String ofLink(Optional<Path> target) {
    return target.isEmpty() ? "" : target.get().toString();
  }

  static String ofListing(List<String> names) {
    return String.join("/", names);
  }

  static String ofContent(Optional<byte[]> content) {
    return content.isEmpty() ? "" : Checksum.of(content.get()) + content.get().length;
  }

  /** The part that a build wants may depend on the size, as the end of a file does. */
  static String ofPart(byte[] part, long size) {
    return Checksum.of(part) + size;
  }

  static String ofImports(Map<String, Boolean> found) {
    return new TreeMap<>(found).toString();
  }

  /** Two answers to one question. If they differ, the result matches no later answer. */
  static String ofBoth(String first, String second) {
    return first.equals(second) ? first : "\0";
  }

  static String ofFault(IOException fault) {
    return fault.getClass().getName();
  }

  private static String contentOf(Path file) throws IOException {
    FileStat stat = DISK.stat(file);
    if (!stat.isFile()) {
      return ofContent(DISK.readFile(file));
    }
    return Checksum.ofFile(file) + stat.size();
  }

  private static String partOf(Path file, String[] range) throws IOException {
    byte[] part = DISK.readPart(file, Long.parseLong(range[0]), Integer.parseInt(range[1]));
    return ofPart(part, DISK.stat(file).size());
  }

  private static String modeOf(Path path) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    return view == null ? "" : PosixFilePermissions.toString(view.readAttributes().permissions());
  }

  private static String outputAt(Path output) throws IOException {
    StringBuilder all = new StringBuilder();
    try (Stream<Path> paths = Files.walk(output)) {
      for (Path path : paths.sorted().toList()) {
        String link = ofLink(DISK.readlink(path));
        all.append(path).append('\0').append(link).append('\0');
        if (link.isEmpty()) {
          all.append(modeOf(path)).append(contentOf(path));
        }
      }
    }
    return Checksum.ofText(all.toString());
  }
}
