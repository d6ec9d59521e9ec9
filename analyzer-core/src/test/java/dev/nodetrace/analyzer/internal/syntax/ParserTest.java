package dev.nodetrace.analyzer.internal.syntax;

import static dev.nodetrace.analyzer.internal.syntax.Trees.js;
import static dev.nodetrace.analyzer.internal.syntax.Trees.print;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParserTest {
  @ParameterizedTest(name = "{0}: {1}")
  @CsvFileSource(resources = "/syntax/trees.txt", delimiterString = "⇒", quoteCharacter = '§')
  void buildsTheTree(Dialect dialect, String source, String expected) {
    Tree tree = Trees.parse(source, dialect);

    assertThat(tree.error()).isNull();
    assertThat(print(tree)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r", "\r\n", "\u2028", "\u2029"})
  void everyLineEndEndsCommentsAndStatements(String end) {
    Tree tree = js("\uFEFF#!/bin/node¶a // b¶c /*¶*/ d <!-- e¶--> f¶g".replace("¶", end));

    assertThat(print(tree)).isEqualTo("a c d g");
    assertThat(tree.position(tree.root().child(3).start())).isEqualTo(new Position(6, 1));
  }

  @Test
  void latin1InCommentsAndStringsIsReadAsNodeReadsIt() {
    Tree tree = Tree.parse("// é\n/* â */ f('é', `ð`)".getBytes(ISO_8859_1), Dialect.JS);

    assertThat(print(tree)).isEqualTo("CALL(f '\uFFFD' '\uFFFD')");
  }

  @Test
  void utf16IsNamed() {
    Tree tree = Tree.parse("\uFEFFa".getBytes(UTF_16LE), Dialect.JS);

    assertThat(tree.error().message()).contains("UTF-16");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '⇒',
      quoteCharacter = '§',
      textBlock =
          """
      a b           ⇒ 2 ⇒ Unexpected token 'b'
      f(            ⇒ 2 ⇒ Unexpected end of input
      a = 'b¶'      ⇒ 4 ⇒ Unterminated string
      a /* b        ⇒ 2 ⇒ Unterminated comment
      `a${b}        ⇒ 5 ⇒ Unterminated template
      a = /b¶/      ⇒ 4 ⇒ Unterminated regular expression
      <a><b/>       ⇒ 0 ⇒ Unterminated JSX element
      a § b         ⇒ 2 ⇒ Unexpected character U+00A7
      """)
  void errorsSayWhereAndWhy(String source, int offset, String message) {
    assertThat(js(source).error()).isEqualTo(new SyntaxError(offset, message));
  }

  @Test
  void dependenciesSurviveASyntaxError() {
    Tree tree =
        js(
            """
        const a = require('a');
        function f(x: ?number) { return require('b') + x.require('no') + /'/.test(`${require('c')}`) }
        import type { T } from 'no'; import d from 'd'; it's
        export * from 'e'; // require('no')
        import('f'); require.resolve('g'); require(no); "require('no')"
        """);

    assertThat(tree.error()).isNotNull();
    assertThat(tree.ofKind(Kind.STRING))
        .map(Node::text)
        .containsExactly("a", "b", "c", "d", "e", "f", "g");
    assertThat(tree.root().children())
        .map(Node::kind)
        .containsExactly(
            Kind.VARIABLES,
            Kind.CALL,
            Kind.CALL,
            Kind.IMPORT,
            Kind.EXPORT_FROM,
            Kind.DYNAMIC_IMPORT,
            Kind.CALL);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '⇒',
      quoteCharacter = '§',
      textBlock =
          """
      true  ⇒ import 'a'
      true  ⇒ export {}
      true  ⇒ function f() { import.meta.url }
      true  ⇒ if (a) await b
      true  ⇒ for await (a of b);
      true  ⇒ await using a = b
      true  ⇒ const require = 1
      true  ⇒ let {a: [__dirname]} = b
      true  ⇒ class module {}
      false ⇒ var require; function exports() {}
      false ⇒ const {require: a = module} = exports
      false ⇒ { const require = 1 }
      false ⇒ import('a')
      false ⇒ async function f() { await a }
      false ⇒ await (a)
      false ⇒ import a = require('a'); export = a
      false ⇒ import type {A} from 'a'; export type B = A
      """)
  void detectsModulesAsNodeDoes(boolean module, String source) {
    Tree tree = Trees.parse(source, Dialect.TS);

    assertThat(tree.error()).isNull();
    assertThat(tree.isModule()).isEqualTo(module);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '⇒',
      textBlock =
          """
      true  ⇒ export const a = await b
      true  ⇒ export {}; for await (a of b);
      true  ⇒ export {}; await using a = b
      false ⇒ export async function f() { await a; for await (a of b); await using c = d }
      false ⇒ export const f = async () => await a
      false ⇒ var await = 1
      """)
  void findsEachFormOfAwaitAtTheTopLevel(boolean awaits, String source) {
    assertThat(Trees.parse(source, Dialect.TS).awaitsAtTopLevel()).isEqualTo(awaits);
  }
}
