package dev.nodetrace.internal.wiring;

import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.summary.SummaryStore;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The summaries that the traces of one {@code TraceCache} share. A summary holds for any tree in
 * which its file and the files that it looked into have the same text.
 */
public final class SharedSummaries {
  private static final int MAX_STORES = 32;

  private final RecentlyUsed<List<Object>, SummaryStore> stores = new RecentlyUsed<>(MAX_STORES);

  SummaryStore get(Optional<Path> folder, ProjectPaths paths, String settingsKey) {
    return stores.get(
        List.of(folder, paths.basePath(), paths.cwd(), settingsKey),
        () -> new SummaryStore(folder.orElse(null), paths, settingsKey));
  }

  public void purge() {
    stores.removeIf(store -> true);
  }
}
