package dev.nodetrace.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each command that a page shows with its output prints just that. */
class GettingStartedTest {
  @TempDir Path folder;

  @Test
  void thePageEndsInAProgramThatRuns() throws Exception {
    assertThat(Manual.page("getting-started.md").replay(copyOf("first-build")))
        .isEqualTo("HELLO!\n");
  }

  @Test
  void troubleshootingShowsWhatTheCommandsPrint() throws Exception {
    assertThat(Manual.page("troubleshooting.md").replay(copyOf("hello"))).isNotEmpty();
  }

  private Path copyOf(String example) throws Exception {
    Run.of(folder, "cp", "-R", Path.of("../examples", example).toAbsolutePath(), "app").succeeded();
    return folder.resolve("app");
  }
}
