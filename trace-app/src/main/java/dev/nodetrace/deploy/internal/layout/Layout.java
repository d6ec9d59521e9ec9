package dev.nodetrace.deploy.internal.layout;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The names in a deployment, and what stands behind each. */
public final class Layout {
  private static final int MAX_LINKS = 40;

  /** Each file, and the traced file that it is a copy of. */
  public final NavigableMap<String, String> files = new TreeMap<>();

  /**
   * Each file that the build makes itself, such as a script that stands in for a link, and its
   * text.
   */
  public final NavigableMap<String, String> generated = new TreeMap<>();

  /** Each link, and its real target. Nothing lies below a link. */
  public final NavigableMap<String, String> links = new TreeMap<>();

  public final NavigableSet<String> emptyFolders = new TreeSet<>();

  /** The traced links that lead nowhere, or out of the base. */
  public final List<String> skippedLinks = new ArrayList<>();

  /** Each entry of an output that is bundled, and its place there. */
  public final Map<String, String> bundles = new HashMap<>();

  private final NavigableSet<String> folders = new TreeSet<>();

  void addFile(String name, String source) {
    files.put(name, source);
    addFolder(PosixPaths.dirname(name));
  }

  /** Takes the place of a traced file of that name. */
  public void addGenerated(String name, String text) {
    files.remove(name);
    links.remove(name);
    generated.put(name, text);
    addFolder(PosixPaths.dirname(name));
  }

  void addEmptyFolder(String name) {
    emptyFolders.add(name);
    addFolder(name);
  }

  void addFolder(String name) {
    String folder = name;
    while (!folder.equals("/") && folders.add(folder)) {
      folder = PosixPaths.dirname(folder);
    }
  }

  /** Every folder but the root, each after those above it. */
  public SortedSet<String> folders() {
    return folders;
  }

  /** Each folder, and the one in the project that it stands for. That need not exist. */
  public Map<String, String> folderSources() {
    Map<String, String> sources = new HashMap<>();
    files.forEach(
        (place, source) -> {
          // The folders above a moved file have moved with it, for as long as their names agree.
          String folder = PosixPaths.dirname(place);
          String from = PosixPaths.dirname(source);
          while (!folder.equals("/")
              && PosixPaths.basename(folder).equals(PosixPaths.basename(from))
              && sources.putIfAbsent(folder, from) == null) {
            folder = PosixPaths.dirname(folder);
            from = PosixPaths.dirname(from);
          }
        });
    folders.forEach(folder -> sources.putIfAbsent(folder, folder));
    return sources;
  }

  /** Makes sure that a folder is there, be it empty. */
  public void needFolder(String name) {
    if (!isFolder(name)) {
      addEmptyFolder(name);
    }
  }

  /** This layout with only some of the traced files, and of the links that then lead somewhere. */
  public Layout withOnly(Set<String> sources) {
    Layout part = new Layout();
    files.forEach(
        (place, source) -> {
          if (sources.contains(source)) {
            part.addFile(place, source);
          }
        });
    generated.forEach(part::addGenerated);
    emptyFolders.forEach(part::addEmptyFolder);
    part.skippedLinks.addAll(skippedLinks);
    links.forEach(
        (link, target) -> {
          if (sources.contains(link) && part.isTaken(target)) {
            part.links.put(link, target);
            part.addFolder(PosixPaths.dirname(link));
          }
        });
    return part;
  }

  boolean isFolder(String name) {
    return name.equals("/") || folders.contains(name);
  }

  boolean isTaken(String name) {
    return isFolder(name) || files.containsKey(name) || generated.containsKey(name);
  }

  /** Where an entry is, or what was compiled from it. */
  public String placeOfEntry(String source) {
    String place = bundles.get(source);
    return place != null ? place : placeOf(source);
  }

  /** Where a traced file is. Of several copies, the one at its old place or else the highest. */
  public String placeOf(String source) {
    return source.equals(files.get(source)) || generated.containsKey(source)
        ? source
        : files.keySet().stream()
            .filter(name -> source.equals(files.get(name)))
            .min(Comparator.comparingInt(String::length))
            .orElseThrow();
  }

  /** A name with the links on its way followed. */
  String real(String name) {
    String real = name;
    int followed = 0;
    for (int end = 1; end <= real.length() && followed < MAX_LINKS; end++) {
      String target =
          end == real.length() || real.charAt(end) == '/'
              ? links.get(real.substring(0, end))
              : null;
      if (target != null) {
        real = PosixPaths.resolve(target, "." + real.substring(end));
        end = target.length();
        followed++;
      }
    }
    return real;
  }

  /** The names below a folder. */
  static SortedSet<String> below(NavigableSet<String> names, String folder) {
    return folder.equals("/") ? names : names.subSet(folder + "/", folder + "0");
  }
}
