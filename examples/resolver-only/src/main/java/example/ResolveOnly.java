package example;

import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a small package to target/app, and resolves it there. */
public final class ResolveOnly {
  private ResolveOnly() {}

  public static void main(String[] args) throws IOException {
    Path dual = Files.createDirectories(Path.of("target/app/node_modules/dual")).toRealPath();
    Files.writeString(
        dual.resolve("package.json"),
        """
        {"exports": {"import": "./index.mjs", "require": "./index.cjs"}}
        """);
    Path forImport = Files.writeString(dual.resolve("index.mjs"), "");
    Path forRequire = Files.writeString(dual.resolve("index.cjs"), "");

    Resolver resolver = Resolver.builder(new DiskFileTree()).build();
    Path importer = Path.of("target/app/main.js").toAbsolutePath();

    show(resolver.resolve("dual", importer, Mode.IMPORT), forImport.toString());
    show(resolver.resolve("dual", importer, Mode.REQUIRE), forRequire.toString());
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
