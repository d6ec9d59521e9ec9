package dev.nodetrace.internal.walk;

import dev.nodetrace.analyzer.internal.api.NodeFlag;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.start.NodeFlags;
import java.util.List;
import java.util.Map;

/**
 * Takes over the settings that a program gives Node, such as {@code NODE_PATH}, into those of its
 * trace.
 */
final class ProgramSettings {
  private ProgramSettings() {}

  /**
   * The settings, with what the values of {@code NODE_OPTIONS} and {@code NODE_PATH} add to them.
   *
   * @param folder where Node is started
   */
  static TraceSettings withEnvironment(
      TraceSettings settings, Map<String, String> env, String folder, ProjectPaths paths) {
    TraceSettings wider =
        withFlags(settings, NodeFlags.split(env.getOrDefault("NODE_OPTIONS", "")), folder, paths);
    // Windows parts folders by semicolons, and has a colon after a drive.
    for (String path :
        env.getOrDefault("NODE_PATH", "")
            .split(paths.isWindows() ? ";|(?<!(^|[;:])[A-Za-z]):" : ":", -1)) {
      wider =
          path.isEmpty()
              ? wider
              : withNew(
                  wider,
                  Setting.SEARCH_PATHS,
                  paths.name(paths.path(PosixPaths.resolve(folder, paths.fromTyped(path)))));
    }
    return wider;
  }

  /** The settings, with what the flags among some words of Node's command line add to them. */
  static TraceSettings withFlags(
      TraceSettings settings, List<String> words, String folder, ProjectPaths paths) {
    TraceSettings wider = settings;
    for (NodeFlag.Given given : NodeFlag.among(words)) {
      String value = paths.fromTyped(given.value());
      wider =
          switch (given.flag()) {
            case REQUIRE, IMPORT ->
                withNew(
                    wider,
                    Setting.PRELOAD,
                    PosixPaths.isRelative(value) ? PosixPaths.resolve(folder, value) : value);
            case CONDITION -> withNew(wider, Setting.FURTHER_CONDITIONS, value);
            case SOURCE_MAPS -> wider.with(Setting.SOURCE_MAPS, true);
            case FILE -> wider;
          };
    }
    return wider;
  }

  /** The settings, with what the code of the reached files adds to them. */
  static TraceSettings withEffects(
      TraceSettings settings, Map<String, FileDependencies> reached, ProjectPaths paths) {
    TraceSettings wider = settings;
    for (FileDependencies file : reached.values()) {
      for (Reference effect : file.facts().effects()) {
        String target = effect.target();
        wider =
            switch (effect.use()) {
              case CONDITION -> withNew(wider, Setting.FURTHER_CONDITIONS, target);
              case SEARCH_PATH ->
                  paths.isInBase(target)
                          && !target.equals(PosixPaths.join(paths.base(), "node_modules"))
                      ? withNew(wider, Setting.SEARCH_PATHS, target)
                      : wider;
              case WORKING_FOLDER ->
                  paths.isInBase(target) && !target.equals(paths.cwd())
                      ? withNew(wider, Setting.FURTHER_CWDS, target)
                      : wider;
              case SOURCE_MAPS -> wider.with(Setting.SOURCE_MAPS, true);
              case CHANGES_ENV -> wider.withoutEntry(Setting.ENV, target);
              default -> wider;
            };
      }
    }
    return wider;
  }

  static TraceSettings withNew(TraceSettings settings, Setting<List<String>> setting, String item) {
    return item.isEmpty() || settings.get(setting).contains(item)
        ? settings
        : settings.withItem(setting, item);
  }
}
