package dev.nodetrace.internal.result;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class WordingsTest {
  private static final String MESSAGE =
      "add "
          + Advice.option("include", "it's/$1/**")
          + "; if not, "
          + Advice.option("accept", "BLIND_SPOT", "a.js");

  @Test
  void eachFrontEndGetsItsOwnWords() {
    Path project = InMemoryFileTree.unix().path("/app");

    assertThat(Advice.worded(MESSAGE, advice -> Wordings.asFlag(advice, project)))
        .isEqualTo("add --include 'it'\\''s/$1/**'; if not, --accept 'BLIND_SPOT:a.js'");
    assertThat(Advice.worded(MESSAGE, Wordings::asMethod))
        .isEqualTo("add include(\"it's/$1/**\"); if not, accept(\"BLIND_SPOT\", \"a.js\")");
    assertThat(Advice.worded(MESSAGE, Wordings::asKey))
        .startsWith(
            "add \"include\": [\"it's/$1/**\"] in nodetrace.json; if not, \"accept\": [{\"code\": \"BLIND_SPOT\"");
  }
}
