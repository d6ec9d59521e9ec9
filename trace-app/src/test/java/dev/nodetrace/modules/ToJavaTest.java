package dev.nodetrace.modules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is not plain data stays a live value, as {@link JsValue#toJava} promises. */
class ToJavaTest {
  private final InMemoryFileTree files = InMemoryFileTree.unix().folder("/app");
  private final ModuleLoader loader = ModuleLoader.builder(files).build();

  private JsValue valueOf(String expression) {
    return loader.evaluate("module.exports = " + expression, files.path("/app")).defaultExport();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          new Map([[1, true]])   | [[1.0, true]]
          new Set([1, 2])        | [1.0, 2.0]
          new Uint8Array([0, 7]) | [0.0, 7.0]
          """)
  void aCollectionStaysLiveAndArrayFromCopiesIt(String expression, String copy) {
    JsValue collection = valueOf(expression);

    assertThat(collection.toJava()).isInstanceOf(JsValue.class);
    assertThat(valueOf("Array").invoke("from", collection).toJava()).hasToString(copy);
  }

  @Test
  void aCycleLeadsBackToTheLiveObject() {
    Object copy = valueOf("(o => o.self = o)({n: 1})").toJava();

    assertThat(copy)
        .isInstanceOfSatisfying(
            Map.class,
            members ->
                assertThat(members.get("self"))
                    .isInstanceOfSatisfying(
                        JsValue.class, self -> assertThat(self.get("n").toJava()).isEqualTo(1.0)));
  }
}
