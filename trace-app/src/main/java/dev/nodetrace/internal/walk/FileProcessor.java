package dev.nodetrace.internal.walk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.OtherFiles;
import dev.nodetrace.analyzer.internal.model.OtherFiles.Importer;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Summary;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.BuildLog;
import dev.nodetrace.internal.files.FileLimits;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.graph.ImporterIndex;
import dev.nodetrace.internal.guesses.LocalGuesses;
import dev.nodetrace.internal.guesses.SourceGuesses;
import dev.nodetrace.internal.link.BuildTools;
import dev.nodetrace.internal.link.CommandLinker;
import dev.nodetrace.internal.link.DataFileLinker;
import dev.nodetrace.internal.link.FileLinker;
import dev.nodetrace.internal.link.ModuleLinker;
import dev.nodetrace.internal.link.NativeLinker;
import dev.nodetrace.internal.link.PrebuiltPackages;
import dev.nodetrace.internal.link.TypeScriptLinker;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.pnp.PnpProjects;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import dev.nodetrace.internal.settings.SettingsText;
import dev.nodetrace.internal.summary.SummaryProvider;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The way of one file: it is read, analysed, and its references are linked to other files. */
final class FileProcessor {

  /** Files above this are held in memory one at a time, however many threads there are. */
  private static final long LARGE_FILE_BYTES = 3L << 20;

  private static final byte[] MAP_COMMENT = "# sourceMappingURL=".getBytes(UTF_8);

  private final Object oneLargeFile = new Object();
  private final FileTree files;
  private final BuildLog log;
  private final ProjectPaths paths;
  private final AnalysisOptions options;
  private final SummaryProvider summaries;
  private final PackageJsonCache packages;
  private final ModuleLinker modules;
  private final FileLinker fileLinker;
  private final CommandLinker commands;
  private final NativeLinker natives;
  private final DataFileLinker dataFiles;
  private final PnpProjects pnp;
  private final TypeScriptLinker typeScript;
  private final BuildTools buildTools;
  private final boolean listsSourceMaps;

  @Inject
  FileProcessor(
      BuildLog log,
      FileTree files,
      ProjectPaths paths,
      AnalysisOptions options,
      SummaryProvider summaries,
      PackageJsonCache packages,
      ModuleLinker modules,
      FileLinker fileLinker,
      CommandLinker commands,
      NativeLinker natives,
      DataFileLinker dataFiles,
      PnpProjects pnp,
      TypeScriptLinker typeScript,
      BuildTools buildTools,
      TraceSettings settings) {
    this.log = log;
    this.files = files;
    this.paths = paths;
    this.options = options;
    this.summaries = summaries;
    this.packages = packages;
    this.modules = modules;
    this.fileLinker = fileLinker;
    this.commands = commands;
    this.natives = natives;
    this.dataFiles = dataFiles;
    this.pnp = pnp;
    this.typeScript = typeScript;
    this.buildTools = buildTools;
    this.listsSourceMaps = settings.get(Setting.SOURCE_MAPS);
  }

  /** What a file at the depth limit needs: only the package.json that tells Node how to load it. */
  FileDependencies scopeOnly(String file) {
    DependencyCollector collector = new DependencyCollector(file, paths);
    addScope(collector);
    return collector.dependencies();
  }

  FileDependencies process(String file, ImporterIndex importers) {
    if (pnp.isRuntime(file)) {
      return scopeOnly(file);
    }
    DependencyCollector collector = new DependencyCollector(file, paths);
    try {
      Path path = paths.path(file);
      if (file.endsWith(".wasm")) {
        modules.linkWasm(collector);
        return collector.dependencies();
      }
      if (!FileTypes.isScript(file) && natives.link(collector)) {
        return collector.dependencies();
      }
      long size = files.stat(path).size();
      if (size > FileLimits.MAX_READ_BYTES) {
        return tooLarge(collector, size);
      }
      if (size <= LARGE_FILE_BYTES) {
        return process(path, collector, importers);
      }
      synchronized (oneLargeFile) {
        return process(path, collector, importers);
      }
    } catch (IOException fault) {
      collector.fault(file, fault);
    } catch (RuntimeException | StackOverflowError failure) {
      collector.failure(failure);
    }
    addScope(collector);
    return collector.dependencies();
  }

  /** What some code needs that is in no file, if it were in one of this name. */
  FileDependencies processCode(String name, byte[] code) {
    DependencyCollector collector = new DependencyCollector(name, paths);
    Summary summary = summaries.of(code, ImporterIndex.EMPTY, collector).summary();
    collector.note(summary);
    link(summary, collector);
    return collector.dependencies();
  }

  /** Whether a file of an installed package is so large that it must be a bundle. */
  boolean isInstalledBundle(String file) {
    try {
      return options.isInstalled(file)
          && files.stat(paths.path(file)).size() > FileLimits.MAX_PACKAGE_BYTES_WITH_IMPORTERS;
    } catch (IOException unclear) {
      return false;
    }
  }

  private FileDependencies tooLarge(DependencyCollector collector, long size) {
    boolean isScript = FileTypes.isScript(collector.file);
    collector.problem(
        WarningCode.LIMIT_EXCEEDED,
        "the file has "
            + size
            + " bytes, over the limit of "
            + FileLimits.MAX_READ_BYTES
            + "; it is listed, but what it loads is not",
        !isScript);

    if (isScript) {
      addScope(collector);
    }
    return collector.dependencies();
  }

  private FileDependencies process(
      Path path, DependencyCollector collector, ImporterIndex importers) throws IOException {
    String file = collector.file;
    byte[] bytes = files.readFile(path).orElse(null);
    log.noteAnalysis(path);
    if (bytes == null) {
      collector.fault("cannot read " + file + ": it was there a moment ago, and is gone");
      return collector.ofVanishedFile();
    }
    boolean isScript = FileTypes.isScript(file);
    if (!isScript && !options.isInstalled(file) && SettingsText.isSettings(file)) {
      // It is never analysed, so that none of its text gets into a cache or a message.
      dataFiles.link(bytes, collector);
      return collector.dependencies();
    }
    if (!isScript && natives.linkForeignScript(bytes, collector)) {
      return collector.dependencies();
    }
    if (!isScript && !FileTypes.hasNoExtension(file)) {
      dataFiles.link(bytes, collector);
      buildTools.leaveOut(collector);
      if (FileTypes.isData(file)) {
        return collector.dependencies();
      }
    }
    String unreadable = SourceGuesses.whyNotSource(bytes, isScript);
    if (unreadable != null) {
      if (isScript || FileTypes.hasNoExtension(file)) {
        collector.problem(WarningCode.PARSE_ERROR, "cannot parse this file: " + unreadable, false);
      }
      if (isScript) {
        addScope(collector);
      }
      return collector.dependencies();
    }
    SummaryProvider.Analysis analysis = summaries.of(bytes, importers, collector);
    Summary summary = analysis.summary();
    boolean failed =
        !summary.problems().isEmpty()
            && summary.problems().get(0).code() == WarningCode.PARSE_ERROR;
    if (failed && !isScript && !FileTypes.hasNoExtension(file)) {
      // This is a style sheet, a template or the like, and was never meant as JavaScript.
      return collector.dependencies();
    }
    addScope(collector);
    collector.note(summary);
    if (listsSourceMaps) {
      addSourceMap(bytes, collector);
    }
    link(summary, collector);
    linkTypeScript(bytes, collector);
    collector.moveTo(null);
    buildTools.leaveOut(collector);
    boolean asksAgain =
        summary.needsImporters() && bytes.length <= FileLimits.MAX_BYTES_WITH_IMPORTERS;
    return collector.dependencies(
        analysis.consulted(), asksAgain ? analysis.importersSeen() : aboutChanges(analysis));
  }

  /** A file whose paths rest on state is analysed again if changes are to be followed. */
  private static Map<String, List<Importer>> aboutChanges(SummaryProvider.Analysis analysis) {
    return analysis.importersSeen().containsKey(OtherFiles.ANY_CHANGE)
            && analysis.summary().restsOnState()
        ? Map.of(OtherFiles.ANY_CHANGE, List.of())
        : Map.of();
  }

  private void linkTypeScript(byte[] bytes, DependencyCollector collector) {
    try {
      typeScript.link(bytes, collector);
    } catch (IOException fault) {
      collector.fault(collector.file, fault);
    } catch (RuntimeException | StackOverflowError failure) {
      collector.failure(failure);
    }
  }

  private void link(Summary summary, DependencyCollector collector) {
    PrebuiltPackages prebuilt = new PrebuiltPackages();
    for (Reference reference : summary.references()) {
      collector.moveToCode(reference);
      try {
        switch (reference.use()) {
          case REQUIRE, IMPORT -> {
            if (modules.waitsForTypeScript(reference, collector.file)) {
              collector.addEffect(reference);
            } else {
              modules.link(reference, collector, prebuilt);
            }
          }
          case READ, LIST, LIKELY_PATH -> fileLinker.link(reference, collector);
          case HAND_OVER -> {
            if (LocalGuesses.mayHoldRecords(reference.target().toLowerCase(Locale.ROOT))) {
              collector.addEffect(reference);
            }
            fileLinker.link(reference, collector);
          }
          case MENTION -> modules.linkMention(reference, collector);
          case COMMAND -> commands.linkProgram(reference.target(), collector);
          case COMMAND_LINE -> commands.linkLine(reference, collector);
          case NATIVE -> natives.addAddonsOfPackage(collector);
          case PACKAGE_JSON -> modules.linkPackageJson(reference, collector);
          case EXPECT -> fileLinker.expect(reference, collector);
          case REEXPORT -> modules.linkReexport(reference, collector);
          case WRITE -> {
            collector.addEffect(reference);
            fileLinker.keepFolderOf(reference.target(), collector);
          }
          case STARTS,
              CONDITION,
              SEARCH_PATH,
              SOURCE_MAPS,
              LOCATES_ENTRY,
              OPENS_INPUT,
              WRITES_UNKNOWN,
              READS_BY_STATE,
              LOADS_BY_STATE,
              CHANGES_MEMBER,
              WORKING_FOLDER,
              NAMED_BY_IMPORTERS,
              CHANGES_ENV ->
              collector.addEffect(reference);
        }
      } catch (IOException fault) {
        collector.fault(Holes.show(reference.target()), fault);
      } catch (RuntimeException | StackOverflowError failure) {
        collector.failure(failure);
      }
    }
    prebuilt.reportIfNoneFits(options.platform(), packages, collector);
  }

  /** Adds the file that the last {@code sourceMappingURL} comment names. */
  private void addSourceMap(byte[] bytes, DependencyCollector collector) throws IOException {
    String url = mapUrlIn(bytes);
    if (!url.isEmpty() && !collector.reportsEncoding(url)) {
      try {
        fileLinker.addIfFile(
            PosixPaths.resolve(PosixPaths.dirname(collector.file), PosixPaths.percentDecode(url)),
            collector);
      } catch (InvalidPathException noName) {
        // The words stood in a string, and name no file.
      }
    }
  }

  /** Empty if there is none, or if it has a scheme, as a map that stands in the comment does. */
  private static String mapUrlIn(byte[] bytes) {
    for (int start = bytes.length; start >= MAP_COMMENT.length; start--) {
      int from = start - MAP_COMMENT.length;
      if (bytes[from] == '#'
          && Arrays.equals(bytes, from, start, MAP_COMMENT, 0, MAP_COMMENT.length)) {
        int end = start;
        for (; end < bytes.length && (bytes[end] & 0xFF) > ' '; end++) {
          if (bytes[end] == ':') {
            return "";
          }
        }
        return new String(bytes, start, end - start, UTF_8);
      }
    }
    return "";
  }

  /** Adds the package.json that tells Node how to load the file, and notes what it says. */
  private void addScope(DependencyCollector collector) {
    collector.moveTo(null);
    String file = collector.file;
    try {
      if (FileTypes.dependsOnScope(file)
          ? packages.addScope(collector)
          : file.endsWith(".mjs") || file.endsWith(".mts")) {
        collector.noteModule();
      }
    } catch (IOException fault) {
      collector.fault(file, fault);
    } catch (UncheckedIOException fault) {
      collector.fault(String.valueOf(fault.getMessage()));
    }
  }
}
