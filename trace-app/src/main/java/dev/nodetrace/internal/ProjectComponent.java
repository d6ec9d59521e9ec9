package dev.nodetrace.internal;

import dagger.BindsInstance;
import dagger.Component;
import dagger.Provides;
import dev.nodetrace.analyzer.internal.Analyzer;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.resolver.Resolver;
import javax.inject.Singleton;

/** Wires the tracer for one workspace and one set of options. */
@Singleton
@Component(modules = ProjectComponent.Bindings.class)
interface ProjectComponent {
  Project project();

  @Component.Factory
  interface Factory {
    ProjectComponent create(
        @BindsInstance Workspace workspace,
        @BindsInstance Settings settings,
        @BindsInstance Layout layout);
  }

  @dagger.Module
  final class Bindings {
    private Bindings() {}

    @Provides
    static FileTree files(Workspace workspace) {
      return workspace.files;
    }

    @Provides
    static RealPaths realPaths(Workspace workspace) {
      return workspace.realPaths;
    }

    @Provides
    static Resolver resolver(Workspace workspace) {
      return workspace.resolver;
    }

    @Provides
    @Singleton
    static AnalysisOptions options(Settings settings, Layout layout) {
      Settings.Analysing analysing = settings.analysing();
      return new AnalysisOptions(
          layout.base(),
          layout.cwd(),
          analysing.platform(),
          analysing.env(),
          analysing.computed(),
          analysing.globs(),
          analysing.fileReferences(),
          analysing.pureExpressions(),
          analysing.mixedModules(),
          analysing.shortcuts(),
          RuleReader.withBuiltIn(analysing.rules()));
    }

    @Provides
    @Singleton
    static Analyzer analyzer(AnalysisOptions options) {
      return new Analyzer(options);
    }
  }
}
