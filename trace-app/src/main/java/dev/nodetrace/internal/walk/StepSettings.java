package dev.nodetrace.internal.walk;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.start.NodeFlags;
import dev.nodetrace.internal.start.StartStep;
import dev.nodetrace.internal.start.shell.Scope;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Takes over the flags and the variables of a start command's steps into a trace's settings. */
final class StepSettings {
  private StepSettings() {}

  static TraceSettings with(TraceSettings given, Started started, ProjectPaths paths) {
    TraceSettings settings = given.with(Setting.START_WORDS, List.copyOf(started.wrapperNames()));
    for (StartStep step : started.launch().steps) {
      settings = with(settings, step, paths);
    }
    return settings;
  }

  private static TraceSettings with(TraceSettings given, StartStep step, ProjectPaths paths) {
    String folder = paths.name(step.folder());
    TraceSettings settings = ProgramSettings.withFlags(given, step.flags(), folder, paths);
    for (String flag : step.flags()) {
      settings = ProgramSettings.withNew(settings, Setting.START_WORDS, flag);
    }
    for (String map : NodeFlags.valuesOf("--experimental-package-map", step.flags())) {
      String file = PosixPaths.resolve(folder, paths.fromTyped(map));
      settings = ProgramSettings.withNew(settings, Setting.PACKAGE_MAPS, file);
    }
    for (String path : step.env().getOrDefault("NODE_PATH", Set.of())) {
      // What the machine adds to the list is not the project's.
      String own = Holes.fill(path.replace(Scope.UNSET, ""), "");
      settings = ProgramSettings.withEnvironment(settings, Map.of("NODE_PATH", own), folder, paths);
    }
    for (String name : List.of("TSX_TSCONFIG_PATH", "TS_NODE_PROJECT")) {
      for (String file : step.env().getOrDefault(name, Set.of())) {
        if (isKnown(file) && settings.get(Setting.TSCONFIG).isEmpty()) {
          String path = PosixPaths.resolve(folder, paths.fromTyped(file));
          settings = settings.with(Setting.TSCONFIG, Optional.of(paths.path(path)));
        }
      }
    }
    return settings;
  }

  /**
   * The settings, with each variable that all steps are certain to get with one and the same value.
   */
  static TraceSettings withVariables(TraceSettings given, Collection<StartStep> steps) {
    TraceSettings settings = given;
    for (Map.Entry<String, Set<String>> variable :
        steps.isEmpty()
            ? Map.<String, Set<String>>of().entrySet()
            : steps.iterator().next().env().entrySet()) {
      String name = variable.getKey();
      Set<String> values = variable.getValue();
      if (values.size() == 1
          && isKnown(values.iterator().next())
          && !name.matches("npm_.*|INIT_CWD|NODE|NODE_OPTIONS|NODE_PATH")
          && !given.get(Setting.ENV).containsKey(name)
          && steps.stream().allMatch(step -> values.equals(step.env().get(name)))) {
        settings = settings.withEntry(Setting.ENV, name, values.iterator().next());
      }
    }
    return settings;
  }

  private static boolean isKnown(String value) {
    return !Holes.in(value) && !value.equals(Scope.UNSET);
  }
}
