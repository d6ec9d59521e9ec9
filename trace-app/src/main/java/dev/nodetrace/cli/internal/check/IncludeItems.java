package dev.nodetrace.cli.internal.check;

import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.files.Secrets;
import dev.nodetrace.internal.project.UsersData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Chooses the items of {@code include} for the files that a run used: a glob where that says the
 * same more briefly or outlasts a rebuild, and else the names.
 */
public final class IncludeItems {
  /** Up to this many items are easier to read than a glob for them. */
  private static final int FEW = 3;

  /** A glob may match this many times the files, and the bytes, that the run used of it. */
  private static final int MAX_FACTOR = 2;

  /** So few further bytes never speak against a glob. */
  private static final long SMALL_BYTES = 64 << 10;

  private final FileTree files;
  private final Path base;
  private final Privacy privacy;

  /** Tells of a file, named from the base, whether no glob may match it. */
  interface Privacy {
    boolean covers(String name) throws IOException;
  }

  /** Judges by names what is users' data. */
  public IncludeItems(FileTree files, Path base) {
    this(files, base, UsersData::mayBe);
  }

  IncludeItems(FileTree files, Path base, Privacy privacy) {
    this.privacy = privacy;
    this.files = files;
    this.base = base;
  }

  /** Whether a file, named from the base, should ship only if the user says so. */
  public boolean isSecret(String name) throws IOException {
    return Secrets.isAt(files, base.resolve(name), name);
  }

  /** Items that together match all these files, which are named from the base. */
  public SortedSet<String> covering(Collection<String> used) throws IOException {
    return itemsIn("", new TreeSet<>(used));
  }

  /** The folder's name ends in a slash, and is empty for the base. */
  private SortedSet<String> itemsIn(String folder, Set<String> used) throws IOException {
    Map<String, Set<String>> bySubfolder = new TreeMap<>();
    Map<String, Set<String>> byExtension = new TreeMap<>();
    for (String name : used) {
      int slash = name.indexOf('/', folder.length());
      if (slash < 0) {
        group(byExtension, PosixPaths.extname(name), name);
      } else {
        group(bySubfolder, name.substring(0, slash + 1), name);
      }
    }
    SortedSet<String> items = new TreeSet<>();
    for (Map.Entry<String, Set<String>> subfolder : bySubfolder.entrySet()) {
      items.addAll(itemsIn(subfolder.getKey(), subfolder.getValue()));
    }
    boolean maySweep = !folder.isEmpty() && !holdsPackages(folder);
    String prefix = Glob.escape(folder);
    for (Map.Entry<String, Set<String>> kind : byExtension.entrySet()) {
      List<String> globs = List.of(prefix + "*" + Glob.escape(kind.getKey()));
      items.addAll(
          shortened(named(kind.getValue()), maySweep ? globs : List.of(), kind.getValue()));
    }
    String root = PosixPaths.withoutFinalSlash(folder);
    if (used.size() > FEW
        && !root.isEmpty()
        && PackagePaths.folderOf(root).equals(root)
        && !holdsPackages(folder)
        && used.stream().allMatch(name -> PackagePaths.folderOf(name).equals(root))) {
      // The next run may use other files of a package, and its next version has other names.
      return new TreeSet<>(List.of(prefix + "**"));
    }
    if (!maySweep || (byExtension.isEmpty() && bySubfolder.size() == 1)) {
      return items;
    }
    List<String> globs = new ArrayList<>(List.of(prefix + "**"));
    List<String> extensions = used.stream().map(PosixPaths::extname).distinct().sorted().toList();
    if (extensions.size() <= FEW && !extensions.contains("")) {
      String any =
          String.join(
              ",", extensions.stream().map(dotted -> Glob.escape(dotted.substring(1))).toList());
      globs.add(prefix + "**/*." + (extensions.size() == 1 ? any : "{" + any + "}"));
    }
    return shortened(items, globs, used);
  }

  /** In place of many items, the glob that fits and matches the fewest files. */
  private SortedSet<String> shortened(SortedSet<String> items, List<String> globs, Set<String> used)
      throws IOException {
    SortedSet<String> best = items;
    int fewest = Integer.MAX_VALUE;
    for (String glob : items.size() > FEW ? globs : List.<String>of()) {
      Set<String> matches = matchesOf(glob);
      if (matches.size() < fewest && fits(glob, matches, used)) {
        best = new TreeSet<>(List.of(glob));
        fewest = matches.size();
      }
    }
    return best;
  }

  /** The files by name, with a star for a hash that the next build will change. */
  private SortedSet<String> named(Set<String> used) throws IOException {
    Map<String, Set<String>> byGlob = new TreeMap<>();
    for (String name : used) {
      group(byGlob, HashedNames.globFor(name), name);
    }
    SortedSet<String> items = new TreeSet<>();
    for (Map.Entry<String, Set<String>> alike : byGlob.entrySet()) {
      String glob = alike.getKey();
      List<String> names = alike.getValue().stream().map(Glob::escape).toList();
      boolean isBetter = !names.contains(glob) && fits(glob, matchesOf(glob), alike.getValue());
      items.addAll(isBetter ? List.of(glob) : names);
    }
    return items;
  }

  /** Whether a glob has all that was used, not much more, no secret and no further package. */
  private boolean fits(String glob, Set<String> matches, Set<String> used) throws IOException {
    if (!matches.containsAll(used) || matches.size() > MAX_FACTOR * used.size()) {
      return false;
    }
    long usedBytes = 0;
    long allBytes = 0;
    for (String name : matches) {
      if (isSecret(name) || privacy.covers(name) || packageDepth(name) > packageDepth(glob)) {
        return false;
      }
      long size = files.stat(base.resolve(name)).size();
      allBytes += size;
      usedBytes += used.contains(name) ? size : 0;
    }
    return allBytes <= MAX_FACTOR * usedBytes + SMALL_BYTES;
  }

  private Set<String> matchesOf(String glob) {
    Set<String> names = new TreeSet<>();
    try {
      for (Path match : Glob.of(glob).expand(files, base)) {
        names.add(
            base.relativize(match).toString().replace(base.getFileSystem().getSeparator(), "/"));
      }
      return names;
    } catch (IOException unreadable) {
      // The trace could not expand this glob either.
      return Set.of();
    }
  }

  /** Whether the folder's entries are packages, as in node_modules, a scope or a store. */
  private static boolean holdsPackages(String folder) {
    List<String> names = List.of(folder.split("/", 0));
    int last = names.size() - 1;
    boolean isInModules = last > 0 && names.get(last - 1).equals("node_modules");
    return names.get(last).equals("node_modules")
        || (isInModules && (names.get(last).startsWith("@") || names.get(last).equals(".pnpm")))
        || names.contains(".yarn");
  }

  private static int packageDepth(String path) {
    return path.split("node_modules/", -1).length;
  }

  private static void group(Map<String, Set<String>> groups, String key, String name) {
    groups.computeIfAbsent(key, unused -> new TreeSet<>()).add(name);
  }
}
