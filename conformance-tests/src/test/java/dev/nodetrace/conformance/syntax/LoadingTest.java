package dev.nodetrace.conformance.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.modules.JsValue;
import dev.nodetrace.modules.ModuleLoader;
import dev.nodetrace.resolver.Mode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real packages, as npm installed them, running in Rhino. */
@Tag("packages")
class LoadingTest {
  private final Path project = Path.of("loading").toAbsolutePath();
  private final ModuleLoader loader = ModuleLoader.builder(new DiskFileTree()).build();

  @Test
  void ms() {
    JsValue ms = loader.load("ms", project, Mode.REQUIRE);

    assertThat(ms.call("2 days").toJava()).isEqualTo(172_800_000.0);
    assertThat(ms.call(60_000, Map.of("long", true))).hasToString("1 minute");
  }

  /** It has one file for require and another for import. */
  @ParameterizedTest
  @EnumSource
  void mustache(Mode mode) {
    JsValue mustache = loader.load("mustache", project, mode).defaultExport();

    assertThat(
            mustache.invoke(
                "render", "{{#names}}Hi {{.}}! {{/names}}", Map.of("names", List.of("A", "<B>"))))
        .hasToString("Hi A! Hi &lt;B&gt;! ");
  }

  /** One large file, and some 640 ES modules. */
  @ParameterizedTest
  @ValueSource(strings = {"lodash", "lodash-es"})
  void lodash(String name) {
    JsValue lodash = loader.load(name, project, Mode.REQUIRE);

    assertThat(lodash.invoke("chunk", List.of("a", "b", "c"), 2).toJava())
        .isEqualTo(List.of(List.of("a", "b"), List.of("c")));
    assertThat(lodash.invoke("template", "<%= a * 2 %>").call(Map.of("a", 21))).hasToString("42");
  }

  @Test
  void lodashByItsCommonJsParts() {
    assertThat(loader.load("lodash/camelCase", project, Mode.REQUIRE).call("Déjà vu"))
        .hasToString("dejaVu");
  }
}
