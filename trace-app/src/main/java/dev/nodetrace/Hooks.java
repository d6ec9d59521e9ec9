package dev.nodetrace;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.ReadDir;
import dev.nodetrace.fs.ReadFile;
import dev.nodetrace.fs.Readlink;
import dev.nodetrace.fs.Stat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The operations that can be replaced or wrapped. Each hook gets {@code next}, the operation as it
 * would be without it. Hooks are called from several threads at once, with absolute paths.
 */
public final class Hooks {
  private Hooks() {}

  /** Gives a file's bytes, and may transform them. */
  @FunctionalInterface
  public interface ReadFileHook {
    Optional<byte[]> readFile(Path path, ReadFile next) throws IOException;
  }

  /** Tells what is at a path. */
  @FunctionalInterface
  public interface StatHook {
    FileStat stat(Path path, Stat next) throws IOException;
  }

  /** Reads a symbolic link. */
  @FunctionalInterface
  public interface ReadlinkHook {
    Optional<Path> readlink(Path path, Readlink next) throws IOException;
  }

  /** Lists a folder. */
  @FunctionalInterface
  public interface ReadDirHook {
    List<String> readDir(Path path, ReadDir next) throws IOException;
  }

  /** Finds the files that a specifier means. */
  @FunctionalInterface
  public interface ResolveHook {
    /** The files to follow. Answering with none, without asking {@code next}, skips the module. */
    List<Path> resolve(Request request, Resolve next) throws IOException;
  }

  /** Resolution as the next in line does it. */
  @FunctionalInterface
  public interface Resolve {
    /** The files that the request means; none for a builtin or a module that is not found. */
    List<Path> resolve(Request request) throws IOException;
  }

  /**
   * One {@code require} or {@code import}.
   *
   * @param specifier as written, with any query or fragment
   * @param importer the file that asks
   * @param isImport true for {@code import}, false for {@code require}
   */
  public record Request(String specifier, Path importer, boolean isImport) {
    /** The same request for another specifier. */
    public Request withSpecifier(String other) {
      return new Request(other, importer, isImport);
    }
  }
}
