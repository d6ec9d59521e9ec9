package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.cli.internal.config.Jobs;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.ExitStatus;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.cli.internal.output.JsonFormat;
import dev.nodetrace.cli.internal.output.NamingString;
import dev.nodetrace.cli.internal.output.PinReasons;
import dev.nodetrace.deploy.Chains;
import dev.nodetrace.deploy.internal.BundledResult;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.deploy.internal.Locations;
import dev.nodetrace.deploy.internal.SourceLines;
import dev.nodetrace.deploy.internal.bundle.Bundler;
import dev.nodetrace.internal.pnp.Archives;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Shows how an entry comes to need a file. */
final class WhyCommand implements Command {
  private static final String USAGE = "why needs an entry and a file: nodetrace why ENTRY FILE";
  private static final Option ALL =
      Option.flag("--all", "Also show every place that needs the file");

  @Override
  public String name() {
    return "why";
  }

  @Override
  public String operands() {
    return "[ENTRY...] FILE|FOLDER|PACKAGE";
  }

  @Override
  public String summary() {
    return "Show the shortest chain from an entry to a file";
  }

  @Override
  public List<Option> options() {
    return TraceOption.flagsAfter(ALL);
  }

  @Override
  public List<String> examples() {
    return List.of(
        "nodetrace why server.js node_modules/ms/index.js", "nodetrace why server.js lodash --all");
  }

  @Override
  public int run(CommandLine arguments, Terminal terminal) throws IOException {
    List<String> operands = arguments.operands();
    if (operands.isEmpty()) {
      throw Failure.usage(USAGE);
    }
    TraceResult result;
    try {
      result = TraceRunner.run(operands.subList(0, operands.size() - 1), arguments, terminal);
    } catch (Failure failure) {
      throw failure.getMessage().equals(Jobs.NO_ENTRY) ? Failure.usage(USAGE) : failure;
    }
    Chains chains = Chains.of(result);
    String file = find(operands.get(operands.size() - 1), result, chains, terminal);
    List<Chains.Step> chain = mostTelling(file, chains, result);
    for (Chains.Step step : chain) {
      terminal.println(describe(step, result));
    }
    terminal.println(Terminal.printable(file) + " (" + standing(file, chain, result) + ")");
    Reason.Cause bound = Objects.requireNonNull(result.reasons().get(file)).bound().orElse(null);
    if (bound != null) {
      terminal.println("Only the bound of this place brings it, which --keep lean leaves out:");
      terminal.println(
          describe(
              new Chains.Step(
                  file,
                  bound,
                  new SourceLines(result)
                      .at(bound.parent(), bound.line(), bound.column())
                      .text())));
    }
    if (Bundler.bundleIfWanted(result, true) instanceof BundledResult bundled) {
      PinReasons.print(file, bundled, terminal);
    }
    if (arguments.isOn(ALL)) {
      List<Chains.Step> places = chains.direct(file);
      terminal.println("\nNeeded in " + Units.count(places.size(), "place") + ":");
      for (Chains.Step place : places) {
        terminal.println(describe(place, result));
      }
    }
    TraceRunner.enforceStrict(result, arguments, terminal);
    return ExitStatus.DONE;
  }

  /**
   * The shortest chain, unless its last step is only a bound that takes the whole application,
   * while some place names the file.
   */
  private static List<Chains.Step> mostTelling(String file, Chains chains, TraceResult result)
      throws IOException {
    List<Chains.Step> shortest = chains.shortest(file).orElseThrow();
    if (shortest.isEmpty() || tells(shortest.get(shortest.size() - 1), result)) {
      return shortest;
    }
    for (Chains.Step last : chains.direct(file)) {
      String parent = last.cause().parent();
      List<Chains.Step> chain = new ArrayList<>(chains.shortest(parent).orElse(List.of()));
      if (tells(last, result) && chain.stream().noneMatch(step -> step.file().equals(file))) {
        chain.add(last);
        return chain;
      }
    }
    return shortest;
  }

  private static boolean tells(Chains.Step step, TraceResult result) throws IOException {
    Reason.Cause cause = step.cause();
    Reason.Cause unknown =
        Objects.requireNonNull(result.reasons().get(step.file())).bound().orElse(null);
    boolean isUnknown =
        unknown != null
            && unknown.parent().equals(cause.parent())
            && unknown.line() == cause.line()
            && unknown.column() == cause.column();
    return cause.line() > 0 ? !isUnknown : NamingString.of(step, result).isPresent();
  }

  private static String describe(Chains.Step step, TraceResult result) throws IOException {
    Optional<NamingString> string =
        step.cause().line() == 0 ? NamingString.of(step, result) : Optional.empty();
    return string.isPresent() ? Terminal.printable(string.get().show(result)) : describe(step);
  }

  private static String describe(Chains.Step step) {
    Reason.Cause cause = step.cause();
    String position = cause.line() == 0 ? "" : ":" + cause.line() + ":" + cause.column();
    return Terminal.printable((cause.parent() + position + "  " + step.source()).stripTrailing());
  }

  private static String standing(String file, List<Chains.Step> chain, TraceResult result) {
    if (!result.fileList().contains(file)) {
      return "ignored, so not listed";
    }
    if (chain.isEmpty()) {
      return result.entries().contains(file) ? "an entry" : "included, or on the way to an entry";
    }
    String type = JsonFormat.nameOf(chain.get(chain.size() - 1).cause().type());
    String start = chain.get(0).cause().parent();
    return result.entries().contains(start) ? type : type + " of an included file";
  }

  /** The file that was meant: by path, or else the nearest one of a folder or a package. */
  private static String find(String typed, TraceResult result, Chains chains, Terminal terminal)
      throws IOException {
    Set<String> met = result.reasons().keySet();
    List<String> names = new ArrayList<>();
    Locations locations = new Locations(result);
    boolean exists = false;
    for (Path path : List.of(terminal.path(typed), result.base().resolve(typed).normalize())) {
      names.add(ListedNames.of(result, path));
      Optional<Path> real = locations.real(path);
      real.ifPresent(found -> names.add(ListedNames.of(result, found)));
      exists |= real.isPresent();
    }
    for (String name : names) {
      if (met.contains(Archives.holding(name))) {
        return Archives.holding(name);
      }
      if (met.contains(name)) {
        return name;
      }
    }
    String why =
        exists ? "nothing that is traced needs it" : "there is no such file or traced package";
    return met.stream()
        .filter(
            file ->
                PackagePaths.nameOf(Archives.packageIn(result.files(), result.base(), file))
                        .equals(typed)
                    || names.stream().anyMatch(folder -> file.startsWith(folder + "/")))
        .min(Comparator.comparingInt(file -> chains.length(file).orElse(Integer.MAX_VALUE)))
        .orElseThrow(() -> Failure.failed(typed + " is not traced: " + why));
  }
}
