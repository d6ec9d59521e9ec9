package dev.nodetrace.cli.internal.output;

import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.internal.files.Secrets;
import dev.nodetrace.internal.result.DefaultTraceResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What the summary of a build says of secrets and of the developer's own files. */
final class PrivateFiles {
  private static final int MOST_NAMED = 40;
  private static final Set<String> CODES =
      Set.of(WarningCode.SECRET_WITHHELD.name(), WarningCode.LOCAL_FILE.name());

  private PrivateFiles() {}

  static List<String> linesFor(TraceResult result) throws IOException {
    List<String> lines =
        new ArrayList<>(
            Stream.concat(result.warnings().stream(), result.notices().stream())
                .filter(notice -> CODES.contains(notice.code()))
                .map(Warning::message)
                .distinct()
                .toList());
    List<String> local = new ArrayList<>();
    for (String file :
        result instanceof DefaultTraceResult own ? own.privateFiles() : Set.<String>of()) {
      if (Secrets.isAt(result.files(), result.base().resolve(file), file)) {
        lines.add(
            file
                + " is packed, since it is named exactly, but seems to hold a secret; --ignore leaves it out");
      } else {
        local.add(file);
      }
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
