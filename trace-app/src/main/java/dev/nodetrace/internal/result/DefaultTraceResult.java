package dev.nodetrace.internal.result;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceException;
import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.bounds.Bound;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.graph.FileFacts;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.resolver.internal.PnpFileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link TraceResult} that the tracer gives. */
public final class DefaultTraceResult implements TraceResult {
  private final ProjectPaths paths;
  private final FileTree tree;
  private final FileTree files;
  private final TraceSettings settings;
  private final Graph graph;
  private final Function<Path, SortedSet<String>> alone;

  private final Map<String, FileDependencies> reached;
  private final Map<String, String> storedNames;
  private final SortedSet<String> fileList;
  private final SortedSet<String> emptyFolders;
  private final SortedSet<String> esmFileList;
  private final SortedSet<String> privateFiles;
  private final SortedSet<String> withheld;
  private final List<Bound> named;
  private final SortedMap<String, Reason> reasons;
  private final List<Warning> warnings;
  private final List<Warning> notices;
  private final Function<Advice, String> wording;

  public DefaultTraceResult(
      ProjectPaths paths,
      FileTree files,
      Graph graph,
      ResultBuilder built,
      Warnings problems,
      TraceSettings settings,
      Function<Path, SortedSet<String>> alone) {
    this.settings = settings;
    this.paths = paths;
    this.storedNames = built.storedNames;
    this.tree = files;
    this.files = withArchives(files);
    this.graph = graph;
    this.reached = graph.reached();
    // The function may hold the caches of the trace, which one entry has no more use for.
    this.alone = graph.entries().size() > 1 ? alone : entry -> fileList();
    this.fileList = Collections.unmodifiableSortedSet(built.files);
    this.emptyFolders = Collections.unmodifiableSortedSet(built.emptyFolders);
    this.esmFileList = Collections.unmodifiableSortedSet(built.esmFiles);
    this.reasons = Collections.unmodifiableSortedMap(built.reasons);
    this.warnings = List.copyOf(problems.warnings);
    this.notices = List.copyOf(problems.notices);
    this.privateFiles = Collections.unmodifiableSortedSet(built.privateFiles);
    this.withheld = Collections.unmodifiableSortedSet(problems.withheld);
    this.named = built.named;
    this.wording = Wordings::asMethod;
  }

  private DefaultTraceResult(
      DefaultTraceResult other, FileTree tree, Function<Advice, String> wording) {
    this.settings = other.settings;
    this.paths = other.paths;
    this.storedNames = other.storedNames;
    this.tree = tree;
    this.files = withArchives(tree);
    this.graph = other.graph;
    this.alone = other.alone;
    this.reached = other.reached;
    this.fileList = other.fileList;
    this.emptyFolders = other.emptyFolders;
    this.esmFileList = other.esmFileList;
    this.privateFiles = other.privateFiles;
    this.reasons = other.reasons;
    this.warnings = other.warnings;
    this.notices = other.notices;
    this.withheld = other.withheld;
    this.named = other.named;
    this.wording = wording;
  }

  /** Warnings name places within archives, and callers read those here. */
  private FileTree withArchives(FileTree plain) {
    return storedNames.isEmpty() ? plain : new PnpFileTree(plain);
  }

  /**
   * The same result for another front end, with another view of the tree through which its files
   * are read.
   */
  public static TraceResult worded(
      TraceResult result, Function<Advice, String> wording, UnaryOperator<FileTree> view) {
    return result instanceof DefaultTraceResult own
        ? new DefaultTraceResult(own, view.apply(own.tree), wording)
        : result;
  }

  /** The tree below {@link #files}, which does not show what is in archives. */
  public FileTree tree() {
    return tree;
  }

  @Override
  public Path base() {
    return paths.basePath();
  }

  @Override
  public FileTree files() {
    return files;
  }

  @Override
  public List<String> entries() {
    return graph.entries().stream().map(paths::relative).toList();
  }

  @Override
  public SortedSet<String> fileList() {
    return fileList;
  }

  @Override
  public SortedSet<String> fileList(String entry) {
    if (!entries().contains(entry)) {
      throw new IllegalArgumentException(entry + " is not one of the entries " + entries());
    }
    return alone.apply(paths.path(graph.entries().get(entries().indexOf(entry))));
  }

  @Override
  public List<TraceResult.Edge> edges() {
    return graph.edges(
        file -> {
          String name = paths.relative(storedNames.getOrDefault(file, file));
          return fileList.contains(name) ? name : null;
        });
  }

  @Override
  public SortedSet<String> builtins() {
    return graph.builtins();
  }

  @Override
  public SortedSet<String> externals() {
    return graph.externals();
  }

  @Override
  public List<Package> packages() {
    SortedSet<String> folders = new TreeSet<>();
    Stream.concat(fileList.stream(), reached.keySet().stream().map(paths::relative))
        .forEach(file -> folders.add(PackagePaths.folderOf(file)));
    SortedMap<String, Package> found = new TreeMap<>();
    for (String folder : folders.tailSet("\0")) {
      try {
        Package one = packageIn(this, folder);
        if (one != null) {
          found.putIfAbsent(one.name() + " " + one.version(), one);
        }
      } catch (IOException fault) {
        throw new TraceException(IoMessages.cannotRead(folder + "/package.json", fault), fault);
      }
    }
    return List.copyOf(found.values());
  }

  /** Null for a folder that is no package, such as node_modules/.bin or what a generator wrote. */
  public static @Nullable Package packageIn(TraceResult trace, String folder) throws IOException {
    PackageJsonFile manifest =
        PackageJsonFile.read(trace.files(), trace.base().resolve(folder).resolve("package.json"));
    return manifest.string("name").isEmpty()
        ? null
        : new Package(manifest.string("name"), manifest.string("version"), manifest.license());
  }

  @Override
  public SortedSet<String> esmFileList() {
    return esmFileList;
  }

  @Override
  public SortedSet<String> emptyFolders() {
    return emptyFolders;
  }

  @Override
  public SortedMap<String, Reason> reasons() {
    return reasons;
  }

  @Override
  public List<Warning> warnings() {
    return worded(warnings);
  }

  @Override
  public List<Warning> notices() {
    return worded(notices);
  }

  private List<Warning> worded(List<Warning> all) {
    return all.stream()
        .map(
            one ->
                new Warning(
                    one.code(),
                    one.file(),
                    one.line(),
                    one.column(),
                    Advice.worded(one.message(), wording)))
        .toList();
  }

  @Override
  public String toString() {
    return "trace of "
        + entries()
        + " in "
        + base()
        + ": "
        + fileList.size()
        + " files, "
        + warnings.size()
        + " warnings";
  }

  /** The listed files that are secrets or the developer's own. */
  public SortedSet<String> privateFiles() {
    return privateFiles;
  }

  /** The secrets and local files that stay home. The name of a folder ends in a slash. */
  public SortedSet<String> withheld() {
    return withheld;
  }

  /** The strings of a listed file that other code may use as names. */
  public List<String> stringsIn(String file) {
    return factsOf(file).words();
  }

  public FileFacts factsOf(String file) {
    String name = PosixPaths.resolve(paths.base(), file);
    return reached.getOrDefault(name, FileDependencies.NONE).facts();
  }

  /** Whether a start command names an entry. */
  public boolean isStarted(String entry) {
    return settings.get(Setting.STARTED).contains(PosixPaths.resolve(paths.base(), entry));
  }

  /** The string in one file that names another, or the folder or pattern that holds it. */
  public Optional<String> stringNaming(String file, String holder) {
    String target = PosixPaths.resolve(paths.base(), file);
    String parent = PosixPaths.resolve(paths.base(), holder);
    return named.stream()
        .filter(bound -> bound.holder().equals(parent))
        .filter(bound -> bound.edges().stream().anyMatch(edge -> edge.target().equals(target)))
        .map(Bound::string)
        .findFirst();
  }

  /** The options that the trace ended with. */
  public TraceSettings settings() {
    return settings;
  }

  /** See {@link Graph#byFile}. */
  public Map<String, List<dev.nodetrace.internal.graph.Edge>> edgesByFile() {
    return graph.byFile(fileList);
  }
}
