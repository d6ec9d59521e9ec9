package dev.nodetrace.conformance.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.io.IOException;

/** A pattern is refused or works, and an escaped name matches itself. */
public final class GlobTarget {
  private static final InMemoryFileTree FILES =
      InMemoryFileTree.unix().file("/r/a/b.js", "").file("/r/[id]/.c", "").link("/r/a/up", "..");

  private GlobTarget() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    String pattern = new String(input, UTF_8);
    String name = "x" + pattern.replace("/", "");
    if (name.length() < 256 && !Glob.of(Glob.escape(name)).matches(name)) {
      throw new AssertionError("An escaped name does not match itself: " + name);
    }
    Glob glob;
    try {
      glob = Glob.of(pattern);
    } catch (IllegalArgumentException refused) {
      if (refused.getClass() != IllegalArgumentException.class) {
        throw refused;
      }
      return;
    }
    glob.matches(pattern);
    glob.matches("a/".repeat(20) + "a".repeat(60));
    glob.expand(FILES, FILES.path("/r"));
  }
}
