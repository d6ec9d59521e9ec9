package dev.nodetrace.internal.bounds;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Wildcards;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.guesses.NameGuesses;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one rule for "a string names a file": from some folder, the string is a path, a path less its
 * ending, a folder or a glob. The name of a tool also names its file of settings. An instance
 * serves one walk.
 */
final class NameLookup {
  /**
   * What a string names.
   *
   * @param path a file, a folder or a pattern
   */
  record Match(String path, Form form) {}

  /** The ways in which a string names something. */
  enum Form {
    FILE,
    WITHOUT_ENDING,
    SETTINGS,
    FOLDER,
    GLOB,
    /** The folder of a file that does not exist, and that the program may create. */
    PARENT
  }

  /** What lies in a folder, under the names that a string may give it. */
  private record Entries(
      Set<String> names, Map<String, List<String>> byStem, Map<String, List<String>> byTool) {}

  private final FileTree files;
  private final ProjectPaths paths;
  private final Map<String, Entries> byFolder = new HashMap<>();

  @Inject
  NameLookup(FileTree files, ProjectPaths paths) {
    this.files = files;
    this.paths = paths;
  }

  /** All that a relative path names from a folder. It may lie above the base. */
  List<Match> find(String string, String start) throws IOException {
    if (string.indexOf('*') >= 0 || string.indexOf('{') >= 0) {
      return globs(string, start);
    }
    boolean isName = string.indexOf('/') < 0 && !string.equals(".") && !string.equals("..");
    String path = isName ? "" : PosixPaths.resolve(start, string);
    if (!isName
        && (PosixPaths.isWithin(start, path)
            || Holes.in(path)
            || !isFolder(PosixPaths.dirname(path), start))) {
      return List.of();
    }
    String folder = isName ? start : PosixPaths.dirname(path);
    String name = isName ? string : PosixPaths.basename(path);
    Entries entries = entriesIn(folder);
    List<Match> found = new ArrayList<>(0);
    if (entries.names().contains(name)) {
      FileStat stat = files.stat(paths.path(PosixPaths.join(folder, name)));
      if (stat.isFile() || stat.isDirectory()) {
        found.add(
            new Match(PosixPaths.join(folder, name), stat.isFile() ? Form.FILE : Form.FOLDER));
      }
    }
    addFiles(folder, entries.byStem().get(name), Form.WITHOUT_ENDING, found);
    if (isName && found.isEmpty() && !entries.byTool().isEmpty()) {
      addFiles(
          folder,
          entries.byTool().get(NameGuesses.toolsNamedBy(name).get(0)),
          Form.SETTINGS,
          found);
    }
    if (found.isEmpty() && !PosixPaths.isWithin(start, folder)) {
      found.add(new Match(folder, Form.PARENT));
    }
    return found;
  }

  /** The files of settings in a folder that belong to a package. */
  List<Match> settingsOf(String packageName, String folder) throws IOException {
    List<Match> found = new ArrayList<>(0);
    for (String tool : NameGuesses.toolsNamedBy(packageName)) {
      addFiles(folder, entriesIn(folder).byTool().get(tool), Form.SETTINGS, found);
    }
    return found;
  }

  /** A glob must say something: a folder to search, or an ending. A lone star is no glob. */
  private List<Match> globs(String string, String start) throws IOException {
    List<Match> found = new ArrayList<>(0);
    for (String glob :
        string.indexOf(' ') < 0 ? Wildcards.alternatives(string) : List.<String>of()) {
      String pattern = PosixPaths.resolve(start, Wildcards.toHoles(glob));
      String folder = Holes.folderOf(pattern);
      if (!Holes.in(pattern)) {
        found.addAll(glob.indexOf('{') < 0 ? find(glob, start) : List.of());
      } else if (paths.isInBase(folder)
          && isFolder(folder, start)
          && (!PosixPaths.isWithin(start, folder)
              || PosixPaths.extname("_" + Holes.suffix(pattern)).length() > 1)) {
        found.add(new Match(pattern, Form.GLOB));
      }
    }
    return found;
  }

  /** Asks the listings on the way, since most strings name nothing and are no valid path either. */
  private boolean isFolder(String path, String start) throws IOException {
    if (PosixPaths.isWithin(start, path)) {
      return true;
    }
    String parent = PosixPaths.dirname(path);
    return isFolder(parent, start)
        && entriesIn(parent).names().contains(PosixPaths.basename(path))
        && files.stat(paths.path(path)).isDirectory();
  }

  private void addFiles(String folder, @Nullable List<String> names, Form form, List<Match> found)
      throws IOException {
    for (String name : names == null ? List.<String>of() : names) {
      if (files.stat(paths.path(PosixPaths.join(folder, name))).isFile()) {
        found.add(new Match(PosixPaths.join(folder, name), form));
      }
    }
  }

  private Entries entriesIn(String folder) throws IOException {
    Entries entries = byFolder.get(folder);
    if (entries == null) {
      // A folder that cannot be listed is reported once.
      entries = new Entries(new HashSet<>(), new HashMap<>(), new HashMap<>());
      byFolder.put(folder, entries);
      list(folder, entries);
    }
    return entries;
  }

  private void list(String folder, Entries entries) throws IOException {
    Path path = paths.path(folder);
    for (String name : files.stat(path).isDirectory() ? files.readDir(path) : List.<String>of()) {
      if (IoMessages.encodingProblem(name, path) == null) {
        entries.names().add(name);
        // A package may read the types of a script that it loads.
        add(
            name.endsWith(".d.ts") ? name.replaceFirst("d\\.ts$", "js") : null,
            name,
            entries.byStem());
        add(
            FileTypes.hasNoExtension(name) ? null : PosixPaths.withoutExtension(name),
            name,
            entries.byStem());
        add(NameGuesses.toolOf(name), name, entries.byTool());
      }
    }
  }

  private static void add(@Nullable String key, String name, Map<String, List<String>> byKey) {
    if (key != null && !key.isEmpty()) {
      byKey.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(name);
    }
  }
}
