package dev.nodetrace.internal.walk;

import dev.nodetrace.analyzer.internal.api.NodeFlag;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import java.util.List;
import java.util.Map;

/**
 * Takes over the settings that a program gives Node, such as {@code NODE_PATH}, into those of its
 * trace.
 */
final class ProgramSettings {
  private ProgramSettings() {}

  /**
   * The settings, with what the known values of {@code NODE_OPTIONS} and {@code NODE_PATH} add to
   * them.
   */
  static TraceSettings withEnvironment(TraceSettings settings, ProjectPaths paths) {
    TraceSettings wider = settings;
    Map<String, String> env = settings.get(Setting.ENV);
    for (NodeFlag.Given given :
        NodeFlag.among(NodeFlag.words(env.getOrDefault("NODE_OPTIONS", "")))) {
      wider =
          switch (given.flag()) {
            case REQUIRE, IMPORT -> withNew(wider, Setting.PRELOAD, given.value());
            case CONDITION -> withNew(wider, Setting.FURTHER_CONDITIONS, given.value());
            case SOURCE_MAPS -> wider.with(Setting.SOURCE_MAPS, true);
            case FILE -> wider;
          };
    }
    for (String folder : env.getOrDefault("NODE_PATH", "").split(":", -1)) {
      wider =
          folder.isEmpty()
              ? wider
              : withNew(wider, Setting.SEARCH_PATHS, PosixPaths.resolve(paths.cwd(), folder));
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
              case SOURCE_MAPS -> wider.with(Setting.SOURCE_MAPS, true);
              default -> wider;
            };
      }
    }
    return wider;
  }

  private static TraceSettings withNew(
      TraceSettings settings, Setting<List<String>> setting, String item) {
    return item.isEmpty() || settings.get(setting).contains(item)
        ? settings
        : settings.withItem(setting, item);
  }
}
