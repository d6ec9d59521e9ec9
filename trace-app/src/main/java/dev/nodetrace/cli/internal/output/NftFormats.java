package dev.nodetrace.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.cli.internal.console.AtomicFile;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** The two outputs that tools built around nft already read. */
public final class NftFormats {
  private NftFormats() {}

  static void printList(TraceResult result, Terminal out) {
    out.println("FILELIST:");
    result.fileList().forEach(out::printName);
    out.println("\n");
    if (!result.warnings().isEmpty()) {
      out.println("WARNINGS:");
      for (Warning warning : result.warnings()) {
        out.println(Terminal.printable("Error: " + warning.file() + ": " + warning.message()));
      }
    }
  }

  /** Writes {@code ENTRY.nft.json} for each entry, as Next.js does. */
  public static void writeBesideEntries(TraceResult result) throws IOException {
    for (String entry : result.entries()) {
      Path target = result.base().resolve(entry + ".nft.json");
      Path folder = Objects.requireNonNull(target.getParent());
      List<String> files = new ArrayList<>();
      for (String file : result.fileList(entry)) {
        if (!file.equals(entry)) {
          files.add(ListedNames.relative(folder, result.base().resolve(file)));
        }
      }
      Collections.sort(files);
      AtomicFile.write(
          target, ("{\"version\":1,\"files\":" + JsonText.array(files) + "}").getBytes(UTF_8));
    }
  }
}
