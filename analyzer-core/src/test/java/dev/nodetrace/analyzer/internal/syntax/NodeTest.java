package dev.nodetrace.analyzer.internal.syntax;

import static dev.nodetrace.analyzer.internal.syntax.Trees.js;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NodeTest {
  @ParameterizedTest
  @CsvSource({
    "1_000, 1000",
    "0xFF, 255",
    "0b11, 3",
    "0o17, 15",
    "017, 15",
    "019, 19",
    ".5e1, 5",
    "5., 5",
    "0.5, 0.5",
    "0e1, 0"
  })
  void numbers(String source, double value) {
    assertThat(js(source).root().child(0).number()).isEqualTo(value);
  }

  @Test
  void stringsAreCooked() {
    Node string = js("'\\x41\\u0042\\u{1F600}\\101\\0\\n\\v\\q\\\r\né'").root().child(0);

    assertThat(string.text()).isEqualTo("AB😀A\0\n\013qé");
    assertThat(string.isNamed(string.text())).isTrue();
  }

  @Test
  void namesAreFoundHoweverTheyAreWritten() {
    Tree tree = js("require; a.require; \\u0072equire; ({'require': 1}); 'require'; sFquire; café");

    assertThat(tree.named(NameSet.of(List.of("require", "café", "absent")))).hasSize(5);
    for (String name : List.of("b", "c", "d", "e", "f")) {
      assertThat(tree.named(name)).isEmpty();
    }
    assertThat(tree.named("require"))
        .map(Node::kind)
        .containsExactly(Kind.IDENTIFIER, Kind.NAME, Kind.IDENTIFIER, Kind.NAME);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "var t = v, [t, t = v, ...t] = v, {t, [v]: t, v: {t = v}, ...t} = v",
        "t = v; t += v; t++; --t; -v; [t, v.v, v[v]] = [v]; ({v: t = v} = {v})",
        "for (t in v); for (const [t] of [v]); try {} catch ({t}) {v}",
        "(t, {t} = v, ...t) => v; (v, {v}, [v]); f(t = v)"
      })
  void targetsAreToldFromValues(String source) {
    Tree tree = js(source);

    assertThat(tree.error()).isNull();
    assertThat(tree.ofKind(Kind.IDENTIFIER)).allMatch(node -> node.isTarget() == node.isNamed("t"));
  }

  @Test
  void onlyADefaultIsATargetAssignment() {
    assertThat(js("[a = 1] = [b = 2]").ofKind(Kind.ASSIGN))
        .map(Node::isTarget)
        .containsExactly(false, true, false);
  }

  @Test
  void returnsAreAFunctionsOwn() {
    Tree tree =
        js("function f() { if (a) return 1; g(() => { return 2 }); return; return () => 3 }");

    assertThat(tree.ofKind(Kind.FUNCTION))
        .map(function -> function.returns().stream().map(Node::text).toList())
        .containsExactly(List.of("1", "() => 3"), List.of("2"), List.of("3"));
  }

  @Test
  void flags() {
    Tree tree = js("class A { static async *a() {} get b() {} set b(c) {} static = () => d?.e }");

    assertThat(tree.ofKind(Kind.CLASS, Kind.PROPERTY, Kind.FUNCTION, Kind.MEMBER))
        .map(node -> Stream.of(Flag.values()).filter(node::has).toList().toString())
        .containsExactly(
            "[DECLARATION]",
            "[STATIC, METHOD]",
            "[ASYNC, STAR]",
            "[GETTER, METHOD]",
            "[]",
            "[SETTER, METHOD]",
            "[]",
            "[]",
            "[ARROW]",
            "[OPTIONAL]");
  }

  @Test
  void columnsCountUtf16Units() {
    Tree tree = js("\uFEFF" + "'é😀',a,".repeat(5000) + "b\nc");

    List<Node> names = tree.named("a");
    for (int i : new int[] {4999, 0, 700, 186, 187, 4998}) {
      assertThat(tree.position(names.get(i).start())).isEqualTo(new Position(1, 8 * i + 7));
    }
    assertThat(tree.position(tree.named("c").get(0).start())).isEqualTo(new Position(2, 1));
  }
}
