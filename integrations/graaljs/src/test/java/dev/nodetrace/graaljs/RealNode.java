package dev.nodetrace.graaljs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;

/** The Node on the PATH. It must be able to require an ES module, as 20.19 and 22.12 are. */
final class RealNode {
  private RealNode() {}

  /** What a script prints. */
  static String run(Path script) throws IOException, InterruptedException {
    Process node =
        new ProcessBuilder("node", "--no-warnings", script.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(node.getInputStream().readAllBytes(), UTF_8);
    assertThat(node.waitFor()).as(output).isZero();
    return output.strip();
  }
}
