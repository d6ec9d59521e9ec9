package dev.nodetrace.internal.wiring;

import dagger.Provides;
import dev.nodetrace.analyzer.internal.Analyzer;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.guesses.PlatformGuesses;
import dev.nodetrace.internal.options.RuleReader;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.pnp.StoredNames;
import dev.nodetrace.internal.project.Checkout;
import dev.nodetrace.internal.project.ProductionInstall;
import dev.nodetrace.internal.project.ProjectView;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.summary.SummaryStore;
import jakarta.inject.Singleton;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** Makes the analyzer and the store of its summaries from the same settings. */
@dagger.Module
final class ProjectModule {
  private ProjectModule() {}

  @Provides
  @Singleton
  static AnalysisOptions options(TraceSettings all, ProjectPaths paths) {
    TraceSettings settings = ofAnalysis(all);
    Set<Feature> features = EnumSet.allOf(Feature.class);
    features.removeAll(settings.get(Setting.DISABLED_FEATURES));
    if (!features.contains(Feature.EVALUATION)) {
      features.removeAll(
          EnumSet.of(Feature.GLOBS, Feature.FILE_REFERENCES, Feature.PURE_EXPRESSIONS));
    }
    return new AnalysisOptions(
        paths.base(),
        paths.cwd(),
        settings.get(Setting.PLATFORM).orElseThrow(),
        settings.get(Setting.ENV),
        features,
        RuleReader.readAll(features.contains(Feature.BUILT_IN_RULES), settings.get(Setting.RULES)));
  }

  @Provides
  @Singleton
  static Analyzer analyzer(AnalysisOptions options) {
    return new Analyzer(options);
  }

  @Provides
  @Singleton
  static SummaryStore store(TraceSettings settings, ProjectPaths paths, SharedSummaries shared) {
    return shared.get(settings.get(Setting.CACHE_DIR), paths, ofAnalysis(settings).key());
  }

  /** The default platform is filled in, since machines that share a cache may differ in it. */
  private static TraceSettings ofAnalysis(TraceSettings settings) {
    TraceSettings own = settings.upTo(Setting.Stage.ANALYSIS);
    return own.get(Setting.PLATFORM).isPresent()
        ? own
        : own.with(Setting.PLATFORM, Optional.of(PlatformGuesses.host()));
  }

  @Provides
  static ProjectView view(
      ProjectPaths paths,
      Checkout checkout,
      ProductionInstall install,
      ModuleLocator locator,
      StoredNames names) {
    return new ProjectView(paths, checkout, install, locator, names);
  }
}
