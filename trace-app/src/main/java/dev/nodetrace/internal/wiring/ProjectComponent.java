package dev.nodetrace.internal.wiring;

import dagger.BindsInstance;
import dagger.Subcomponent;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.pnp.PnpProjects;
import dev.nodetrace.internal.project.ProjectView;
import dev.nodetrace.internal.walk.DependencyCache;
import dev.nodetrace.internal.walk.Startup;
import dev.nodetrace.internal.walk.Tracer;
import jakarta.inject.Singleton;

/** Holds what depends on the base and the options: the analyzer, the linkers and their caches. */
@Singleton
@Subcomponent(modules = ProjectModule.class)
interface ProjectComponent {
  Startup startup();

  Tracer tracer();

  ProjectView view();

  PnpProjects pnp();

  DependencyCache dependencies();

  /** The arguments are what the component is cached by, so it cannot depend on any other option. */
  @Subcomponent.Factory
  interface Factory {
    ProjectComponent create(
        @BindsInstance ProjectPaths paths,
        @BindsInstance TraceSettings settings,
        @BindsInstance PnpProjects pnp);
  }
}
