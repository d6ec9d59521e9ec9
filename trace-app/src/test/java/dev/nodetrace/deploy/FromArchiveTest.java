package dev.nodetrace.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.TraceResult;
import dev.nodetrace.fs.adapters.ArchiveFileTree;
import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An archive is traced, weighed and packed again as a folder is. */
class FromArchiveTest {
  @TempDir Path folder;

  private static TraceResult trace(Path base) {
    return NodeTrace.builder().base(base).build().trace(List.of(base.resolve("main.js")));
  }

  @Test
  void aFunctionThatWeBuiltGivesTheSameListSizesAndZipAgain() throws IOException {
    String store = "node_modules/.pnpm/a@1/node_modules/a";
    InMemoryFileTree project =
        InMemoryFileTree.unix()
            .file("/app/package.json", "{\"dependencies\": {\"a\": \"1\"}}")
            .file(
                "/app/main.js", "require('a'); require('child_process').spawn(__dirname + '/tool')")
            .file("/app/tool", "#!/bin/sh\n")
            .file("/app/" + store + "/index.js", "1")
            .link("/app/node_modules/a", ".pnpm/a@1/node_modules/a");
    TraceResult original = trace(project.path("/app"));
    Path first = folder.resolve("first.zip");
    Deployment.of(original).writeZip(first);

    try (ArchiveFileTree archive = ArchiveFileTree.open(first)) {
      TraceResult again = trace(archive.root());
      Deployment.of(again).writeZip(folder.resolve("second.zip"));

      assertThat(again.fileList())
          .isEqualTo(original.fileList())
          .contains("tool", "node_modules/a", store + "/index.js");
      assertThat(again.warnings()).isEmpty();
      assertThat(Sizes.of(again).files()).isEqualTo(Sizes.of(original).files());
    }
    assertThat(folder.resolve("second.zip")).hasSameBinaryContentAs(first);
  }

  @Test
  void aPackOfNpmShowsTheFileThatWasNotPublished() throws IOException {
    Path pack = folder.resolve("a-1.0.0.tgz");
    Map<String, String> files =
        Map.of("main.js", "require('./lib'); require('./forgotten')", "lib.js", "", "spare.js", "");
    try (var tar = new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(pack)))) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry("package/" + file.getKey());
        entry.setSize(file.getValue().length());
        tar.putArchiveEntry(entry);
        tar.write(file.getValue().getBytes(UTF_8));
        tar.closeArchiveEntry();
      }
    }

    try (ArchiveFileTree archive = ArchiveFileTree.open(pack)) {
      TraceResult result = trace(archive.root().resolve("package"));
      Deployment.of(result).writeFolder(folder.resolve("out"));

      assertThat(result.fileList()).containsExactly("lib.js", "main.js");
      assertThat(result.warnings())
          .singleElement()
          .satisfies(warning -> assertThat(warning.message()).contains("./forgotten"));
    }
    assertThat(folder.resolve("out/main.js")).hasContent(files.get("main.js"));
  }
}
