package dev.nodetrace.internal.summary;

import dev.nodetrace.analyzer.internal.Analyzer;
import dev.nodetrace.analyzer.internal.model.OtherFiles;
import dev.nodetrace.analyzer.internal.model.OtherFiles.Importer;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.model.Summary;
import dev.nodetrace.analyzer.internal.syntax.SparePages;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.BuildLog;
import dev.nodetrace.internal.files.FileLimits;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.files.TreeFailure;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.ImporterIndex;
import dev.nodetrace.internal.resolve.ModuleLocator;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Gets a file's summary: from the store if one there is still valid, and otherwise from the
 * analyzer.
 */
@Singleton
public final class SummaryProvider {

  /** A summary, and what it depends on besides its own file. */
  public record Analysis(
      Summary summary, Set<String> consulted, Map<String, List<Importer>> importersSeen) {}

  private final Analyzer analyzer;
  private final FileTree files;
  private final BuildLog log;
  private final ProjectPaths paths;
  private final ModuleLocator locator;
  private final SummaryStore store;
  private final SparePages spare = new SparePages();
  private final AtomicBoolean mayHaveDeletions = new AtomicBoolean();

  @Inject
  SummaryProvider(
      BuildLog log,
      Analyzer analyzer,
      FileTree files,
      ProjectPaths paths,
      ModuleLocator locator,
      SummaryStore store) {
    this.log = log;
    this.analyzer = analyzer;
    this.files = files;
    this.paths = paths;
    this.locator = locator;
    this.store = store;
  }

  public Analysis of(byte[] bytes, ImporterIndex importers, DependencyCollector collector) {
    Source source = new Source(collector.file, bytes, spare);
    RecordingOtherFiles recorded =
        find(source, SummaryStore.fingerprint(source.bytes()), importers, collector);
    source.releaseTree();
    recorded.loaded.values().forEach(other -> other.ifPresent(Source::releaseTree));
    return recorded.analysis();
  }

  private RecordingOtherFiles find(
      Source source, String content, ImporterIndex importers, DependencyCollector collector) {
    String key = SummaryStore.key(source.path(), !importers.isEmpty());
    for (SummaryStore.Entry stored : store.get(key)) {
      RecordingOtherFiles check = new RecordingOtherFiles(importers, collector);
      if (stored.content().equals(content) && check.confirms(stored.answers())) {
        check.summary = stored.summary();
        return check;
      }
    }
    RecordingOtherFiles recording = new RecordingOtherFiles(importers, collector);
    Summary earlier = null;
    if (!importers.isEmpty()) {
      RecordingOtherFiles first = find(source, content, ImporterIndex.EMPTY, collector);
      recording.takeOver(first);
      earlier = first.summary;
    }
    Summary summary = summarize(source, recording, earlier);
    recording.summary = summary;
    if (store.servesOtherBases() && mayDependOnBase(summary, source, recording)) {
      recording.noteBaseMatters();
    }
    if (collector.isComplete()) {
      store.put(key, new SummaryStore.Entry(content, recording.answers, summary));
    }
    return recording;
  }

  private Summary summarize(Source source, OtherFiles otherFiles, @Nullable Summary earlier) {
    try {
      return earlier == null
          ? analyzer.summarize(source, otherFiles)
          : analyzer.withImporters(source, otherFiles, earlier);
    } catch (RuntimeException | StackOverflowError failure) {
      TreeFailure.passOn(failure);
      return analyzer.afterFailure(source, failure);
    }
  }

  /** Ends a trace. It writes what is new to the cache folder, if there is one. */
  public void save() throws IOException {
    spare.clear();
    if (mayHaveDeletions.getAndSet(false)) {
      store.dropDeleted(this::exists);
    }
    log.finish(store, () -> store.save(this::exists));
  }

  /**
   * Notes that files may have been deleted, so that the next {@link #save} forgets their summaries.
   */
  public void noteTreeChanged() {
    mayHaveDeletions.set(true);
  }

  private boolean exists(String file) {
    try {
      return files.stat(paths.path(file)).isFile();
    } catch (IOException | InvalidPathException unclear) {
      return false;
    }
  }

  /**
   * Whether a path in the summary leaves the base, or may have left it and come back by its name.
   */
  private boolean mayDependOnBase(Summary summary, Source source, RecordingOtherFiles recording) {
    boolean hasPaths = false;
    for (Reference reference : summary.references()) {
      boolean isPath = reference.target().startsWith("/");
      hasPaths |= isPath || !reference.anchor().equals(source.path());
      if ((isPath && !paths.isInBase(reference.target())) || !paths.isInBase(reference.anchor())) {
        return true;
      }
    }
    if (!hasPaths) {
      return false;
    }
    List<Source> sources = new ArrayList<>(List.of(source));
    recording.loaded.values().forEach(other -> other.ifPresent(sources::add));
    for (String name : paths.base().substring(1).split("/", -1)) {
      if (sources.stream().anyMatch(each -> each.mentions("../" + name))) {
        return true;
      }
    }
    return false;
  }

  /** Answers an analysis's questions about other files, and records the answers for the store. */
  private final class RecordingOtherFiles implements OtherFiles {
    private final ImporterIndex importers;
    private final DependencyCollector collector;
    private final Map<List<String>, String> answers = new LinkedHashMap<>();
    private final Map<String, Optional<Source>> loaded = new HashMap<>();
    private final Map<String, List<Importer>> importersSeen = new HashMap<>();
    private @Nullable Summary summary;

    RecordingOtherFiles(ImporterIndex importers, DependencyCollector collector) {
      this.importers = importers;
      this.collector = collector;
    }

    Analysis analysis() {
      return new Analysis(
          Objects.requireNonNull(summary), Set.copyOf(loaded.keySet()), importersSeen);
    }

    /**
     * An analysis that builds on an earlier one depends on all that this was told, but for
     * importers.
     */
    void takeOver(RecordingOtherFiles earlier) {
      loaded.putAll(earlier.loaded);
      answers.putAll(earlier.answers);
      answers.keySet().removeIf(question -> question.get(0).equals("importers"));
    }

    /** Asks the recorded questions again. True if all answers are still the same. */
    boolean confirms(Map<List<String>, String> recorded) {
      for (Map.Entry<List<String>, String> entry : recorded.entrySet()) {
        List<String> question = entry.getKey();
        switch (question.get(0)) {
          case "base" -> noteBaseMatters();
          case "size" -> isTooLarge(question.get(1));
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
        List<ModuleLocator.Candidate> found = locator.locate(specifier, importer, isImport).files();
        file = found.isEmpty() ? null : found.get(0).file();
      } catch (IOException fault) {
        collector.fault(specifier, fault);
      } catch (UncheckedIOException fault) {
        collector.fault(String.valueOf(fault.getMessage()));
      } catch (InvalidPathException impossible) {
        collector.reportsEncoding(impossible.getInput());
      }
      answers.put(
          List.of(isImport ? "import" : "require", specifier, importer), String.valueOf(file));
      return file;
    }

    @Override
    public @Nullable Source load(String path) {
      Source source = loaded.computeIfAbsent(path, this::read).orElse(null);
      answers.computeIfAbsent(
          List.of("load", path, ""),
          unused -> source == null ? "" : SummaryStore.fingerprint(source.bytes()));
      return source;
    }

    @Override
    public boolean isTooLarge(String name) {
      boolean isTooLarge;
      try {
        isTooLarge =
            isSource(name) && files.stat(paths.path(name)).size() > FileLimits.MAX_CONSULTED_BYTES;
      } catch (IOException fault) {
        collector.fault(name, fault);
        return false;
      }
      answers.put(List.of("size", name, ""), String.valueOf(isTooLarge));
      return isTooLarge;
    }

    private boolean isSource(String name) {
      return paths.isInBase(name) && (FileTypes.isScript(name) || name.endsWith(".json"));
    }

    private Optional<Source> read(String name) {
      if (!isSource(name)) {
        return Optional.empty();
      }
      try {
        Path path = paths.path(name);
        if (files.stat(path).size() > FileLimits.MAX_CONSULTED_BYTES) {
          return Optional.empty();
        }
        Optional<byte[]> content = files.readFile(path);
        log.noteAnalysis(path);
        return content.map(bytes -> new Source(name, bytes, spare));
      } catch (IOException fault) {
        collector.fault(name, fault);
        return Optional.empty();
      }
    }

    @Override
    public List<Importer> importersOf(String path) {
      List<Importer> found = importersSeen.computeIfAbsent(path, importers::importersOf);
      answers.computeIfAbsent(
          List.of("importers", path, ""),
          unused -> ImporterIndex.describe(found).replace(paths.base() + "/", "/"));
      return found;
    }

    @Override
    public void noteBaseMatters() {
      // In quotes it is no path, so the store keeps it as it is.
      answers.put(List.of("base", "", ""), '"' + paths.base() + '"');
    }
  }
}
