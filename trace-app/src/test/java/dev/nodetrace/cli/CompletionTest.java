package dev.nodetrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Types into a real bash, which splits words and falls back on file names in its own ways. */
class CompletionTest {
  private static final Path SETSID = Path.of("/usr/bin/setsid");

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pri                        | print
          mai                        | mai
          completion z               | completion zsh
          print mai                  | print main.js
          print --plat               | print --platform
          print --strict mai         | print --strict main.js
          print --format m           | print --format mermaid
          print --format=m           | print --format=mermaid
          print --format mai         | print --format mai
          print --format=dot mai     | print --format=dot main.js
          print --platform mai       | print --platform mai
          print --platform=mai       | print --platform=mai
          print --env A=mai          | print --env A=mai
          print --env=A=mai          | print --env=A=mai
          size --limit mai           | size --limit mai
          print --config mai         | print --config main.js
          print --config=mai         | print --config=main.js
          print --include mai        | print --include main.js
          build --out m              | build --out modules/
          build --out=m              | build --out=modules/
          report --out mai           | report --out main.js
          """)
  void tabOffersWhatFitsThere(String typed, String expected, @TempDir Path root)
      throws IOException, InterruptedException {
    // In a session of its own, an interactive shell leaves the terminal of the build alone.
    assumeTrue(Files.isExecutable(SETSID));
    Project project = new Project(root).file("main.js", "").file("modules/a.js", "");
    project
        .file("script", project.run("completion bash").out() + "nodetrace() { echo \"$*\"; }\n")
        .file("keys", ". ./script\nnodetrace " + typed + "\t\n");
    ProcessBuilder shell =
        new ProcessBuilder(SETSID.toString(), "-w", "bash", "--norc", "-i")
            .directory(root.toFile())
            .redirectInput(project.path("keys").toFile())
            .redirectError(project.path("screen").toFile());
    shell.environment().put("HISTFILE", "");
    shell.environment().put("INPUTRC", "/dev/null");

    Process process = shell.start();
    String ran = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).isZero();
    assertThat(ran.strip()).as(project.read("screen")).isEqualTo(expected);
  }
}
