package dev.nodetrace.fs.adapters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What every {@link FileTree} promises, asked of each adapter. */
@ParameterizedClass
@EnumSource
class FileTreeContractTest {
  enum Adapter {
    DISK,
    MEMORY,
    WINDOWS_MEMORY,
    ZIP,
    CACHED_DISK,
    CACHED_MEMORY
  }

  @Parameter Adapter adapter;
  private FileTree files;
  private Path root;

  @BeforeEach
  void makeTree(@TempDir Path disk) throws IOException {
    files = new DiskFileTree();
    root = disk;
    switch (adapter) {
      case MEMORY, CACHED_MEMORY -> use(InMemoryFileTree.unix());
      case WINDOWS_MEMORY -> use(InMemoryFileTree.windows());
      case ZIP ->
          root =
              FileSystems.newFileSystem(disk.resolve("tree.zip"), Map.of("create", "true"))
                  .getPath("/app");
      case DISK, CACHED_DISK -> {}
    }
    if (adapter == Adapter.CACHED_DISK || adapter == Adapter.CACHED_MEMORY) {
      files = new CachingFileTree(files);
    }
    Files.createDirectories(root.resolve("lib/empty"));
    Files.write(root.resolve("lib/a.js"), new byte[] {0, -1, 13, 10});
    Files.write(root.resolve("lib/blank.js"), new byte[0]);
  }

  private void use(InMemoryFileTree memory) {
    files = memory;
    root = memory.path("app");
  }

  @AfterEach
  void closeZip() throws IOException {
    if (adapter == Adapter.ZIP) {
      root.getFileSystem().close();
    }
  }

  private Path link(String name, String target) throws IOException {
    assumeFalse(adapter == Adapter.ZIP, "the zip file system has no links");
    return Files.createSymbolicLink(root.resolve(name), root.getFileSystem().getPath(target));
  }

  private void assertLeadsNowhere(Path path) throws IOException {
    assertThat(files.stat(path)).isEqualTo(FileStat.ABSENT);
    assertThat(files.readFile(path)).isEmpty();
    assertThat(files.readDir(path)).isEmpty();
  }

  @Test
  void aFileHasItsBytesAndItsSize() throws IOException {
    Path file = root.resolve("lib/a.js");

    assertThat(files.readFile(file)).contains(new byte[] {0, -1, 13, 10});
    assertThat(files.stat(file)).isEqualTo(FileStat.file(4));
    assertThat(files.readDir(file)).isEmpty();
    assertThat(files.readlink(file)).isEmpty();
  }

  @Test
  void theShortcutAgreesWithStatAndNeverAnswersForALink() throws IOException {
    for (Path path : List.of(root.resolve("lib"), root.resolve("lib/a.js"), root.resolve("gone"))) {
      assertThat(files.statIfNoLink(path)).isIn(Optional.empty(), Optional.of(files.stat(path)));
    }
    assertThat(files.statIfNoLink(link("sound", "lib"))).isEmpty();
    assertThat(files.statIfNoLink(link("dangling", "gone"))).isEmpty();
  }

  @Test
  void anEmptyFileIsNotAbsent() throws IOException {
    assertThat(files.readFile(root.resolve("lib/blank.js"))).contains(new byte[0]);
    assertThat(files.stat(root.resolve("lib/blank.js"))).isEqualTo(FileStat.file(0));
  }

  @Test
  void aFolderIsNoFileAndNoLink() throws IOException {
    for (Path folder : List.of(root.resolve("lib"), root.resolve("lib/empty"), root.getRoot())) {
      assertThat(files.stat(folder)).isEqualTo(FileStat.DIRECTORY);
      assertThat(files.readFile(folder)).isEmpty();
      assertThat(files.readlink(folder)).isEmpty();
    }
  }

  @Test
  void aListingIsSortedAndHoldsOddNamesAsTheyAre() throws IOException {
    for (String name : List.of("a b", "[id].js", "Z", ".env", "%20#")) {
      Files.writeString(root.resolve(name), name);
    }

    assertThat(files.readDir(root)).containsExactly("%20#", ".env", "Z", "[id].js", "a b", "lib");
    assertThat(files.readFile(root.resolve("%20#"))).contains("%20#".getBytes(UTF_8));
    assertThat(files.readDir(root.resolve("lib/empty"))).isEmpty();
  }

  @Test
  void absenceIsAnAnswer() throws IOException {
    for (String name :
        List.of(
            "missing",
            "missing/deeper",
            "lib/a.js/below-a-file",
            "lib/a.js/far/below",
            "n".repeat(300),
            "long/".repeat(20_000) + "path")) {
      assertLeadsNowhere(root.resolve(name));
      assertThat(files.readlink(root.resolve(name))).isEmpty();
    }
  }

  @Test
  void aLinkIsFollowedAndItsTargetIsGivenAsWritten() throws IOException {
    Path toFile = link("main.js", "./lib/../lib/a.js");
    Path toFolder = link("src", root.resolve("lib").toString());
    Path toLink = link("index.js", "main.js");

    assertThat(files.readlink(toFile)).contains(root.getFileSystem().getPath("./lib/../lib/a.js"));
    assertThat(files.readlink(toFolder)).contains(root.resolve("lib"));
    assertThat(files.readlink(toLink)).contains(toFile.getFileName());
    assertThat(files.readlink(toFolder.resolve("a.js"))).isEmpty();
    assertThat(files.stat(toLink)).isEqualTo(FileStat.file(4));
    assertThat(files.readFile(toLink)).contains(new byte[] {0, -1, 13, 10});
    assertThat(files.stat(toFolder)).isEqualTo(FileStat.DIRECTORY);
    assertThat(files.readDir(toFolder)).containsExactly("a.js", "blank.js", "empty");
  }

  @Test
  void aBrokenLinkLeadsNowhereButIsListedAndRead() throws IOException {
    for (Path link :
        List.of(
            link("dangling", "missing"),
            link("ping", "pong"),
            link("pong", "ping"),
            link("through-a-file", "lib/a.js/x"))) {
      assertLeadsNowhere(link);
      assertLeadsNowhere(link.resolve("below"));
      assertThat(files.readlink(link)).isPresent();
      assertThat(files.readlink(link.resolve("below"))).isEmpty();
    }
    assertThat(files.readDir(root))
        .containsExactly("dangling", "lib", "ping", "pong", "through-a-file");
  }

  @Test
  void aListingDoesNotChangeWhatStatSaysOfAnotherCase() throws IOException {
    Path shouted = root.resolve("lib/A.JS");

    assertThat(files.readDir(root.resolve("lib"))).doesNotContain("A.JS");
    assertThat(files.stat(shouted).isFile()).isEqualTo(Files.exists(shouted));
  }

  @Test
  void threadsGetTheSameAnswers() throws Exception {
    Callable<List<Object>> look =
        () -> List.of(files.stat(root.resolve("lib/a.js")), files.readDir(root));
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      for (Future<List<Object>> answer : threads.invokeAll(Collections.nCopies(200, look))) {
        assertThat(answer.get()).containsExactly(FileStat.file(4), List.of("lib"));
      }
    } finally {
      threads.shutdown();
    }
  }

  @Test
  void aPartOfAFileEndsWhereTheFileDoes() throws IOException {
    Path file = root.resolve("lib/a.js");

    assertThat(files.readPart(file, 1, 2)).containsExactly(-1, 13);
    assertThat(files.readPart(file, 3, 8)).containsExactly(10);
    assertThat(files.readPart(file, 9, 8)).isEmpty();
    assertThat(files.readPart(root.resolve("absent"), 0, 8)).isEmpty();
    assertThat(files.readPart(root.resolve("lib"), 0, 8)).isEmpty();
  }
}
