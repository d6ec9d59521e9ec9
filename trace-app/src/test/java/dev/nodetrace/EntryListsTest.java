package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@link TraceResult#fileList(String)} gives for one of several entries. */
class EntryListsTest {
  private static final List<Path> ENTRIES =
      List.of(Path.of("a.js"), Path.of("b.js"), Path.of("c.js"));

  private final Sample sample =
      Sample.of(
          """
      -- a.js
      require('./load')('./for-a'); require('./common');
      -- b.js
      require('./between'); require('fs').readFileSync('b.txt');
      -- c.js
      require('./common');
      -- between.js
      require('./load')('./for-b');
      -- load.js
      module.exports = (name) => require(name);
      -- for-a.js
      -- for-b.js
      require('./load')('./further');
      -- further.js
      -- common.js
      require('./deep');
      -- deep.js
      -- b.txt
      -- extra.js
      """);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, Integer.MAX_VALUE})
  void eachEntryGetsWhatItsOwnTraceWould(int depth) {
    NodeTrace tracer = sample.builder().depth(depth).include("extra.js").build();

    TraceResult together = tracer.trace(ENTRIES);

    for (Path entry : ENTRIES) {
      assertThat(together.fileList(entry.toString()))
          .isEqualTo(tracer.trace(List.of(entry)).fileList());
    }
  }

  @Test
  void aResultStaysAsItWasWhenTheFilesChange() throws IOException {
    TraceCache cache = TraceCache.create();
    TraceResult result = sample.builder().cache(cache).build().trace(ENTRIES);

    sample.with("b.js", "");
    Files.delete(sample.path("a.js"));
    cache.invalidate(sample.path("a.js"));
    cache.invalidate(sample.path("b.js"));

    assertThat(result.fileList("a.js"))
        .containsExactly("a.js", "common.js", "deep.js", "for-a.js", "load.js");
    assertThat(result.fileList("b.js"))
        .containsExactly("b.js", "b.txt", "between.js", "for-b.js", "further.js", "load.js");
  }
}
