package dev.nodetrace.internal;

import dev.nodetrace.analyzer.internal.Analyzer;
import dev.nodetrace.analyzer.internal.model.Neighbours;
import dev.nodetrace.analyzer.internal.model.Neighbours.Importer;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.model.Summary;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.inject.Inject;
import javax.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Gets a file's summary: from the store if it is there and still holds, or by analysing. */
@Singleton
final class Summaries {
  /** Files above this are not looked into for the sake of another file. */
  private static final int MAX_NEIGHBOUR_BYTES = 1 << 20;

  /** A summary, and what it depends on besides its own file. */
  record Outcome(
      Summary summary, Set<String> consulted, Map<String, List<Importer>> importersSeen) {}

  private final Analyzer analyzer;
  private final FileTree files;
  private final Layout layout;
  private final ModuleLocator locator;
  private final @Nullable SummaryStore store;

  @Inject
  Summaries(
      Analyzer analyzer,
      FileTree files,
      Layout layout,
      ModuleLocator locator,
      Workspace workspace,
      Settings settings) {
    this.analyzer = analyzer;
    this.files = files;
    this.layout = layout;
    this.locator = locator;
    String options = layout.base() + '\0' + layout.cwd() + '\0' + settings.analysing().key();
    this.store =
        workspace.isShared || settings.cacheDir() != null
            ? new SummaryStore(settings.cacheDir(), options)
            : null;
  }

  Outcome of(Source source, ImportGraph graph, Needs needs) {
    if (store == null) {
      Inquiry inquiry = new Inquiry(graph, needs);
      return inquiry.outcome(analyzer.summarize(source, inquiry));
    }
    String key = (graph.isEmpty() ? "" : "+") + source.path();
    String content = SummaryStore.fingerprint(source.bytes());
    for (SummaryStore.Entry stored : store.get(key)) {
      Inquiry check = new Inquiry(graph, needs);
      if (stored.content().equals(content) && check.confirms(stored.answers())) {
        return check.outcome(stored.summary());
      }
    }
    Inquiry inquiry = new Inquiry(graph, needs);
    Summary summary = analyzer.summarize(source, inquiry);
    if (needs.isSound()) {
      store.put(key, new SummaryStore.Entry(content, inquiry.answers, summary));
    }
    return inquiry.outcome(summary);
  }

  /** Writes what is new to the cache folder, if there is one. */
  void save() throws IOException {
    if (store != null) {
      store.save();
    }
  }

  /** Answers the questions of one analysis, and keeps a record of them. */
  private final class Inquiry implements Neighbours {
    private final ImportGraph graph;
    private final Needs needs;
    private final Map<List<String>, String> answers = new LinkedHashMap<>();
    private final Map<String, Optional<Source>> loaded = new HashMap<>();
    private final Map<String, List<Importer>> importersSeen = new HashMap<>();

    Inquiry(ImportGraph graph, Needs needs) {
      this.graph = graph;
      this.needs = needs;
    }

    Outcome outcome(Summary summary) {
      return new Outcome(summary, Set.copyOf(loaded.keySet()), importersSeen);
    }

    /** Asks the recorded questions again. Whether all answers are still the same. */
    boolean confirms(Map<List<String>, String> recorded) {
      for (Map.Entry<List<String>, String> entry : recorded.entrySet()) {
        List<String> question = entry.getKey();
        switch (question.get(0)) {
          case "load" -> load(question.get(1));
          case "importers" -> importersOf(question.get(1));
          default -> resolve(question.get(1), question.get(2), question.get(0).equals("import"));
        }
        if (!entry.getValue().equals(answers.get(question))) {
          return false;
        }
      }
      return true;
    }

    @Override
    public @Nullable String resolve(String specifier, String importer, boolean isImport) {
      String file = null;
      try {
        List<ModuleLocator.Found> found = locator.locate(specifier, importer, isImport).files();
        file = found.isEmpty() ? null : found.get(0).file();
      } catch (IOException fault) {
        needs.fault(specifier, fault);
      } catch (UncheckedIOException fault) {
        needs.fault(String.valueOf(fault.getMessage()));
      } catch (InvalidPathException impossible) {
        needs.reportsEncoding(impossible.getInput());
      }
      answers.put(
          List.of(isImport ? "import" : "require", specifier, importer), String.valueOf(file));
      return file;
    }

    @Override
    public @Nullable Source load(String path) {
      Source source = loaded.computeIfAbsent(path, this::read).orElse(null);
      if (store != null) {
        answers.computeIfAbsent(
            List.of("load", path, ""),
            unused -> source == null ? "" : SummaryStore.fingerprint(source.bytes()));
      }
      return source;
    }

    private Optional<Source> read(String name) {
      if (!layout.isInBase(name) || !(FileTypes.isScript(name) || name.endsWith(".json"))) {
        return Optional.empty();
      }
      try {
        Path path = layout.path(name);
        if (files.stat(path).size() > MAX_NEIGHBOUR_BYTES) {
          return Optional.empty();
        }
        return files.readFile(path).map(bytes -> new Source(name, bytes));
      } catch (IOException fault) {
        needs.fault(name, fault);
        return Optional.empty();
      }
    }

    @Override
    public List<Importer> importersOf(String path) {
      List<Importer> importers = importersSeen.computeIfAbsent(path, graph::importersOf);
      answers.put(List.of("importers", path, ""), ImportGraph.describe(importers));
      return importers;
    }
  }
}
