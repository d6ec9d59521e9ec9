package dev.nodetrace.internal.review;

import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import jakarta.inject.Inject;
import jakarta.inject.Provider;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The steps that follow a finished walk, and need the whole of it. None of them makes the walk go
 * on.
 */
public final class Review {

  private final NodeRefusals refusals;
  private final Provider<Licenses> licenses;

  @Inject
  Review(NodeRefusals refusals, Provider<Licenses> licenses) {

    this.refusals = refusals;
    this.licenses = licenses;
  }

  /** Changes what the reached files need. Gives the licences that the other edges call for. */
  public List<Edge> applyTo(
      Map<String, FileDependencies> reached,
      Set<String> behindBounds,
      List<Edge> starts,
      TraceSettings settings,
      Predicate<String> isIgnored)
      throws IOException {

    reached.putAll(ClosedReaders.narrow(starts, reached));
    refusals.addTo(reached, behindBounds, starts, settings);
    if (!settings.get(Setting.LICENSES)) {
      return List.of();
    }
    Licenses search = licenses.get();
    for (Map.Entry<String, FileDependencies> file : reached.entrySet()) {
      file.setValue(
          file.getValue().with(search.behind(file.getKey(), file.getValue().edges(), isIgnored)));
    }
    return search.behind("", starts, isIgnored);
  }
}
