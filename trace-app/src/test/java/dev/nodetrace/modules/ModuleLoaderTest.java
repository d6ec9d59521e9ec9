package dev.nodetrace.modules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.fs.adapters.InMemoryFileTree;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.ResolutionException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModuleLoaderTest {
  private final InMemoryFileTree files = InMemoryFileTree.unix().folder("/app");
  private final Path app = files.path("/app");
  private final ModuleLoader loader = ModuleLoader.builder(files).build();

  private String result(String source) {
    return loader.evaluate(source, app).defaultExport().toString();
  }

  @Test
  void eachModuleHasItsOwnRequire() {
    files
        .file("/app/node_modules/dep/index.js", "module.exports = 'v2'")
        .file(
            "/app/node_modules/old/index.js",
            "module.exports = require('dep') + ' in ' + __dirname")
        .file("/app/node_modules/old/node_modules/dep/index.js", "module.exports = 'v1'");

    assertThat(result("module.exports = [require('dep'), require('old'), require.resolve('dep')]"))
        .isEqualTo("v2,v1 in /app/node_modules/old,/app/node_modules/dep/index.js");
  }

  @Test
  void aCycleSeesPartialExportsAndRunsOnce() {
    files
        .file(
            "/app/a.js",
            "\uFEFF#!/bin/node\nthis.early = 1; exports.seen = require('./b'); exports.late = 2")
        .file("/app/b.js", "module.exports = Object.keys(require('./a')); return // the end");

    assertThat(
            result("module.exports = [require('./a').seen, require('./a') === require('./a.js')]"))
        .isEqualTo("early,true");
  }

  @Test
  void jsonBecomesJavaValues() {
    files.file("/app/a.json", "{\"a\": [1, \"b\", true], \"0\": {}}");

    assertThat(loader.load("./a", app, Mode.REQUIRE).toJava())
        .isEqualTo(Map.of("a", List.of(1.0, "b", true), "0", Map.of()));
  }

  @Test
  void esModulesHaveLiveBindings() {
    files
        .file(
            "/app/count.mjs",
            "export let n = 0\nexport function add() { n++ }\nexport default (1 + 2) * 3")
        .file(
            "/app/all.js",
            "export * from './count.mjs'; export {default as nine} from './count.mjs'; export * as ns from './count.mjs'");

    assertThat(
            result(
                """
        import {n, add, nine, ns} from './all.js'
        import * as all from './all.js'
        add(); add()
        export default [n, nine, ns.default, Object.keys(all).sort().join(' '), import.meta.dirname, typeof require]
        """))
        .isEqualTo("2,9,9,add n nine ns,/app,undefined");
  }

  @Test
  void functionsAreHoistedAcrossACycle() {
    files
        .file(
            "/app/a.mjs",
            "import {b} from './b.mjs'; export default function () { return 'a' } export {b}")
        .file("/app/b.mjs", "import a from './a.mjs'; export const b = a() + 'b'");

    assertThat(loader.load("./a.mjs", app, Mode.IMPORT).get("b")).hasToString("ab");
  }

  @Test
  void defaultExportsAreFoundAcrossFormats() {
    files
        .file("/app/plain.cjs", "module.exports = () => 1; module.exports.default = 0")
        .file("/app/compiled.cjs", "exports.__esModule = true; exports.default = () => 1")
        .file("/app/real.mjs", "export default () => 1");

    for (String file : List.of("./plain.cjs", "./compiled.cjs", "./real.mjs")) {
      for (Mode mode : Mode.values()) {
        assertThat(loader.load(file, app, mode).defaultExport().call().toJava()).isEqualTo(1.0);
      }
    }
  }

  @Test
  void dynamicImportsSettleBeforeTheCallReturns() {
    String url = ModuleUrls.toDataUrl("export const a = 1");

    JsValue exports =
        loader.evaluate(
            "import('"
                + url
                + "').then(m => exports.a = m.a); import('no').catch(e => exports.b = e.code)",
            app);

    assertThat(exports.toJava()).isEqualTo(Map.of("a", 1.0, "b", "ERR_MODULE_NOT_FOUND"));
  }

  @Test
  void constWorksInLoops() {
    assertThat(
            result(
                "const all = []; for (const a of [1, 2]) { const b = a * 2; all.push(() => b) } module.exports = all.map(f => f())"))
        .isEqualTo("2,4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for (let i = 0; i < 2; i++) all.push(() => i);",
        "for (const [i, j] of [[0, 0], [1, 0], [2, 1]]) { if (j) break; all.push(() => i + j) }",
        "for (let i in [0]) for (const j of [0, 1]) all.push(() => +i + j)\n"
      })
  void closuresKeepTheirIteration(String loop) {
    assertThat(result("const all = []; " + loop + "export default all.map(f => f())"))
        .isEqualTo("0,1");
  }

  @Test
  void builtinsAndGlobalsComeFromTheCaller() {
    HostFunction apply = arguments -> arguments.get(0).call("x");
    HostFunction fail =
        arguments -> {
          throw new IllegalStateException("no disk");
        };
    var supplied =
        ModuleLoader.builder(files)
            .builtin("util", Map.of("apply", apply, "fail", fail))
            .global("suffix", "!")
            .build();

    JsValue exports =
        supplied.evaluate(
            """
        import {apply, fail} from 'node:util'
        export const a = apply(x => x + suffix)
        export let b; try { fail() } catch (e) { b = e.message }
        """,
            app);

    assertThat(exports.toJava()).isEqualTo(Map.of("a", "x!", "b", "no disk"));
    assertThatThrownBy(() -> result("require('util')"))
        .hasMessageContaining("node:util was not supplied");
  }

  @Test
  void optionsAreCheckedAtOnce() {
    var builder = ModuleLoader.builder(files);

    assertThatThrownBy(() -> builder.builtin("lodash", 1))
        .hasMessageContaining("not one of Node's builtins");
    assertThatThrownBy(() -> builder.global("a", List.of(new Object())))
        .hasMessageContaining("java.lang.Object");
  }

  @Test
  void objectsCanBeMadeAndCalled() {
    JsValue type =
        loader.evaluate(
            "function A(n) { this.n = n; this.self = this } A.prototype.add = function (m) { return this.n + m }; module.exports = A",
            app);

    JsValue made = type.construct(1);

    assertThat(made.invoke("add", 2).toJava()).isEqualTo(3.0);
    assertThat(made.get("absent").isUndefined()).isTrue();
    assertThat(((Map<?, ?>) made.toJava()).get("self")).isInstanceOf(JsValue.class);
    assertThatThrownBy(() -> made.invoke("absent"))
        .hasMessage("TypeError: absent is not a function");
  }

  @Test
  void onlyAnAbsentModuleIsSilent() {
    files.file("/app/a.js", "\nrequire('no')");

    assertThat(loader.tryLoad("no", app, Mode.REQUIRE)).isEmpty();
    assertThatThrownBy(() -> loader.load("no", app, Mode.REQUIRE))
        .isInstanceOf(ResolutionException.class);
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(() -> loader.tryLoad("./a", app, Mode.REQUIRE))
          .hasMessageStartingWith("/app/a.js:2: Error: Cannot find module");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '§',
      textBlock =
          """
      a.mjs  | import {¶} from './b.mjs'¶throw new Error('x') | /app/a.mjs:3: Error: x
      a.mjs  | import {c} from './b.mjs'                      | './b.mjs' has no export named 'c'
      a.js   | ¶let a b                                       | /app/a.js:2:7: Unexpected token 'b'
      a.cjs  | export {}                                      | /app/a.cjs is CommonJS
      a.json | {                                              | SyntaxError: /app/a.json
      a.node | x                                              | whose format is addon
      a.js   | (function f() { f() })()                       | stack
      a.js   | (function f() { [1].map(f) })()                | stack
      a.js   | java.lang.System.exit(1)                       | "java" is not defined
      a.js   | ¶class A {}                                    | /app/a.js:2
      a.js   | async function a() {}                          | Rhino lacks
      a.js   | f(...a)                                        | Rhino lacks
      """)
  void failuresSayWhereAndWhy(String name, String source, String message) {
    files.file("/app/" + name, source.replace('¶', '\n')).file("/app/b.mjs", "");

    assertThatThrownBy(() -> loader.load("./" + name, app, Mode.REQUIRE))
        .isInstanceOf(ModuleException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(({a, b: [c] = [0]}, d = 1) => a + c + d)({a: 0})",
        "(function (...a) { return a.length })(0)",
        "`${[...new Set([1])]}`",
        "({...{a: 1}})?.a ?? 2",
        "(function* () { yield 1 ** 2 })().next().value",
        "new Proxy({}, {get: () => 1n}).a",
        "({['a']() { let b; return b ||= 1 }}).a()"
      })
  void runsTheSyntaxThatTheManualLists(String one) {
    assertThat(result("export default " + one)).isEqualTo("1");
  }

  @Test
  void anInterruptStopsAnEndlessLoop() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> result("for (;;) try { for (;;); } catch (e) {}"))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
