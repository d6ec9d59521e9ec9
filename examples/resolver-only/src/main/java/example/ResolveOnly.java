package example;

import dev.nodetrace.fs.adapters.InMemoryFileTree;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import java.nio.file.Path;

/** Resolves in a project held in memory. For one on disk, pass a DiskFileTree and its paths. */
public final class ResolveOnly {
  private ResolveOnly() {}

  public static void main(String[] args) {
    InMemoryFileTree files =
        InMemoryFileTree.unix()
            .file(
                "/app/node_modules/dual/package.json",
                """
                {"exports": {"import": "./index.mjs", "require": "./index.cjs"}}
                """)
            .file("/app/node_modules/dual/index.mjs", "")
            .file("/app/node_modules/dual/index.cjs", "");
    Resolver resolver = Resolver.builder(files).build();
    Path importer = files.path("/app/main.js");

    show(resolver.resolve("dual", importer, Mode.IMPORT), "/app/node_modules/dual/index.mjs");
    show(resolver.resolve("dual", importer, Mode.REQUIRE), "/app/node_modules/dual/index.cjs");
    show(resolver.resolve("dual/x.js", importer, Mode.IMPORT), "ERR_PACKAGE_PATH_NOT_EXPORTED");
  }

  private static void show(Resolution answer, String expected) {
    String text =
        answer instanceof Resolution.Failed failed
            ? failed.code().name()
            : answer.toPath().orElseThrow().toString();
    if (!text.equals(expected)) {
      throw new AssertionError("expected " + expected + ", not " + answer);
    }
    System.out.println(text);
  }
}
