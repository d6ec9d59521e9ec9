package dev.nodetrace.fs.adapters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What is special to archives. conformance-tests holds them to the contract of every tree. */
class ArchiveFileTreeTest {
  @TempDir Path folder;

  private Path write(byte[] archive) throws IOException {
    return Files.write(folder.resolve("archive.bin"), archive);
  }

  private void assertRefused(byte[] archive, String cause) throws IOException {
    Path file = write(archive);
    assertThatIOException()
        .isThrownBy(() -> ArchiveFileTree.open(file))
        .withMessageStartingWith("cannot open the archive " + file + ": ")
        .withMessageContaining(cause);
  }

  private static String modeOf(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  @ParameterizedTest
  @EnumSource
  void linksAndModesAreKept(Archives format) throws IOException {
    String deep = "é".repeat(120) + "/a.txt";
    byte[] archive = format.of("./", "./bin/run* = x", "bin/", "go -> bin/run", deep + " = a");

    try (ArchiveFileTree tree = ArchiveFileTree.open(write(archive))) {
      Path root = tree.root();
      assertThat(tree.readlink(root.resolve("go")))
          .contains(root.relativize(root.resolve("bin/run")));
      assertThat(tree.readFile(root.resolve("go"))).contains("x".getBytes(UTF_8));
      assertThat(modeOf(root.resolve("bin/run"))).isEqualTo("rwxr-xr-x");
      assertThat(modeOf(root.resolve("bin"))).isEqualTo("rwxr-x---");
      assertThat(modeOf(root.resolve(deep))).isEqualTo("rw-r-----");
      assertThat(modeOf(root.resolve(deep).getParent())).isEqualTo("rwxr-xr-x");
    }
  }

  @ParameterizedTest
  @EnumSource
  void anArchiveMayBeEmpty(Archives format) throws IOException {
    try (ArchiveFileTree tree = ArchiveFileTree.open(write(format.of()))) {
      assertThat(tree.stat(tree.root()).isDirectory()).isTrue();
      assertThat(tree.readDir(tree.root())).isEmpty();
    }
  }

  @Test
  void aHardLinkKeepsTheContentThatALaterEntryReplaces() throws IOException {
    byte[] archive = Archives.TAR.of("a = old", "a => a", "b => a", "a = new");

    try (ArchiveFileTree tree = ArchiveFileTree.open(write(archive))) {
      assertThat(Files.readString(tree.root().resolve("a"))).isEqualTo("new");
      assertThat(Files.readString(tree.root().resolve("b"))).isEqualTo("old");
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ../a = x                   | the entry ../a leads out of it
      a/../../b = x              | leads out of it
      a/..\\..\\b = x            | leads out of it
      /etc/a = x                 | the entry /etc/a leads out of it
      C:/a = x                   | leads out of it
      a -> /etc                  | the entry a is a link that leads out of it, to /etc
      a/b -> ../../c             | the entry a/b is a link that leads out of it
      a -> ../archive/b          | the entry a is a link that leads out of it
      out -> here/..; here -> .  | the entry out is a link that leads out of it
      lib/; a -> lib; a/b = x    | the entry a/b lies below a, which is no folder
      a = x; a/b = x             | the entry a/b lies below a, which is no folder
      a/b = x; a -> c            | the entry a has the name of a folder
      """)
  void anEntryThatLeadsOutOrClashesIsRefused(String entries, String cause) throws IOException {
    for (Archives format : Archives.values()) {
      assertRefused(format.of(entries.split("; ", -1)), cause);
    }
  }

  @Test
  void whatOnlyATarCanHoldIsCheckedToo() throws IOException {
    assertRefused(Archives.TAR.of("a => ../b"), "../b leads out of it");
    assertRefused(Archives.TAR.of("a => b"), "a hard link to b, which is no earlier file");
    assertRefused(Archives.TAR.of("a is pipe"), "the entry a is a pipe or a device");
    assertRefused(Archives.TGZ.of("n".repeat(4_096)), "has more than 4095 characters");
  }

  @ParameterizedTest
  @EnumSource
  void theLimitsCountBytesAndAlsoTheFoldersThatHaveNoEntry(Archives format) throws IOException {
    Path archive = write(format.of("a/b/c = 12345", "d = 12345"));

    ArchiveFileTree.open(archive, 10, 4).close();
    assertThatIOException()
        .isThrownBy(() -> ArchiveFileTree.open(archive, 9, 4))
        .withMessageEndingWith("it unpacks to more than the limit of 9 bytes");
    assertThatIOException()
        .isThrownBy(() -> ArchiveFileTree.open(archive, 10, 3))
        .withMessageEndingWith("it has more than the limit of 3 entries");
  }

  @Test
  void aStatedSizeIsRefusedBeforeAnyContentIsRead() throws IOException {
    TarArchiveEntry huge = new TarArchiveEntry("huge");
    huge.setSize(2L << 30);
    byte[] onlyTheHeader = new byte[512];
    huge.writeEntryHeader(onlyTheHeader);

    assertRefused(onlyTheHeader, "more than the limit of 1073741824 bytes");
  }

  @Test
  void aHeaderOfAnyLengthIsNotReadIntoMemory() throws IOException {
    TarArchiveEntry longName = new TarArchiveEntry("name", TarConstants.LF_GNUTYPE_LONGNAME);
    longName.setSize(2L << 30);
    byte[] start = new byte[1 << 20];
    longName.writeEntryHeader(start);

    assertRefused(start, "an entry has more than 256 KiB of headers");
  }

  @Test
  void whatIsNoArchiveIsNamed() throws IOException {
    assertRefused(new byte[0], "it is not a zip, tar or tgz");
    assertRefused("text\n".repeat(500).getBytes(UTF_8), "it is not a zip, tar or tgz");
    assertThatIOException()
        .isThrownBy(() -> ArchiveFileTree.open(folder))
        .withMessageEndingWith("it is not a file");
    assertThatIOException()
        .isThrownBy(() -> ArchiveFileTree.open(folder.resolve("gone.zip")))
        .withMessageEndingWith("gone.zip: it does not exist");
  }

  @ParameterizedTest
  @EnumSource
  void anArchiveThatIsCutShortIsRefused(Archives format) throws IOException {
    byte[] whole = format.of("a = first", "b = second");
    // A tar is whole with the first of its two records of zeros.
    int needed = format == Archives.TAR ? whole.length - 512 : whole.length;

    for (int length = 0; length < needed; length += format == Archives.TAR ? 64 : 5) {
      assertRefused(Arrays.copyOf(whole, length), "");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ZIP", "TGZ"})
  void aChangedByteIsRefusedOrChangesNoContent(Archives format) throws IOException {
    byte[] whole = format.of("a = the only content");
    Random random = new Random(1);
    int refused = 0;

    for (int at = 0; at < whole.length; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= (byte) (1 + random.nextInt(255));
      try (ArchiveFileTree tree = ArchiveFileTree.open(write(changed))) {
        for (String name : tree.readDir(tree.root())) {
          tree.readFile(tree.root().resolve(name))
              .ifPresent(bytes -> assertThat(bytes).asString(UTF_8).isEqualTo("the only content"));
        }
      } catch (IOException refusal) {
        assertThat(refusal).hasMessageStartingWith("cannot open").hasMessageNotContaining("null");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
