package dev.nodetrace.conformance;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Finds Node and the peers for tests. Where one is absent the test is skipped with the reason, or
 * fails if the environment has CI=true.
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
    return Files.isExecutable(peerNode(24)) ? peerNode(24) : missing("Node is not on the PATH");
  }

  /** The peers' release of one line of Node: 20, 22, 24 or 26. */
  public static Path version(int major) {
    return Files.isExecutable(peerNode(major)) ? peerNode(major) : notInstalled("Node " + major);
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
    return missing(what + " is not installed; run `npm ci --ignore-scripts` in " + peers());
  }

  private static Path missing(String reason) {
    if ("true".equals(System.getenv("CI"))) {
      throw new AssertionError(reason);
    }
    System.err.println("Skipped: " + reason);
    return abort(reason);
  }
}
