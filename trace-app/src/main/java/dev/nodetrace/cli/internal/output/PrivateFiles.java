package dev.nodetrace.cli.internal.output;

import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.internal.files.Secrets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** What the summary of a build says of the secrets and the developer's own files that it packs. */
final class PrivateFiles {
  private static final int MOST_NAMED = 40;

  private PrivateFiles() {}

  static List<String> linesFor(List<TraceResult> traces) throws IOException {
    SortedSet<String> secrets = new TreeSet<>();
    SortedSet<String> local = new TreeSet<>();
    for (TraceResult trace : traces) {
      for (String file : TraceDetails.withImports(trace).privateFiles()) {
        (Secrets.isAt(trace.files(), trace.base().resolve(file), file) ? secrets : local).add(file);
      }
    }
    List<String> lines = new ArrayList<>();
    if (!secrets.isEmpty()) {
      lines.add(
          String.join(", ", secrets)
              + (secrets.size() == 1
                  ? " is packed, since it is named exactly, but seems to hold a secret; --ignore leaves it out"
                  : " are packed, since they are named exactly, but seem to hold secrets; --ignore leaves one out"));
    }
    if (!local.isEmpty()) {
      lines.add(
          "Packed as asked for, though ignored by git or users' data: "
              + Units.some(local, MOST_NAMED)
              + "; --ignore leaves out what must not ship");
    }
    return lines;
  }
}
