package dev.nodetrace.internal.graph;

import dev.nodetrace.analyzer.internal.model.OtherFiles;
import dev.nodetrace.analyzer.internal.model.OtherFiles.Importer;
import dev.nodetrace.analyzer.internal.model.Reference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which files import which, among the files that a walk has reached so far. */
public final class ImporterIndex {
  public static final ImporterIndex EMPTY = new ImporterIndex(Map.of(), false);

  private final Map<String, FileDependencies> reached;
  private final boolean followsChanges;

  /** Made on first use, since most traces never ask. */
  private @Nullable Map<String, List<Importer>> importers;

  public ImporterIndex(Map<String, FileDependencies> reached, boolean followsChanges) {
    this.reached = reached;
    this.followsChanges = followsChanges;
  }

  public boolean isEmpty() {
    return reached.isEmpty();
  }

  private synchronized Map<String, List<Importer>> importers() {
    if (importers == null) {
      importers = new HashMap<>();
      importers.put(
          OtherFiles.ANY_CHANGE, followsChanges ? List.of(new Importer("", "")) : List.of());
      for (Map.Entry<String, FileDependencies> file : reached.entrySet()) {
        for (Edge edge : file.getValue().edges()) {
          if (!edge.specifier().isEmpty()) {
            importers
                .computeIfAbsent(edge.target(), unused -> new ArrayList<>(2))
                .add(new Importer(file.getKey(), edge.specifier()));
          }
        }
        for (Reference effect : file.getValue().facts().effects()) {
          if (followsChanges && effect.use() == Reference.Use.CHANGES_MEMBER) {
            importers
                .computeIfAbsent(OtherFiles.CHANGED + effect.target(), unused -> new ArrayList<>(2))
                .add(new Importer(file.getKey(), ""));
          }
        }
      }
    }
    return importers;
  }

  public List<Importer> importersOf(String file) {
    List<Importer> sorted = new ArrayList<>(importers().getOrDefault(file, List.of()));
    sorted.sort(ImporterIndex::compare);
    return sorted;
  }

  private static int compare(Importer a, Importer b) {
    int order = a.path().compareTo(b.path());
    return order != 0 ? order : a.specifier().compareTo(b.specifier());
  }

  /** Whether a file's analysis was told of the same importers as this index has. */
  public boolean agreesWith(FileDependencies dependencies) {
    for (Map.Entry<String, List<Importer>> seen : dependencies.importersSeen().entrySet()) {
      if (!areSame(importersOf(seen.getKey()), seen.getValue())) {
        return false;
      }
    }
    return true;
  }

  private static boolean areSame(List<Importer> some, List<Importer> others) {
    for (int i = 0; i < some.size() && i < others.size(); i++) {
      if (compare(some.get(i), others.get(i)) != 0) {
        return false;
      }
    }
    return some.size() == others.size();
  }

  /** A text that differs whenever the importers do. */
  public static String describe(List<Importer> importers) {
    StringBuilder text = new StringBuilder();
    for (Importer importer : importers) {
      text.append(importer.path()).append('\0').append(importer.specifier()).append('\0');
    }
    return text.toString();
  }
}
