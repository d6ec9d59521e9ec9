package dev.nodetrace.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The number that check gives is that of the lines that it prints. */
class CheckCountsTest {
  @TempDir Path app;

  private Run checkReadsThroughALink(String traced) throws Exception {
    Run.write(app, "main.js", "process.argv.slice(2).map((f) => require('fs').readFileSync(f));");
    Run.write(app, "store/a.txt", "");
    Run.write(app, "store/b.txt", "");
    Files.createSymbolicLink(app.resolve("link"), Path.of("store"));
    return Run.nodetrace(
        app,
        "check",
        "main.js",
        "--include",
        traced,
        "--",
        NodeBinary.any(),
        "main.js",
        "link/a.txt",
        "link/b.txt");
  }

  @Test
  void aLinkThatTwoFilesLackCountsOnce() throws Exception {
    Run run = checkReadsThroughALink("store/*.txt");

    assertThat(run.out().lines()).containsExactly("link");
    assertThat(run.err()).contains("lacks 1 file that");
  }

  @Test
  void aLinkCountsBesideTheFilesBehindIt() throws Exception {
    Run run = checkReadsThroughALink("main.js");

    assertThat(run.out().lines()).containsExactly("link", "store/a.txt", "store/b.txt");
    assertThat(run.err()).contains("lacks 3 files that");
  }
}
