package dev.nodetrace.internal;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.model.Summary;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.inject.Inject;

/** The way of one file: read, summarise, link. */
final class Expander {
  static final long MAX_FILE_BYTES = 64L << 20;

  /** Files above this are held in memory one at a time, however many threads there are. */
  private static final long LARGE_FILE_BYTES = 3L << 20;

  /** Files above this are not analysed a second time for what their importers pass. */
  private static final int MAX_BYTES_WITH_IMPORTERS = 2 << 20;

  private final Object oneLargeFile = new Object();
  private final FileTree files;
  private final Layout layout;
  private final AnalysisOptions options;
  private final Summaries summaries;
  private final Manifests manifests;
  private final ModuleLinker modules;
  private final FileLinker fileLinker;
  private final NativeLinker natives;

  @Inject
  Expander(
      FileTree files,
      Layout layout,
      AnalysisOptions options,
      Summaries summaries,
      Manifests manifests,
      ModuleLinker modules,
      FileLinker fileLinker,
      NativeLinker natives) {
    this.files = files;
    this.layout = layout;
    this.options = options;
    this.summaries = summaries;
    this.manifests = manifests;
    this.modules = modules;
    this.fileLinker = fileLinker;
    this.natives = natives;
  }

  /** What a file needs even if nothing in it is followed. */
  Expansion scopeOnly(String file) {
    Needs needs = new Needs(file, layout);
    return finish(needs, addScope(needs), false);
  }

  Expansion expand(String file, ImportGraph graph) {
    Needs needs = new Needs(file, layout);
    try {
      Path path = layout.path(file);
      long size = files.stat(path).size();
      if (size > MAX_FILE_BYTES) {
        return tooLarge(needs, size);
      }
      if (size <= LARGE_FILE_BYTES) {
        return expand(path, needs, graph);
      }
      synchronized (oneLargeFile) {
        return expand(path, needs, graph);
      }
    } catch (IOException fault) {
      needs.fault(file, fault);
      return finish(needs, addScope(needs), false);
    }
  }

  private Expansion tooLarge(Needs needs, long size) {
    boolean isScript = FileTypes.isScript(needs.file);
    needs.problem(
        "LIMIT_EXCEEDED",
        "the file has "
            + size
            + " bytes, over the limit of "
            + MAX_FILE_BYTES
            + "; it is listed, but what it loads is not",
        !isScript);
    if (FileTypes.isAddon(needs.file)) {
      natives.addLibrariesBeside(needs);
    }
    return finish(needs, isScript && addScope(needs), false);
  }

  private Expansion expand(Path path, Needs needs, ImportGraph graph) throws IOException {
    String file = needs.file;
    byte[] bytes = files.readFile(path).orElse(null);
    if (bytes == null) {
      needs.fault("cannot read " + file + ": it was there a moment ago, and is gone");
      return finish(needs, false, true);
    }
    boolean isScript = FileTypes.isScript(file);
    if (!isScript && natives.link(bytes, needs)) {
      return finish(needs, false, false);
    }
    if (!isScript && !FileTypes.hasNoExtension(file)) {
      fileLinker.addCompanions(bytes, needs);
      if (FileTypes.isData(file)) {
        return finish(needs, false, false);
      }
    }
    String unreadable = Encodings.whyNotSource(bytes, isScript);
    if (unreadable != null) {
      if (isScript || FileTypes.hasNoExtension(file)) {
        needs.problem("PARSE_ERROR", "cannot parse this file: " + unreadable, false);
      }
      return finish(needs, isScript && addScope(needs), false);
    }
    Summaries.Outcome outcome = summaries.of(new Source(file, bytes), graph, needs);
    Summary summary = outcome.summary();
    boolean failed =
        !summary.problems().isEmpty() && summary.problems().get(0).code().equals("PARSE_ERROR");
    if (failed && !isScript && !FileTypes.hasNoExtension(file)) {
      // A style sheet or a template, resolved for its path or loaded through a require hook.
      return finish(needs, false, false);
    }
    boolean isModule = addScope(needs) || summary.isModule();
    needs.problems.addAll(summary.problems());
    link(summary, needs);
    boolean asksAgain = summary.needsImporters() && bytes.length <= MAX_BYTES_WITH_IMPORTERS;
    return new Expansion(
        List.copyOf(needs.edges),
        List.copyOf(needs.problems),
        isModule,
        outcome.consulted(),
        asksAgain ? outcome.importersSeen() : Map.of(),
        needs.isSound(),
        false);
  }

  private void link(Summary summary, Needs needs) {
    ModuleLinker.PlatformPackages platformPackages = new ModuleLinker.PlatformPackages();
    for (Reference reference : summary.references()) {
      needs.moveTo(reference);
      try {
        switch (reference.use()) {
          case REQUIRE, IMPORT -> modules.link(reference, needs, platformPackages);
          case READ, LIST, HAND_OVER -> fileLinker.link(reference, needs);
          case MENTION -> modules.linkMention(reference, needs);
          case NATIVE -> natives.addAddonsOfPackage(needs);
        }
      } catch (IOException fault) {
        needs.fault(Holes.show(reference.target()), fault);
      } catch (UncheckedIOException fault) {
        needs.fault(String.valueOf(fault.getMessage()));
      } catch (InvalidPathException impossible) {
        needs.reportsEncoding(impossible.getInput());
      }
    }
    platformPackages.reportIfNoneFits(options.platform(), needs);
  }

  /** Adds the package.json that says how to load the file. Whether that is as an ES module. */
  private boolean addScope(Needs needs) {
    needs.moveTo(null);
    if (!FileTypes.dependsOnScope(needs.file)) {
      return needs.file.endsWith(".mjs") || needs.file.endsWith(".mts");
    }
    try {
      return manifests.addScope(needs);
    } catch (IOException fault) {
      needs.fault(needs.file, fault);
    } catch (UncheckedIOException fault) {
      needs.fault(String.valueOf(fault.getMessage()));
    }
    return false;
  }

  private static Expansion finish(Needs needs, boolean isModule, boolean isGone) {
    return new Expansion(
        List.copyOf(needs.edges),
        List.copyOf(needs.problems),
        isModule,
        Set.of(),
        Map.of(),
        needs.isSound(),
        isGone);
  }
}
