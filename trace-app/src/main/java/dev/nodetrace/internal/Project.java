package dev.nodetrace.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.inject.Inject;
import org.jspecify.annotations.Nullable;

/** Expands files under one set of options, and remembers the outcome. */
final class Project {
  /** How many different sets of importers a file's expansion is remembered for. */
  private static final int MAX_VARIANTS = 8;

  final Layout layout;
  final Expander expander;
  final FileLinker fileLinker;
  final ModuleLocator locator;
  final Summaries summaries;
  private final Manifests manifests;
  private final Map<String, Expansion> alone = new ConcurrentHashMap<>();
  private final Map<String, List<Expansion>> withImporters = new ConcurrentHashMap<>();

  @Inject
  Project(
      Layout layout,
      Expander expander,
      FileLinker fileLinker,
      ModuleLocator locator,
      Summaries summaries,
      Manifests manifests) {
    this.layout = layout;
    this.expander = expander;
    this.fileLinker = fileLinker;
    this.locator = locator;
    this.summaries = summaries;
    this.manifests = manifests;
  }

  @Nullable Expansion remembered(String file) {
    return alone.get(file);
  }

  Expansion expand(String file) {
    Expansion expansion = alone.get(file);
    if (expansion == null) {
      expansion = expander.expand(file, ImportGraph.EMPTY);
      if (expansion.isSound()) {
        alone.put(file, expansion);
      }
    }
    return expansion;
  }

  Expansion expand(String file, ImportGraph graph) {
    List<Expansion> variants = withImporters.getOrDefault(file, List.of());
    for (Expansion variant : variants) {
      if (graph.agreesWith(variant)) {
        return variant;
      }
    }
    Expansion expansion = expander.expand(file, graph);
    if (expansion.isSound()) {
      List<Expansion> latest = new ArrayList<>(List.of(expansion));
      latest.addAll(variants.subList(0, Math.min(variants.size(), MAX_VARIANTS - 1)));
      withImporters.put(file, latest);
    }
    return expansion;
  }

  /** Forgets what came of one edited script or, given null, of all files. */
  void forget(@Nullable Path edited) {
    if (edited == null) {
      alone.clear();
      withImporters.clear();
      locator.purge();
      manifests.purge();
      return;
    }
    String file = layout.name(edited);
    alone.remove(file);
    withImporters.remove(file);
    alone.values().removeIf(expansion -> expansion.consulted().contains(file));
    withImporters
        .values()
        .removeIf(variants -> variants.stream().anyMatch(each -> each.consulted().contains(file)));
  }
}
