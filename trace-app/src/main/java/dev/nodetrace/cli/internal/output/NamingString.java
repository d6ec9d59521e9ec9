package dev.nodetrace.cli.internal.output;

import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.deploy.Chains;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.internal.result.DefaultTraceResult;
import dev.nodetrace.resolver.internal.Decoding;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * The string by which one file names another, where no line of code loads or reads it.
 *
 * @param file the file that holds the string
 */
public record NamingString(String file, String text) {
  /** Empty if no string is the cause of the step. */
  public static Optional<NamingString> of(Chains.Step step, TraceResult trace) throws IOException {
    DefaultTraceResult details = TraceDetails.withImports(trace);
    String parent = step.cause().parent();
    Optional<String> text = details.stringNaming(step.file(), parent);
    if (text.isPresent()) {
      return Optional.of(new NamingString(parent, text.get()));
    }
    // A dependency is added by the package.json that declares it, for a string in that package.
    String name = PackagePaths.nameOf(step.file());
    boolean isDeclared = !name.isEmpty() && ("/" + parent).endsWith("/package.json");
    for (String file : isDeclared ? trace.fileList() : List.<String>of()) {
      if (!file.equals(parent)
          && PackagePaths.folderOf(file).equals(PackagePaths.folderOf(parent))) {
        for (String word : details.stringsIn(file)) {
          if (PackagePaths.nameIn(word).equals(name)) {
            return Optional.of(new NamingString(file, word));
          }
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Its place and itself, as in {@code app.yml:3:8 "views"}. The rest of the line is not shown,
   * since settings hold passwords.
   */
  public String show(TraceResult trace) throws IOException {
    byte[] bytes = trace.files().readFile(trace.base().resolve(file)).orElse(new byte[0]);
    String source = Decoding.asSaved(bytes);
    int at = -1;
    for (String quote : List.of("\"", "'", "`", "")) {
      at = at >= 0 ? at : source.indexOf(quote + text + quote);
    }
    String position = "";
    if (at >= 0) {
      long line = source.substring(0, at).chars().filter(letter -> letter == '\n').count() + 1;
      position = ":" + line + ":" + (at - source.lastIndexOf('\n', at));
    }
    return file + position + "  the string " + JsonText.quote(text);
  }
}
