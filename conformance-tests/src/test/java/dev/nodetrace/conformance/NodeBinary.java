package dev.nodetrace.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Finds Node and the peers for tests. Where one is absent the test is skipped with the reason. It
 * fails instead if Node is absent and CI=true, or if a peer is absent under the profile that
 * installs the peers.
 */
public final class NodeBinary {
  private NodeBinary() {}

  /** The Node on the PATH, or else the peers' Node 24. */
  public static Path any() {
    for (String folder : System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1)) {
      for (String name : List.of("node", "node.exe")) {
        Path node = Path.of(folder, name).toAbsolutePath();
        if (Files.isRegularFile(node) && Files.isExecutable(node)) {
          return node;
        }
      }
    }
    return Files.isExecutable(peerNode(24))
        ? peerNode(24)
        : missing("Node is not on the PATH", "true".equals(System.getenv("CI")));
  }

  /** The peers' release of one line of Node: 20, 22, 24 or 26. */
  public static Path version(int major) {
    if (Files.isExecutable(peerNode(major))) {
      return peerNode(major);
    }
    return isPinnedRelease(any(), major) ? any() : notInstalled("Node " + major);
  }

  /** Other releases of the same line may resolve differently. */
  private static boolean isPinnedRelease(Path node, int major) {
    try (InputStream out =
        new ProcessBuilder(node.toString(), "-p", "process.versions.node")
            .start()
            .getInputStream()) {
      String release = new String(out.readAllBytes(), UTF_8).strip();
      return release.startsWith(major + ".")
          && Files.readString(Path.of("peers/package.json")).contains("@" + release + '"');
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** The folder of a package that conformance-tests/peers/package.json declares. */
  public static Path peer(String name) {
    Path folder = peers().resolve("node_modules").resolve(name);
    return Files.isDirectory(folder) ? folder : notInstalled(name);
  }

  /** The npm project that holds the peers: $PEERS, or else conformance-tests/peers. */
  public static Path peers() {
    return Path.of(System.getenv().getOrDefault("PEERS", "peers")).toAbsolutePath();
  }

  private static Path peerNode(int major) {
    return peers().resolve("node_modules/node" + major + "/bin/node");
  }

  private static Path notInstalled(String what) {
    String reason = what + " is not installed; run `npm ci --ignore-scripts` in " + peers();
    return missing(reason, Boolean.getBoolean("peers.required"));
  }

  private static Path missing(String reason, boolean isRequired) {
    if (isRequired) {
      throw new AssertionError(reason);
    }
    System.err.println("Skipped: " + reason);
    return abort(reason);
  }
}
