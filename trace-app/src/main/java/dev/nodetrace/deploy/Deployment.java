package dev.nodetrace.deploy;

import dev.nodetrace.TraceResult;
import dev.nodetrace.internal.files.IoMessages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * Copies traced files to a folder or a zip archive that runs wherever it is moved. Immutable.
 *
 * <p>Output appears whole or not at all, and nothing is written outside it but a temporary folder
 * beside it. Contents are read through the trace's hooks, except those of files above 64 MiB that
 * are really there, which are streamed.
 */
public final class Deployment {
  private final TraceResult trace;
  private final boolean force;

  private Deployment(TraceResult trace, boolean force) {
    this.trace = trace;
    this.force = force;
  }

  /**
   * What was written.
   *
   * @param files how many files and links
   * @param bytes the size of the files, before compression
   * @param skippedLinks links that were left out because they lead nowhere or out of the base
   */
  public record Summary(int files, long bytes, List<String> skippedLinks) {
    /** Copies the list. */
    public Summary {
      skippedLinks = List.copyOf(skippedLinks);
    }
  }

  /** A deployment of every listed file. */
  public static Deployment of(TraceResult trace) {
    return new Deployment(Objects.requireNonNull(trace), false);
  }

  /**
   * Whether to replace output that is not empty and that no earlier deployment made. Output that is
   * or holds a traced file is never replaced.
   */
  public Deployment force(boolean replaceAnything) {
    return new Deployment(trace, replaceAnything);
  }

  /**
   * Writes a folder, with modes kept and links made relative. It also gets a small file named
   * {@code .nodetrace-build}, by which a later deployment knows that it may replace the folder.
   *
   * @throws IOException if the folder may not be replaced or cannot be written; it is as it was
   */
  public Summary writeFolder(Path folder) throws IOException {
    return write(folder, new FolderFormat());
  }

  /**
   * Writes a zip archive with no enclosing folder. The same files give the same bytes: times are
   * fixed, and each file's mode is 644, or 755 if it is executable.
   *
   * @throws IOException if the file may not be replaced or cannot be written; it is as it was
   */
  public Summary writeZip(Path zip) throws IOException {
    return write(zip, new ZipFormat());
  }

  private Summary write(Path output, OutputFormat format) throws IOException {
    Contents contents = new Contents(trace);
    Path target = realLocation(output.toAbsolutePath().normalize());
    refuseTraced(target);
    try (Staging staging = Staging.beside(target)) {
      refuseForeign(target, format);
      long bytes;
      try {
        bytes = format.write(contents, staging.draft());
      } catch (IOException fault) {
        throw new IOException("cannot write " + target + ": " + IoMessages.describe(fault), fault);
      }
      staging.commit();
      return new Summary(
          contents.files().size() + contents.links().size(), bytes, contents.skippedLinks());
    }
  }

  /** Follows links in the folders above a path, but not in its last name. */
  private static Path realLocation(Path path) throws IOException {
    Path parent = path.getParent();
    if (parent == null) {
      return path;
    }
    Path location =
        (Files.exists(parent) ? parent.toRealPath() : realLocation(parent))
            .resolve(path.getFileName());
    // A disk that ignores case knows the name by another spelling.
    return Files.exists(location) && !Files.isSymbolicLink(location)
        ? location.toRealPath()
        : location;
  }

  private void refuseTraced(Path target) throws IOException {
    if (!target.getFileSystem().equals(trace.base().getFileSystem())) {
      return;
    }
    for (String file : trace.fileList()) {
      if (trace.base().resolve(file).startsWith(target)) {
        throw new IOException(
            "will not replace "
                + target
                + ", since "
                + file
                + " is traced; choose another output, or ignore what is there");
      }
    }
  }

  private void refuseForeign(Path target, OutputFormat format) throws IOException {
    if (force || !Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (Files.isSymbolicLink(target)) {
      throw new IOException(
          "will not replace " + target + ", which is a link; name its target, or use --force");
    }
    if (!format.mayReplace(target)) {
      throw new IOException(
          "will not replace "
              + target
              + ", which no earlier build made; choose another output, or use --force");
    }
  }
}
