package dev.nodetrace.analyzer.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScopesTest {
  /** Each row numbers the variables that its {@code x}s mean, with 0 for a global. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '⇒',
      quoteCharacter = '§',
      textBlock =
          """
      x; a.x; ({x: 1})                                     ⇒ 0
      x; { var x } x                                       ⇒ 1 1 1
      x; { x; let x } x                                    ⇒ 0 1 1 0
      var x; function f(x) { var x; { const x = 1 } x } x  ⇒ 1 2 2 3 2 1
      let x; function f(a = x) { var x; x }                ⇒ 1 1 2 2
      function x(x) { x } x                                ⇒ 1 2 2 1
      (function x() { x }); x                              ⇒ 1 1 0
      (function x(a = x) { var x })                        ⇒ 1 1 2
      (class x extends x { a() { x } }); x                 ⇒ 1 1 1 0
      class x {} x                                         ⇒ 1 1
      class A { static { var x; x } a = x }                ⇒ 1 1 0
      x => function x() { x }; x                           ⇒ 1 2 2 0
      x => x => x                                          ⇒ 1 2 2
      try { x } catch ([x]) { x } finally { x }            ⇒ 0 1 1 0
      for (let x; x; ) x; for (const x of a) x; x          ⇒ 1 1 1 2 2 0
      switch (x) { case x: let x; default: x }             ⇒ 0 1 1 1
      { function x() {} } x                                ⇒ 1 1
      'use strict'; { function x() {} } x                  ⇒ 1 0
      export {}; { function x() {} } x                     ⇒ 1 0
      let x; { function x() {} x } x                       ⇒ 1 2 2 1
      import {a as x} from 'a'; export {x}; () => x        ⇒ 1 1 1
      export default function x() {} x                     ⇒ 1 1
      export const {a: [x = x]} = b; x                     ⇒ 1 1 1
      ({ [x](x) { x } })                                   ⇒ 0 1 1
      """)
  void resolves(String source, String expected) {
    List<Binding> seen = new ArrayList<>();
    seen.add(null);
    var numbers = new StringJoiner(" ");
    for (Node node : Trees.js(source).named("x")) {
      if (node.is(Kind.IDENTIFIER)) {
        if (!seen.contains(node.binding())) {
          seen.add(node.binding());
        }
        numbers.add(Integer.toString(seen.indexOf(node.binding())));
      }
    }

    assertThat(numbers).hasToString(expected);
  }

  @Test
  void aBindingListsItsWritesAndReads() {
    Tree tree = Trees.js("function f(x) { var x; x = g(x); x++; x.y = {x}; (x => x) }");

    Binding binding = tree.named("x").get(0).binding();

    assertThat(binding.scope()).isEqualTo(tree.root().child(0));
    assertThat(binding.writes())
        .map(node -> node.parent().kind())
        .containsExactly(Kind.PARAMETERS, Kind.DECLARATOR, Kind.ASSIGN, Kind.UNARY);
    assertThat(binding.reads())
        .map(node -> node.parent().kind())
        .containsExactly(Kind.CALL, Kind.MEMBER, Kind.PROPERTY);
  }
}
