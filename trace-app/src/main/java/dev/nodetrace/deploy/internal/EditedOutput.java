package dev.nodetrace.deploy.internal;

import dev.nodetrace.analyzer.internal.model.Advice;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Words for the files that someone has added to a build, or changed in it. */
public final class EditedOutput {
  private static final int MAX_NAMES = 40;

  private EditedOutput() {}

  /** The error for these outputs, each with its edited files. */
  public static IOException refusal(Map<String, List<String>> filesByOutput) {
    StringJoiner message =
        new StringJoiner(
            "; nor ", "will not replace ", "; move them away, or use " + Advice.option("force"));
    filesByOutput.forEach(
        (output, files) ->
            message.add(output + ", in which files were added or changed: " + names(files)));
    return new OutputRefusal(message.toString());
  }

  public static String names(List<String> files) {
    return files.size() <= MAX_NAMES
        ? String.join(", ", files)
        : names(files.subList(0, MAX_NAMES)) + " and " + (files.size() - MAX_NAMES) + " more";
  }
}
