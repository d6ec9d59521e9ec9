package dev.nodetrace.conformance.fuzz;

import dev.nodetrace.fs.adapters.InMemoryFileTree;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Whatever a Plug'n'Play manifest holds, in either of its two files, a request gets an answer. */
public final class PnpTarget {
  private static final InMemoryFileTree FILES =
      InMemoryFileTree.unix()
          .file("/data/lib/index.js", "")
          .file("/data/a.zip", archive())
          .file("/script/lib/index.js", "");

  private PnpTarget() {}

  private static byte[] archive() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("node_modules/a/index.js"));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }

  public static void fuzzerTestOneInput(byte[] manifest) {
    FILES.file("/data/.pnp.data.json", manifest).file("/script/.pnp.cjs", manifest);
    for (String project : List.of("/data", "/script")) {
      Resolver resolver = Resolver.builder(FILES).plugAndPlay(FILES.path(project)).build();
      for (String importer : List.of("/main.js", "/lib/index.js")) {
        for (String specifier : List.of("a", "lib", "@s/b/index.js", "pnpapi")) {
          for (Mode mode : Mode.values()) {
            if (resolver.resolve(specifier, FILES.path(project + importer), mode)
                instanceof Resolution.Found found) {
              found.format();
            }
          }
        }
      }
    }
  }
}
