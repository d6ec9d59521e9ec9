package dev.nodetrace.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import java.util.List;
import org.junit.jupiter.api.Test;

class FileDependenciesTest {
  private static FileDependencies importing(String specifier) {
    return FileDependencies.NONE.with(
        List.of(
            new Edge(
                "/app/a.js",
                Reason.Type.DEPENDENCY,
                true,
                Certainty.CERTAIN,
                specifier,
                1,
                1,
                false,
                false,
                Edge.Naming.EXACT)));
  }

  @Test
  void aLaterAnalysisKeepsEachSpecifierOfAnEarlierOne() {
    assertThat(importing("").after(importing("./a")).after(importing("./a")).edges())
        .extracting(Edge::specifier)
        .containsExactly("", "./a");
  }
}
