package dev.nodetrace.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.deploy.internal.FolderRemoval;
import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.TimeZone;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeploymentTest {
  @TempDir Path folder;
  private Path app;
  private Path out;
  private Path zip;

  @BeforeEach
  void createProject() throws IOException {
    app = folder.resolve("app");
    out = folder.resolve("out");
    zip = folder.resolve("out.zip");
    write("app/src/main.js", "require('lib');");
    write("app/packages/lib/index.js", "// lib");
    Files.setPosixFilePermissions(
        app.resolve("src/main.js"), PosixFilePermissions.fromString("rwxr-x---"));
    Files.createDirectory(app.resolve("node_modules"));
    Files.createSymbolicLink(app.resolve("node_modules/lib"), app.resolve("packages/lib"));
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private Deployment deployment() {
    return Deployment.of(
        NodeTrace.builder().base(app).build().trace(List.of(app.resolve("src/main.js"))));
  }

  private static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> names = Files.list(folder)) {
      return names.map(name -> name.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void aFolderKeepsModesAndHasRelativeLinks() throws IOException {
    assertThat(deployment().writeFolder(out)).isEqualTo(new Deployment.Summary(3, 21, List.of()));

    assertThat(Files.readSymbolicLink(out.resolve("node_modules/lib")))
        .hasToString("../packages/lib");
    assertThat(out.resolve("node_modules/lib/index.js")).hasContent("// lib");
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(out.resolve("src/main.js"))))
        .isEqualTo("rwxr-x---");
    assertThat(namesIn(folder)).containsExactly("app", "out");
  }

  @Test
  void aZipHasModesAndLinksAndNoEnclosingFolder() throws IOException {
    deployment().writeZip(zip);

    try (ZipFile archive = ZipFile.builder().setPath(zip).get()) {
      assertThat(Collections.list(archive.getEntries()))
          .extracting(entry -> entry.getName() + " " + Integer.toOctalString(entry.getUnixMode()))
          .containsExactly(
              "packages/lib/index.js 100644", "src/main.js 100755", "node_modules/lib 120777");
      ZipArchiveEntry link = archive.getEntry("node_modules/lib");
      assertThat(archive.getUnixSymlink(link)).isEqualTo("../packages/lib");
    }
  }

  @Test
  void aZipIsTheSameWhateverTheTimeAndZone() throws IOException {
    deployment().writeZip(zip);
    byte[] first = Files.readAllBytes(zip);
    Files.setLastModifiedTime(app.resolve("src/main.js"), FileTime.fromMillis(0));
    TimeZone zone = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Auckland"));
      deployment().writeZip(zip);
    } finally {
      TimeZone.setDefault(zone);
    }
    assertThat(zip).hasBinaryContent(first);
  }

  @Test
  void onlyEmptyOrEarlierOutputIsReplacedUnlessForced() throws IOException {
    Files.createDirectory(out);
    deployment().writeFolder(out);
    write("out/stale.js", "");
    write("out/src/main.js", "");
    assertThat(deployment().editedFiles(out)).containsExactly("src/main.js", "stale.js");
    assertThatThrownBy(() -> deployment().writeFolder(out))
        .hasMessageContainingAll("src/main.js, stale.js", "force(true)");
    deployment().force(true).writeFolder(out);
    assertThat(out.resolve("stale.js")).doesNotExist();

    write("mine/notes.txt", "mine");
    Path mine = folder.resolve("mine");
    assertThatThrownBy(() -> deployment().writeFolder(mine))
        .hasMessageContaining("no earlier build");
    assertThatThrownBy(() -> deployment().writeZip(mine.resolve("notes.txt")))
        .hasMessageContaining("no earlier build");
    assertThat(mine.resolve("notes.txt")).hasContent("mine");
    deployment().force(true).writeFolder(mine);
    assertThat(namesIn(mine)).contains("src").doesNotContain("notes.txt");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".",
        "app",
        "app/src",
        "app/src/main.js",
        "app/node_modules",
        "app/node_modules/lib",
        "alias/src"
      })
  void tracedFilesAreNeverReplaced(String output) throws IOException {
    Files.createSymbolicLink(folder.resolve("alias"), app);
    Deployment forced = deployment().force(true);

    assertThatThrownBy(() -> forced.writeFolder(folder.resolve(output)))
        .hasMessageFindingMatch("is traced|the base");
    assertThatThrownBy(() -> forced.writeZip(folder.resolve(output)))
        .hasMessageFindingMatch("is traced|the base");
  }

  @Test
  void nothingIsWrittenOrRemovedThroughALink() throws IOException {
    write("elsewhere/keep.txt", "keep");
    Path elsewhere = folder.resolve("elsewhere");
    Files.createSymbolicLink(out, elsewhere);
    assertThatThrownBy(() -> deployment().writeFolder(out)).hasMessageContaining("is a link");

    deployment().force(true).writeFolder(out);
    FolderRemoval.remove(out.resolve("src"));
    Files.createSymbolicLink(out.resolve("src"), elsewhere);
    deployment().force(true).writeFolder(out);

    assertThat(namesIn(elsewhere)).containsExactly("keep.txt");
  }

  @Test
  void aLinkOutOfTheBaseIsLeftOutAndNamed() throws IOException {
    write("outside/index.js", "");
    Files.delete(app.resolve("node_modules/lib"));
    Files.createSymbolicLink(app.resolve("node_modules/lib"), Path.of("../../outside"));

    assertThat(deployment().writeFolder(out).skippedLinks()).containsExactly("node_modules/lib");
    assertThat(namesIn(out.resolve("node_modules"))).isEmpty();
  }

  @Test
  void aFailureLeavesTheEarlierOutput() throws IOException {
    Deployment deployment = deployment();
    deployment.writeFolder(out);
    deployment.writeZip(zip);
    byte[] earlier = Files.readAllBytes(zip);
    write("app/packages/lib/index.js", "// changed");
    Files.delete(app.resolve("src/main.js"));

    assertThatThrownBy(() -> deployment.writeFolder(out)).hasMessageContaining("src/main.js");
    assertThatThrownBy(() -> deployment.writeZip(zip))
        .hasMessageStartingWith("cannot read src/main.js");
    assertThat(out.resolve("packages/lib/index.js")).hasContent("// lib");
    assertThat(zip).hasBinaryContent(earlier);
    assertThat(namesIn(folder)).containsExactly("app", "out", "out.zip");
  }

  @Test
  void whatAKillLeftBetweenTheTwoMovesIsPutBack() throws IOException {
    write(".out.nodetrace-999999999-1/old/notes.txt", "earlier");
    write(".out.nodetrace-999999999-1/new/half.js", "");

    assertThatThrownBy(() -> deployment().writeFolder(out))
        .hasMessageContaining("no earlier build");
    assertThat(out.resolve("notes.txt")).hasContent("earlier");
    assertThat(namesIn(folder)).containsExactly("app", "out");
  }

  @Test
  void aProjectInMemoryIsWrittenToDisk() throws IOException {
    InMemoryFileTree tree =
        InMemoryFileTree.unix().file("/app/a.js", "require('./b')").file("/app/b.js", "1");

    Deployment.of(
            NodeTrace.builder()
                .base(tree.path("/app"))
                .build()
                .trace(List.of(tree.path("/app/a.js"))))
        .writeFolder(out);

    assertThat(out.resolve("b.js")).hasContent("1");
  }

  @Test
  void aZipIsTheSameOnAnyNumberOfThreadsAndProgressCountsItsFiles() throws IOException {
    for (int i = 0; i < 600; i++) {
      write("app/data/" + i + ".txt", String.valueOf(i).repeat(i));
    }
    List<Integer> counts = new ArrayList<>();
    for (int threads : List.of(1, 4)) {
      NodeTrace tracer =
          NodeTrace.builder().base(app).include("data/*").concurrency(threads).build();
      Deployment.of(tracer.trace(List.of(Path.of("src/main.js"))))
          .progress(counts::add)
          .writeZip(folder.resolve(threads + ".zip"));
    }

    assertThat(folder.resolve("4.zip")).hasSameBinaryContentAs(folder.resolve("1.zip"));
    assertThat(counts).hasSize(2 * 602).endsWith(601, 602);
  }

  @Test
  void aZipKeepsBackslashesAndEmptyFolders() throws IOException {
    write("app/\\a\\b.js", "require('fs').readdirSync('uploads')");
    Files.createDirectory(app.resolve("uploads"));
    Deployment deployment =
        Deployment.of(
            NodeTrace.builder().base(app).build().trace(List.of(app.resolve("\\a\\b.js"))));

    deployment.writeZip(zip);
    deployment.writeFolder(out);

    try (java.util.zip.ZipFile archive = new java.util.zip.ZipFile(zip.toFile())) {
      assertThat(archive.stream().map(ZipEntry::getName)).containsExactly("uploads/", "\\a\\b.js");
    }
    assertThat(out.resolve("uploads")).isEmptyDirectory();
  }
}
