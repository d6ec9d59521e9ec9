package dev.nodetrace.internal.result;

import dev.nodetrace.Reason;
import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.bounds.Bound;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.graph.FileFacts;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.resolver.internal.PnpFileTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** The {@link TraceResult} that the tracer gives. It holds no cache, and reads no file. */
public final class DefaultTraceResult implements TraceResult {
  private final ProjectPaths paths;
  private final FileTree tree;
  private final FileTree files;
  private final TraceSettings settings;
  private final Map<String, EntryView> entries;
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
  private final boolean namesFlags;

  public DefaultTraceResult(
      ProjectPaths paths,
      FileTree files,
      Map<String, EntryView> entries,
      Map<String, FileDependencies> reached,
      ResultBuilder built,
      Warnings problems,
      TraceSettings settings) {
    this.settings = settings;
    this.paths = paths;
    this.storedNames = built.storedNames;
    this.tree = files;
    this.files = withArchives(files);
    this.entries = entries;
    this.reached = reached;
    this.fileList = Collections.unmodifiableSortedSet(built.files);
    this.emptyFolders = Collections.unmodifiableSortedSet(built.emptyFolders);
    this.esmFileList = Collections.unmodifiableSortedSet(built.esmFiles);
    this.reasons = Collections.unmodifiableSortedMap(built.reasons);
    this.warnings = List.copyOf(problems.warnings);
    this.notices = List.copyOf(problems.notices);
    this.privateFiles = Collections.unmodifiableSortedSet(built.privateFiles);
    this.withheld = Collections.unmodifiableSortedSet(problems.withheld);
    this.named = built.named;
    this.namesFlags = false;
  }

  private DefaultTraceResult(DefaultTraceResult other, FileTree tree) {
    this.settings = other.settings;
    this.paths = other.paths;
    this.storedNames = other.storedNames;
    this.tree = tree;
    this.files = withArchives(tree);
    this.entries = other.entries;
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
    this.namesFlags = true;
  }

  /** Warnings name places within archives, and callers read those here. */
  private FileTree withArchives(FileTree plain) {
    return storedNames.isEmpty() ? plain : new PnpFileTree(plain);
  }

  /** The same result, with messages that offer the flags of the command line. */
  public static TraceResult withFlags(TraceResult result) {
    return withFlags(result, UnaryOperator.identity());
  }

  /** The same, with another view of the tree through which its files are read. */
  public static TraceResult withFlags(TraceResult result, UnaryOperator<FileTree> view) {
    return result instanceof DefaultTraceResult own
        ? new DefaultTraceResult(own, view.apply(own.tree))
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
    return List.copyOf(entries.keySet());
  }

  @Override
  public SortedSet<String> fileList() {
    return fileList;
  }

  @Override
  public SortedSet<String> fileList(String entry) {
    EntryView view = entries.get(entry);
    if (view == null) {
      throw new IllegalArgumentException(entry + " is not one of the entries " + entries());
    }
    if (entries.size() == 1) {
      return fileList();
    }
    SortedSet<String> own = new TreeSet<>();
    for (String file : view.files(reached)) {
      own.add(paths.relative(storedNames.getOrDefault(file, file)));
    }
    own.retainAll(fileList);
    return Collections.unmodifiableSortedSet(own);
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
    return namesFlags ? all : all.stream().map(MethodAdvice::in).toList();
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

  /**
   * What each listed file needs of the others. Names start with a slash that stands for the base,
   * and the base itself needs the entries and the included files.
   */
  public Map<String, List<Edge>> edges() {
    Map<String, List<Edge>> edges = new TreeMap<>();
    entries.values().forEach(entry -> addListed("/", entry.roots(), edges));
    reached.forEach((file, needs) -> addListed("/" + paths.relative(file), needs.edges(), edges));
    return edges;
  }

  private void addListed(String file, List<Edge> all, Map<String, List<Edge>> edges) {
    for (Edge edge : all) {
      String target = paths.relative(edge.target());
      if (!edge.isFolder() && fileList.contains(target)) {
        edges.computeIfAbsent(file, unused -> new ArrayList<>()).add(edge.to("/" + target));
      }
    }
  }
}
