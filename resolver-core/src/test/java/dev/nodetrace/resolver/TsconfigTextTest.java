package dev.nodetrace.resolver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.resolver.internal.Json;
import java.nio.charset.Charset;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The text of a tsconfig.json is read, or refused, as TypeScript 5.9 does. */
class TsconfigTextTest {
  private static Object parse(String value) throws Json.MalformedException {
    return Json.parseLenient(("{\"a\":" + value + "}").getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource({"windows-31j, 表示", "Big5, 功能", "GBK, 乗客", "windows-1252, café"})
  void aLegacyEncodingKeepsTheAliases(String encoding, String word) {
    Project project = Project.of("/app/src/a.ts");
    String text =
        "// WORD\n{'display': 'WORD', /* WORD */ 'compilerOptions': {'paths': {'x': ['./src/a.ts']}}}";
    project.tree.file(
        "/app/tsconfig.json",
        text.replace('\'', '"').replace("WORD", word).getBytes(Charset.forName(encoding)));

    assertThat(project.imported(project.builder().tsconfig(project.path("/app")), "x"))
        .isEqualTo("/app/src/a.ts");
  }

  @Test
  void stringsAndSpacesAreThoseOfJavaScript() throws Json.MalformedException {
    assertThat(parse("\"\\q\\'\\x41\\u{1F600}\\u0042\\v\\0\t\\\\q\\\"\""))
        .isEqualTo(Map.of("a", "q'A😀B\013\0\t\\q\""));
    assertThat(parse("\"a\\\r\nb\\\nc\"")).isEqualTo(Map.of("a", "abc"));
    assertThat(parse("\u3000\u00A0\f/* \" \033 */ \"//\u3000\" // \"\n"))
        .isEqualTo(Map.of("a", "//\u3000"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"\\1", "\\01", "\\8", "\\xZ", "\\uZ", "\\u{}", "\\u{110000}", "a\nb", "\\"})
  void whatTypeScriptRefusesIsRefused(String content) {
    assertThatThrownBy(() -> parse('"' + content + '"'))
        .isInstanceOf(Json.MalformedException.class);
  }

  @Test
  void anErrorKeepsItsLine() {
    assertThatThrownBy(() -> parse("\"a\\\nb\",\n?")).hasMessageContaining("line 3");
  }
}
