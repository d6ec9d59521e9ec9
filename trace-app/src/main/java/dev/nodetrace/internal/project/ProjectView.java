package dev.nodetrace.internal.project;

import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.pnp.StoredNames;
import dev.nodetrace.internal.resolve.ModuleLocator;

/** What the tracer knows of a project, for those who ask about files that a trace has not met. */
public record ProjectView(
    ProjectPaths paths,
    Checkout checkout,
    ProductionInstall install,
    ModuleLocator locator,
    StoredNames names) {}
