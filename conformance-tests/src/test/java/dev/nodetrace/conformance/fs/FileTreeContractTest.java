package dev.nodetrace.conformance.fs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.fs.FileTreeContract.Loaded;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.ArchiveFileTree;
import dev.nodetrace.fs.adapters.CachingFileTree;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.UnixStat;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of our adapters keeps the contract, and trees that are wrong do not. */
class FileTreeContractTest {
  private final FileTree disk = new DiskFileTree();

  @TempDir Path folder;

  private static List<Path> below(Path sample) throws IOException {
    try (Stream<Path> all = Files.walk(sample)) {
      return all.skip(1).toList();
    }
  }

  private static Loaded copy(Path sample, FileTree files, Path root) throws IOException {
    Files.createDirectories(root);
    for (Path path : below(sample)) {
      Path copy = root.resolve(sample.relativize(path).toString());
      if (Files.isSymbolicLink(path)) {
        String target = Files.readSymbolicLink(path).toString();
        Files.createSymbolicLink(copy, root.getFileSystem().getPath(target));
      } else {
        Files.copy(path, copy);
      }
    }
    return new Loaded(files, root);
  }

  private static Loaded open(Path archive) throws IOException {
    ArchiveFileTree tree = ArchiveFileTree.open(archive);
    return new Loaded(tree, tree.root());
  }

  @ParameterizedTest(name = "behind a cache: {0}")
  @ValueSource(booleans = {false, true})
  void onDiskAndInMemory(boolean isCached) throws IOException {
    List<FileTreeContract.Loader> loaders =
        List.of(
            sample -> new Loaded(disk, sample),
            sample -> inMemory(InMemoryFileTree.unix(), sample),
            sample -> inMemory(InMemoryFileTree.windows(), sample));

    for (FileTreeContract.Loader loader : loaders) {
      assertThat(FileTreeContract.violations(isCached ? cached(loader) : loader)).isEmpty();
    }
  }

  private static Loaded inMemory(InMemoryFileTree memory, Path sample) throws IOException {
    return copy(sample, memory, memory.path("app"));
  }

  private static FileTreeContract.Loader cached(FileTreeContract.Loader loader) {
    return sample -> {
      Loaded plain = loader.load(sample);
      return new Loaded(new CachingFileTree(plain.files()), plain.root());
    };
  }

  @Test
  void onTheZipFileSystemOfTheJdk() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("tree.zip"), Map.of("create", "true"))) {
      Path root = zip.getPath("/app");

      assertThat(
              FileTreeContract.violationsWithoutLinks(
                  sample -> Files.exists(root) ? new Loaded(disk, root) : copy(sample, disk, root)))
          .isEmpty();
    }
  }

  @Test
  void inAZip() throws IOException {
    assertThat(FileTreeContract.violations(sample -> open(zip(sample)))).isEmpty();
  }

  private Path zip(Path sample) throws IOException {
    Path archive = folder.resolve("sample.zip");
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(archive)) {
      for (Path path : below(sample)) {
        String name = sample.relativize(path).toString();
        boolean isLink = Files.isSymbolicLink(path);
        ZipArchiveEntry entry =
            new ZipArchiveEntry(!isLink && Files.isDirectory(path) ? name + "/" : name);
        if (isLink) {
          entry.setUnixMode(UnixStat.LINK_FLAG | 0777);
        }
        zip.putArchiveEntry(entry);
        zip.write(
            isLink
                ? Files.readSymbolicLink(path).toString().getBytes(StandardCharsets.UTF_8)
                : disk.readFile(path).orElse(new byte[0]));
        zip.closeArchiveEntry();
      }
    }
    return archive;
  }

  @ParameterizedTest(name = "tar {0}")
  @ValueSource(strings = {"-cf", "-czf"})
  @DisabledOnOs({OS.WINDOWS, OS.MAC})
  void inWhatTheSystemsTarWrites(String flags) throws IOException {
    Path archive = folder.resolve("sample.tar");
    FileTreeContract.Loader packs =
        sample -> {
          ProcessBuilder tar = new ProcessBuilder("tar", flags, archive.toString(), ".");
          assertThat(tar.directory(sample.toFile()).start().onExit().join().exitValue()).isZero();
          return open(archive);
        };

    assertThat(FileTreeContract.violations(packs)).isEmpty();
  }

  @Test
  void aWrongTreeIsToldTheRuleAndItsAnswer() throws IOException {
    FileTree unsorted =
        FileTree.of(
            disk,
            disk,
            disk,
            path -> disk.readDir(path).stream().sorted(Comparator.reverseOrder()).toList());
    FileTree blindToLinks = FileTree.of(disk, disk, path -> Optional.empty(), disk);
    FileTree throwing = FileTree.of(disk, path -> FileStat.file(Files.size(path)), disk, disk);

    assertThat(violationsOf(unsorted))
        .contains(
            "A listing is sorted and keeps odd names, but readDir(odd) gave"
                + " [a b, [id].js, Z, .env, %20#] instead of [%20#, .env, Z, [id].js, a b]");
    assertThat(violationsOf(blindToLinks)).hasSize(2).allMatch(text -> text.contains("readlink("));
    assertThat(violationsOf(throwing))
        .anyMatch(text -> text.startsWith("Absence is an answer, but the tree threw"));
  }

  private static List<String> violationsOf(FileTree tree) throws IOException {
    return FileTreeContract.violations(sample -> new Loaded(tree, sample));
  }
}
