package dev.nodetrace.cli.internal.output;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.deploy.Chains;
import dev.nodetrace.deploy.Sizes;
import dev.nodetrace.deploy.internal.SourceLines;
import dev.nodetrace.internal.files.Resources;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Joins the report's markup, style and script, and the trace as JSON, into one page. */
public final class ReportPage {
  private ReportPage() {}

  public static String of(TraceResult result) throws IOException {
    // The data goes in last, and without "<", so that no name can end its element or fill a slot.
    return Resources.text("cli/report.html")
        .replace("/*STYLE*/", Resources.text("cli/report.css"))
        .replace("/*SCRIPT*/", Resources.text("cli/report.js"))
        .replace("/*DATA*/", data(result).replace("<", "\\u003c"));
  }

  private static String data(TraceResult result) throws IOException {
    Sizes sizes = Sizes.of(result);
    Map<String, Integer> packageOf = new HashMap<>();
    List<String> packages = new ArrayList<>();
    for (Sizes.PackageSize one : sizes.packages()) {
      one.files().forEach(file -> packageOf.put(file, packages.size()));
      packages.add(JsonText.array(List.of(one.name(), one.version(), one.folder())));
    }
    Map<String, Integer> numbers = new HashMap<>();
    sizes.files().keySet().forEach(file -> numbers.put(file, numbers.size()));
    Map<String, Chains.Step> steps = Chains.of(result).lastSteps();
    StringJoiner files = new StringJoiner(",\n");
    sizes
        .files()
        .forEach(
            (file, bytes) ->
                files.add(
                    ("[" + JsonText.quote(file) + "," + bytes + "," + packageOf.get(file))
                        + (stepFields(steps.get(file), numbers) + "]")));
    return ("{\"entries\":" + JsonText.array(result.entries()))
        + (",\n\"packages\":[" + String.join(",", packages) + "]")
        + (",\n\"duplicates\":" + JsonText.array(sizes.duplicates().keySet()))
        + (",\n\"files\":[" + files + "]")
        + (",\n\"bounds\":" + bounds(result, sizes, numbers))
        + (",\n\"warnings\":" + JsonFormat.array(result.warnings()))
        + (",\n\"excerpts\":" + excerpts(result) + "}");
  }

  /** Each place whose bound alone lists files, with the numbers of those files. */
  private static String bounds(TraceResult result, Sizes sizes, Map<String, Integer> numbers) {
    Map<Reason.Cause, List<Integer>> brought = new HashMap<>();
    sizes
        .files()
        .keySet()
        .forEach(
            file ->
                Objects.requireNonNull(result.reasons().get(file))
                    .bound()
                    .ifPresent(
                        place ->
                            brought
                                .computeIfAbsent(place, unused -> new ArrayList<>())
                                .add(numbers.get(file))));
    StringJoiner json = new StringJoiner(",\n", "[", "]");
    for (BoundSize bound : BoundSize.allOf(sizes, result)) {
      json.add(
          "["
              + JsonText.quote(bound.place().parent())
              + ","
              + bound.place().line()
              + ","
              + brought.get(bound.place())
              + "]");
    }
    return json.toString();
  }

  /** The source line of each warning, and the place in it. */
  private static String excerpts(TraceResult result) {
    SourceLines sources = new SourceLines(result);
    StringJoiner json = new StringJoiner(",\n", "[", "]");
    for (Warning warning : result.warnings()) {
      SourceLines.Excerpt excerpt = sources.at(warning.file(), warning.line(), warning.column());
      json.add("[" + JsonText.quote(excerpt.text()) + "," + excerpt.offset() + "]");
    }
    return json.toString();
  }

  private static String stepFields(Chains.@Nullable Step step, Map<String, Integer> numbers) {
    return step == null
        ? ""
        : ("," + numbers.get(step.cause().parent()) + "," + step.cause().line())
            + ("," + JsonText.quote(step.source()))
            + ("," + JsonText.quote(JsonFormat.nameOf(step.cause().type())));
  }
}
