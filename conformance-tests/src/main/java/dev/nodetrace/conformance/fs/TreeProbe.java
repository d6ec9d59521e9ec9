package dev.nodetrace.conformance.fs;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Asks a tree about names in the sample, and says in words how an answer is wrong. */
final class TreeProbe implements AutoCloseable {
  private static final int SHOWN_CHARACTERS = 60;

  /** An answer that breaks the contract. */
  static final class WrongAnswer extends RuntimeException {
    private static final long serialVersionUID = 1L;

    WrongAnswer(String message) {
      super(message);
    }
  }

  final FileTree files;
  private final Path root;

  TreeProbe(FileTreeContract.Loaded loaded) {
    files = loaded.files();
    root = loaded.root();
  }

  Path path(String name) {
    return root.resolve(name);
  }

  void expectStat(String name, FileStat expected) throws IOException {
    expect("stat", name, files.stat(path(name)), expected);
  }

  void expectNames(String name, String... expected) throws IOException {
    expect("readDir", name, files.readDir(path(name)), List.of(expected));
  }

  void expectBytes(String name, byte[] expected) throws IOException {
    expectText(name, Arrays.toString(expected));
  }

  void expectNoBytes(String name) throws IOException {
    expectText(name, "nothing");
  }

  private void expectText(String name, String expected) throws IOException {
    String actual = files.readFile(path(name)).map(Arrays::toString).orElse("nothing");
    expect("readFile", name, actual, expected);
  }

  void expectPart(String name, int offset, int length, byte[] expected) throws IOException {
    expect(
        "readPart",
        name + ", " + offset + ", " + length,
        Arrays.toString(files.readPart(path(name), offset, length)),
        Arrays.toString(expected));
  }

  void expectLink(String name, String target) throws IOException {
    Path expected = root.getFileSystem().getPath(target);
    expect("readlink", name, files.readlink(path(name)), Optional.of(expected));
  }

  void expectNoLink(String name) throws IOException {
    expect("readlink", name, files.readlink(path(name)), Optional.empty());
  }

  void expectToLeadNowhere(String name) throws IOException {
    expectStat(name, FileStat.ABSENT);
    expectNoBytes(name);
    expectNames(name);
  }

  static void expect(String operation, String name, Object actual, Object expected) {
    if (!Objects.equals(actual, expected)) {
      throw new WrongAnswer(
          "%s(%s) gave %s instead of %s".formatted(operation, shortened(name), actual, expected));
    }
  }

  private static String shortened(String name) {
    return name.length() > SHOWN_CHARACTERS ? name.substring(0, SHOWN_CHARACTERS) + "..." : name;
  }

  @Override
  public void close() throws IOException {
    if (files instanceof AutoCloseable closeable) {
      try {
        closeable.close();
      } catch (Exception fault) {
        throw new IOException("cannot close the tree: " + fault, fault);
      }
    }
  }
}
