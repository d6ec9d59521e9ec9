package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.config.Job;
import dev.nodetrace.cli.internal.config.Jobs;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.ExitStatus;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.cli.internal.output.BoundSize;
import dev.nodetrace.cli.internal.output.PackageOrigin;
import dev.nodetrace.cli.internal.output.PinReasons;
import dev.nodetrace.cli.internal.output.SizeChanges;
import dev.nodetrace.deploy.Sizes;
import dev.nodetrace.deploy.Sizes.PackageSize;
import dev.nodetrace.deploy.internal.BundledResult;
import dev.nodetrace.deploy.internal.PackedPackages;
import dev.nodetrace.deploy.internal.bundle.Bundler;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/** Tells what the files weigh, and which packages weigh most. */
final class SizeCommand implements Command {
  private static final int LARGEST = 20;
  private static final Option LIMIT =
      Option.valued("--limit", "SIZE", "Fail if a function is larger, such as 250MB or 50MiB");
  private static final Option AGAINST =
      Option.valued("--against", "MANIFEST", "Show what grew and shrank since that build --json");
  private static final Option ALL = Option.flag("--all", "List every package, not the largest 20");
  private static final Option JSON = Option.flag("--json", "Print JSON");

  @Override
  public String name() {
    return "size";
  }

  @Override
  public String operands() {
    return "[ENTRY...]";
  }

  @Override
  public String summary() {
    return "Show the total size and the largest packages";
  }

  @Override
  public List<Option> options() {
    return TraceOption.flagsAfter(LIMIT, AGAINST, ALL, JSON);
  }

  @Override
  public List<String> examples() {
    return List.of(
        "nodetrace size server.js --limit 250MB", "nodetrace size --against manifest.json");
  }

  @Override
  public int run(CommandLine arguments, Terminal terminal) throws IOException {
    long limit =
        arguments
            .value(LIMIT)
            .map(text -> Units.parseBytes("--limit", text))
            .orElse(Long.MAX_VALUE);
    SizeChanges changes =
        arguments
            .value(AGAINST)
            .map(name -> SizeChanges.since(terminal.path(name), terminal))
            .orElse(null);
    List<Job> each = Jobs.each(arguments.operands(), arguments, terminal);
    Job together =
        each.size() == 1 ? each.get(0) : Jobs.one(arguments.operands(), arguments, terminal);
    TraceRunner runner = new TraceRunner(each.size(), terminal);
    TraceResult traced = runner.run(together);
    TraceResult result = TraceRunner.asPacked(traced, together);
    Sizes sizes = Sizes.of(result);
    Map<String, Long> totals = new LinkedHashMap<>();
    Iterator<TraceResult> packed =
        (each.size() == 1 ? List.of(result) : packedAlone(each, runner)).iterator();
    for (Job job : each) {
      TraceResult alone = packed.next();
      totals.put(job.function(), each.size() == 1 ? sizes.total() : Sizes.of(alone).total());
      if (changes != null) {
        changes.add(job.function(), PackedPackages.of(alone));
      }
    }
    if (changes != null && arguments.has(TraceOption.FUNCTION.flag())) {
      changes.keepMeasuredOnly();
    }
    if (arguments.isOn(JSON)) {
      printJson(sizes, result, terminal);
      printFunctionsAsJson(totals, terminal);
      terminal.println(changes == null ? "}" : ",\n\"changes\":" + changes.json() + "}");
    } else {
      terminal.println(sizes.total() + " bytes total");
      printFunctions(totals, terminal);
      printPackages(sizes, result, arguments.isOn(ALL) ? Integer.MAX_VALUE : LARGEST, terminal);
      printBounds(sizes, result, terminal);
      printDuplicates(sizes, terminal);
      if (result instanceof BundledResult bundled) {
        PinReasons.printAll(bundled, terminal);
      }
      if (changes != null) {
        changes.print(terminal);
      }
    }
    terminal.flush();
    enforce(limit, arguments.value(LIMIT).orElse(""), totals);
    TraceRunner.enforceStrict(result, together.options(), terminal);
    return ExitStatus.DONE;
  }

  private static void enforce(long limit, String typed, Map<String, Long> totals) {
    StringJoiner over = new StringJoiner("; ");
    totals.forEach(
        (function, bytes) -> {
          if (bytes > limit) {
            over.add(
                (function.isEmpty() ? "" : "in " + function + ", ")
                    + (bytes + " bytes is " + Units.bytes(bytes - limit))
                    + (" over the limit of " + typed));
          }
        });
    if (over.length() > 0) {
      throw Failure.failed(over.toString());
    }
  }

  private static void printFunctions(Map<String, Long> totals, Terminal out) {
    if (totals.size() > 1) {
      out.println("\nEach function alone:");
      totals.entrySet().stream()
          .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
          .forEach(
              function ->
                  out.println(
                      String.format(
                          Locale.ROOT,
                          "%10s  %s",
                          Units.bytes(function.getValue()),
                          Terminal.printable(function.getKey()))));
    }
  }

  private static void printFunctionsAsJson(Map<String, Long> totals, Terminal out) {
    StringJoiner functions = new StringJoiner(",\n", ",\n\"functions\":[", "]");
    totals.forEach(
        (name, bytes) ->
            functions.add("{\"name\":" + JsonText.quote(name) + ",\"bytes\":" + bytes + "}"));
    out.print(totals.containsKey("") ? "" : functions.toString());
  }

  private static void printPackages(Sizes sizes, TraceResult trace, int most, Terminal out) {
    List<PackageSize> packages = sizes.packages();
    int shown = Math.min(most, packages.size());
    out.println("");
    for (PackageSize one : packages.subList(0, shown)) {
      String version = one.version().isEmpty() ? "" : "@" + one.version();
      out.println(
          row(
              List.of(one),
              one.name().isEmpty()
                  ? "(own files)"
                  : one.name()
                      + version
                      + PackageOrigin.of(one, trace).map(origin -> "  " + origin.show()).orElse(""),
              sizes));
    }
    List<PackageSize> rest = packages.subList(shown, packages.size());
    if (!rest.isEmpty()) {
      out.println(
          row(rest, "(" + Units.count(rest.size(), "more package") + "; see --all)", sizes));
    }
  }

  private static void printBounds(Sizes sizes, TraceResult trace, Terminal out) {
    List<BoundSize> bounds = BoundSize.allOf(sizes, trace);
    if (!bounds.isEmpty()) {
      out.println("\nBrought only by the bounds of these places, which --keep lean leaves out:");
    }
    for (BoundSize bound : bounds.subList(0, Math.min(bounds.size(), LARGEST))) {
      out.println(row(bound.bytes(), bound.files(), bound.show(), sizes));
    }
  }

  private static void printDuplicates(Sizes sizes, Terminal out) {
    Map<String, List<PackageSize>> duplicates = sizes.duplicates();
    if (!duplicates.isEmpty()) {
      out.println("\nPresent in several versions:");
    }
    for (List<PackageSize> copies : duplicates.values()) {
      for (PackageSize copy : copies) {
        out.println(
            row(List.of(copy), copy.name() + "@" + copy.version() + " in " + copy.folder(), sizes));
      }
    }
  }

  private static String row(List<PackageSize> packages, String label, Sizes sizes) {
    long bytes = packages.stream().mapToLong(PackageSize::bytes).sum();
    return row(bytes, packages.stream().mapToInt(one -> one.files().size()).sum(), label, sizes);
  }

  private static String row(long bytes, int files, String label, Sizes sizes) {
    return String.format(
        Locale.ROOT,
        "%10s %5.1f%% %6d %-5s  %s",
        Units.bytes(bytes),
        100.0 * bytes / Math.max(1, sizes.total()),
        files,
        files == 1 ? "file" : "files",
        Terminal.printable(label));
  }

  /** Leaves the object open for more fields. */
  private static void printJson(Sizes sizes, TraceResult trace, Terminal out) {
    StringJoiner bounds = new StringJoiner(",\n", "[", "]");
    for (BoundSize bound : BoundSize.allOf(sizes, trace)) {
      bounds.add(
          ("{\"file\":"
                  + JsonText.quote(bound.place().parent())
                  + ",\"line\":"
                  + bound.place().line())
              + (",\"bytes\":" + bound.bytes() + ",\"files\":" + bound.files() + "}"));
    }
    StringJoiner packages = new StringJoiner(",\n", "[\n", "]");
    for (PackageSize one : sizes.packages()) {
      packages.add(
          ("{\"name\":" + JsonText.quote(one.name()))
              + (",\"version\":" + JsonText.quote(one.version()))
              + (",\"folder\":" + JsonText.quote(one.folder()))
              + (",\"bytes\":" + one.bytes())
              + (",\"files\":" + one.files().size() + "}"));
    }
    out.print("{\"version\":1,\"bytes\":" + sizes.total() + ",\"packages\":" + packages);
    out.print(",\n\"bounds\":" + bounds);
    out.print(",\n\"duplicates\":" + JsonText.array(sizes.duplicates().keySet()));
  }

  /** One run of esbuild serves all functions. */
  private static List<TraceResult> packedAlone(List<Job> functions, TraceRunner runner)
      throws IOException {
    return Bundler.bundleIfWanted(
        functions.stream()
            .map(job -> TraceRunner.requestFor(runner.trace(job, false), job))
            .toList());
  }
}
