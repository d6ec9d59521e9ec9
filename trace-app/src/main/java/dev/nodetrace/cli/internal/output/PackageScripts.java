package dev.nodetrace.cli.internal.output;

import dev.nodetrace.TraceException;
import dev.nodetrace.TraceResult;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.internal.files.Installer;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.files.ShellWord;
import dev.nodetrace.internal.start.StartCommand;
import dev.nodetrace.internal.start.StartStep;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The scripts of one package.json of a traced project, and the files that they start. */
final class PackageScripts {
  private final TraceResult trace;
  private final Path folder;
  private final Installer installer;
  private final Map<String, Object> scripts;

  PackageScripts(TraceResult trace, Path folder) throws IOException {
    this.trace = trace;
    this.folder = folder;
    this.installer = Installer.of(trace.files(), folder);
    this.scripts =
        Json.object(
            PackageJsonFile.read(trace.files(), folder.resolve("package.json"))
                .fields()
                .get("scripts"));
  }

  Set<String> names() {
    return scripts.keySet();
  }

  /** Empty if there is no such script. */
  String text(String name) {
    return scripts.get(name) instanceof String text ? text : "";
  }

  /**
   * The files that a script gives to Node, named from the base. None if it is not understood, since
   * a build does not fail for a script that it was not asked to pack.
   */
  List<String> filesStartedBy(String name) throws IOException {
    return filesStartedBy(name, step -> true);
  }

  /** The same, without the commands of development dependencies. */
  List<String> programsStartedBy(String name) throws IOException {
    return filesStartedBy(name, step -> !step.isForDevelopment());
  }

  private List<String> filesStartedBy(String name, Predicate<StartStep> counts) throws IOException {
    List<String> files = new ArrayList<>();
    try {
      for (StartStep step : StartCommand.stepsOf(text(name), trace.files(), folder)) {
        if (counts.test(step)
            && Resolver.builder(trace.files())
                    .build()
                    .resolve(step.entry().toString(), folder.resolve("package.json"), Mode.REQUIRE)
                instanceof Resolution.Found found) {
          files.add(ListedNames.of(trace, found.file()));
        }
      }
    } catch (TraceException notUnderstood) {
      return List.of();
    }
    return files;
  }

  /** What the package manager runs for a script, with those before and after it. */
  List<String> linesOf(String name) {
    return (installer.runsPreAndPost()
            ? Stream.of("pre" + name, name, "post" + name)
            : Stream.of(name))
        .map(this::text)
        .filter(text -> !text.isEmpty())
        .toList();
  }

  /** What a user types to run a script in the output. */
  String commandFor(String name) {
    // From version 2 on, Yarn runs no script in a folder that it has not installed itself.
    return installer == Installer.YARN
        ? text(name)
        : installer.run(ShellWord.plain(name, trace.base()));
  }
}
