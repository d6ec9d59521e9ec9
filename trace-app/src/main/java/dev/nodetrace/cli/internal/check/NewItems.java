package dev.nodetrace.cli.internal.check;

import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.project.UsersData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** The items that {@code check --write} adds to nodetrace.json. */
public final class NewItems {
  public final SortedSet<String> include = new TreeSet<>();

  /**
   * The scripts that the run only read as text. Tracing them as modules would add what they import.
   */
  public final SortedSet<String> assets = new TreeSet<>();

  private final IncludeItems chooser;
  private final Terminal terminal;
  private final Set<String> handled = new HashSet<>();

  public NewItems(Path base, Terminal terminal) {
    this.chooser = new IncludeItems(new DiskFileTree(), base);
    this.terminal = terminal;
  }

  /**
   * Adds items for the missing files that traced files have used, and for the others in their
   * packages. False if there is nothing new.
   *
   * @param takesAll whether the files behind those count too
   */
  public boolean add(List<MissingFiles.MissingFile> lacking, boolean takesAll) throws IOException {
    List<MissingFiles.MissingFile> open =
        lacking.stream().filter(file -> !handled.contains(file.reachedAs())).toList();
    Set<String> places = new HashSet<>();
    open.stream()
        .filter(file -> !file.isBehindMissing())
        .forEach(file -> places.add(placeOf(file)));
    List<String> modules = new ArrayList<>();
    List<String> texts = new ArrayList<>();
    for (MissingFiles.MissingFile file : open) {
      String name = file.reachedAs();
      if (!takesAll && !places.isEmpty() && !places.contains(placeOf(file))) {
        continue;
      }
      handled.add(name);
      if (name.startsWith("../")) {
        terminal.warn(name + " is outside the base; only a higher --base can add it");
      } else if (file.isFolder()) {
        include.add(Glob.escape(name) + "/");
        terminal.note(name + "/ will exist, but be empty; to ship its files, end the item in /**");
      } else if (chooser.isSecret(name)) {
        terminal.warn(name + " may hold secrets; include it by hand if it should ship");
      } else if (UsersData.mayBe(name)) {
        String uploads = UsersData.filledFolderOf(name);
        include.addAll(uploads.isEmpty() ? List.of() : List.of(Glob.escape(uploads)));
        terminal.warn(name + " may hold users' data; include it by hand if it should ship");
      } else {
        (file.isOnlyRead() && FileTypes.isScript(name) ? texts : modules).add(name);
      }
    }
    SortedSet<String> items = chooser.covering(modules);
    for (String item : items) {
      // A glob that also matches a script which was only read would trace it.
      Glob glob = Glob.of(item);
      List<String> matches = modules.stream().filter(glob::matches).toList();
      boolean isData =
          matches.stream().noneMatch(FileTypes::isScript) && texts.removeIf(glob::matches);
      (isData ? assets : include).add(item);
    }
    assets.addAll(chooser.covering(texts));
    return !open.isEmpty();
  }

  /** The package of an installed file, and the empty string for the project's own. */
  private static String placeOf(MissingFiles.MissingFile file) {
    return PackagePaths.folderOf(file.reachedAs());
  }
}
