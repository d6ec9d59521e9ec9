package dev.nodetrace.internal.walk;

import dev.nodetrace.internal.bounds.DependencyUses;
import dev.nodetrace.internal.bounds.OwnFiles;
import dev.nodetrace.internal.bounds.ProjectFiles;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.graph.ImporterIndex;
import dev.nodetrace.internal.project.Checkout;
import dev.nodetrace.internal.project.ProductionInstall;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.internal.summary.SummaryProvider;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what each file needs under one set of options, and processes the files that it does not
 * know.
 */
@Singleton
public final class DependencyCache {
  /** For how many different sets of importers a file's dependencies are remembered. */
  private static final int MAX_VARIANTS = 8;

  private final ProjectPaths paths;
  private final FileProcessor processor;
  private final ModuleLocator locator;
  private final PackageJsonCache packages;
  private final SummaryProvider summaries;
  private final OwnFiles ownFiles;
  private final DependencyUses uses;
  private final ProductionInstall production;
  private final Checkout checkout;
  private final ProjectFiles projectFiles;
  private final Map<String, FileDependencies> alone = new ConcurrentHashMap<>();
  private final Map<String, List<FileDependencies>> withImporters = new ConcurrentHashMap<>();

  @Inject
  DependencyCache(
      ProjectPaths paths,
      FileProcessor processor,
      ModuleLocator locator,
      PackageJsonCache packages,
      SummaryProvider summaries,
      OwnFiles ownFiles,
      DependencyUses uses,
      ProductionInstall production,
      Checkout checkout,
      ProjectFiles projectFiles) {
    this.checkout = checkout;
    this.projectFiles = projectFiles;
    this.production = production;
    this.paths = paths;
    this.processor = processor;
    this.locator = locator;
    this.packages = packages;
    this.summaries = summaries;
    this.ownFiles = ownFiles;
    this.uses = uses;
  }

  @Nullable FileDependencies remembered(String file) {
    return alone.get(file);
  }

  FileDependencies scopeOnly(String file) {
    return processor.scopeOnly(file);
  }

  boolean isInstalledBundle(String file) {
    return processor.isInstalledBundle(file);
  }

  /** What a file needs as far as it shows by itself. */
  FileDependencies of(String file) {
    FileDependencies dependencies = alone.get(file);
    if (dependencies == null) {
      dependencies = processor.process(file, ImporterIndex.EMPTY);
      if (dependencies.isComplete()) {
        alone.put(file, dependencies);
      }
    }
    return dependencies;
  }

  /** What a file needs, given the files that import it. */
  FileDependencies of(String file, ImporterIndex importers) {
    List<FileDependencies> variants = withImporters.getOrDefault(file, List.of());
    for (FileDependencies variant : variants) {
      if (importers.agreesWith(variant)) {
        return variant;
      }
    }
    FileDependencies dependencies = processor.process(file, importers);
    if (dependencies.isComplete()) {
      List<FileDependencies> latest = new ArrayList<>(List.of(dependencies));
      latest.addAll(variants.subList(0, Math.min(variants.size(), MAX_VARIANTS - 1)));
      withImporters.put(file, latest);
    }
    return dependencies;
  }

  /** Whether an edit has put a secret into a script, or taken one out. */
  public boolean isJudgedOtherwise(Path edited) throws IOException {
    return checkout.hasSecretChanged(paths.name(edited));
  }

  /** Forgets what depends on one edited script. Given null, forgets everything. */
  public void forget(@Nullable Path edited) {
    uses.purge();
    if (edited == null) {
      alone.clear();
      withImporters.clear();
      locator.purge();
      packages.purge();
      production.purge();
      ownFiles.purge();
      projectFiles.purge();
      checkout.purge();
      summaries.noteTreeChanged();
      return;
    }
    String file = paths.name(edited);
    alone.remove(file);
    withImporters.remove(file);
    alone.values().removeIf(dependencies -> dependencies.consulted().contains(file));
    withImporters
        .values()
        .removeIf(variants -> variants.stream().anyMatch(each -> each.consulted().contains(file)));
  }
}
