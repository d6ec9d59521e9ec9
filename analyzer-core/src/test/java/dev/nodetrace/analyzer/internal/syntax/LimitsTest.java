package dev.nodetrace.analyzer.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  private static final long SMALL_STACK = 256 << 10;
  private static final long LARGE_STACK = 64 << 20;

  @ParameterizedTest
  @ValueSource(
      strings = {"a + ", "a.b().", "a = ", "a ? b : ", "a, ", "a;", "if (a) var b; else ", "a < "})
  void longChainsNeedNoStack(String link) throws Exception {
    Tree tree = parse("var a;" + link.repeat(100_000) + "a", Dialect.JS, SMALL_STACK);

    assertThat(tree.error()).isNull();
    for (Node node : tree.ofKind(Kind.IDENTIFIER)) {
      assertThat(
              node.parent().child(node.indexInParent()).equals(node)
                  && node.function().equals(tree.root()))
          .isTrue();
    }
    assertThat(tree.named("a").get(0).binding().scope()).isEqualTo(tree.root());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(",
        "[",
        "{",
        "!",
        "a => ",
        "new ",
        "a ** ",
        "`${",
        "a ? ",
        "<a>",
        "a: ",
        "class a extends ",
        "a<",
        "({a:"
      })
  void deepNestingIsRefusedAndTheImportsKept(String opener) throws Exception {
    String source = opener.repeat(10_000) + ";\nrequire('a')";

    Tree tree = parse(source, Dialect.TSX, LARGE_STACK);

    assertThat(tree.error().message()).isEqualTo("Syntax nested deeper than 4000 levels");
    assertThat(Trees.print(tree)).isEqualTo("CALL(require 'a')");
    assertThat(parse(source, Dialect.TSX, SMALL_STACK).error().message())
        .startsWith("Syntax nested");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '⇒',
      textBlock =
          """
      (a =           ⇒ ) => 1
      async (a =     ⇒ )
      a ? (b) : c => ⇒ ''
      a ? (b) : c => ( ⇒ )
      <T>(a =        ⇒ )
      f(a < (        ⇒ ))
      """)
  void nestedAmbiguityIsNotExponential(String opener, String closer) throws Exception {
    Tree tree = parse(opener.repeat(100) + "z" + closer.repeat(100), Dialect.TS, LARGE_STACK);

    assertThat(tree.error()).isNull();
  }

  @Test
  void aHugeBundleKeepsOnlyWhatCanLoad() throws Exception {
    String filler = "function f(a,b){return a.c+b.d(1,2,3,[4,5,6])}".repeat(200_000);
    String loader = "function g(){var x=[1,2,3,4,5,6,7,8,9,10,11,12];return __require('a'+b)}";

    Tree tree = parse(filler + loader + filler, Dialect.JS, SMALL_STACK);

    assertThat(tree.error()).isNull();
    assertThat(tree.isAbridged()).isTrue();
    assertThat(tree.ofKind(Kind.CALL)).map(Node::text).containsExactly("__require('a'+b)");
    assertThat(tree.ofKind(Kind.ARRAY)).isEmpty();
  }

  @Test
  void aHugeLiteralIsAbridgedWhileItIsRead() throws Exception {
    Tree tree = parse("x=[" + "1,".repeat(6_000_000) + "require('a')]", Dialect.JS, SMALL_STACK);

    assertThat(tree.error()).isNull();
    assertThat(tree.ofKind(Kind.CALL, Kind.SPREAD))
        .map(Node::kind)
        .containsExactly(Kind.CALL, Kind.SPREAD);
  }

  @Test
  void tooManyNodesAreRefusedAndTheImportsKept() throws Exception {
    Tree tree = parse("a+".repeat(2_600_000) + "require('a')", Dialect.JS, SMALL_STACK);

    assertThat(tree.error().message()).isEqualTo("More than 5000000 syntax nodes");
    assertThat(Trees.print(tree)).isEqualTo("CALL(require 'a')");
  }

  private static Tree parse(String source, Dialect dialect, long stack) throws Exception {
    var task = new FutureTask<>(() -> Trees.parse(source, dialect));
    new Thread(null, task, "parser", stack).start();
    return task.get();
  }
}
