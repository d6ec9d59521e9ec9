package dev.nodetrace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dagger.BindsInstance;
import dagger.Component;
import dev.nodetrace.deploy.Deployment;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.ArchiveFileTree;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A tree or a hook of the user's supplies every byte. */
class SwappedTreeTest {
  private static final List<Path> MAIN = List.of(Path.of("main.js"));

  @TempDir Path folder;

  @Component(modules = NodeTraceModule.class)
  interface WithTree {
    NodeTrace tracer();

    @Component.Factory
    interface Factory {
      WithTree create(@BindsInstance NodeTrace.Builder options, @BindsInstance FileTree files);
    }
  }

  @Test
  void daggerBindsTheTree() throws IOException {
    Sample sample = Sample.of("require('./lib')\n-- lib.js");
    Deployment.of(sample.trace()).writeZip(folder.resolve("app.zip"));

    try (ArchiveFileTree archive = ArchiveFileTree.open(folder.resolve("app.zip"))) {
      FileTree withoutLib =
          FileTree.of(
              path -> path.endsWith("main.js") ? Optional.of(new byte[0]) : archive.readFile(path),
              archive,
              archive,
              archive);
      NodeTrace.Builder options = NodeTrace.builder().base(archive.root());

      assertThat(
              DaggerSwappedTreeTest_WithTree.factory()
                  .create(options, archive)
                  .tracer()
                  .trace(MAIN)
                  .fileList())
          .containsExactly("lib.js", "main.js");
      assertThat(
              DaggerSwappedTreeTest_WithTree.factory()
                  .create(options, withoutLib)
                  .tracer()
                  .trace(MAIN)
                  .fileList())
          .containsExactly("main.js");
    }
  }

  @Test
  void aHugeFileIsWrittenAsTheHookGivesIt() throws IOException {
    Path app = Files.createDirectory(folder.resolve("app"));
    Files.writeString(
        app.resolve("main.js"), "require('fs').readFileSync(__dirname + '/model.bin')");
    try (RandomAccessFile sparse = new RandomAccessFile(app.resolve("model.bin").toFile(), "rw")) {
      sparse.setLength(65L << 20);
    }
    TraceResult result =
        NodeTrace.builder()
            .base(app)
            .readFile(
                (path, next) ->
                    path.endsWith("model.bin")
                        ? Optional.of("hooked".getBytes(UTF_8))
                        : next.readFile(path))
            .build()
            .trace(MAIN);

    Deployment.of(result).writeFolder(folder.resolve("out"));
    Deployment.of(result).writeZip(folder.resolve("out.zip"));

    assertThat(folder.resolve("out/model.bin")).hasContent("hooked");
    try (ArchiveFileTree archive = ArchiveFileTree.open(folder.resolve("out.zip"))) {
      assertThat(archive.stat(archive.root().resolve("model.bin")).size()).isEqualTo(6);
    }
  }
}
