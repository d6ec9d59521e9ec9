package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What TypeScript and JSX need, whichever tool compiles them. */
class CompiledSourcesTest {
  private static TraceResult trace(Sample sample, String entry) {
    return sample.builder().bundle(true).build().trace(List.of(sample.path(entry)));
  }

  private static Sample withOptions(String options) {
    return Sample.of(
        "-- tsconfig.json\n{\"compilerOptions\": {" + options.replace('\'', '"') + "}}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'jsx': 'react-jsx'                            | <p/>                                | react/jsx-runtime.js
      'jsx': 'react-jsxdev'                         | <p></p>                             | react/jsx-dev-runtime.js
      'jsx': 'preserve'                             | <p/>                                | react/jsx-runtime.js
      'jsx': 'react-jsx', 'jsxImportSource': 'view' | <p/>                                | view/jsx-runtime.js
      'jsx': 'react-jsx'                            | /** @jsxImportSource view*/ <p/>    | view/jsx-runtime.js
      'jsx': 'react'                                | /* @jsxRuntime automatic */ <p/>    | react/jsx-runtime.js
      'jsx': 'react-jsx'                            | f('@jsxImportSource view', <p/>)    | react/jsx-runtime.js
      'jsx': 'react-jsx'                            | <p {...a} key="k"/>                 | react/index.js react/jsx-runtime.js
      'jsx': 'react-jsx'                            | /* @jsxRuntime classic */ <p/>      | ``
      'jsx': 'react'                                | <p/>                                | ``
      'jsx': 'react-jsx'                            | f(1)                                | ``
      'importHelpers': true                         | f(1)                                | tslib/index.js
      """)
  void theCompilerAddsImports(String options, String source, String expected) {
    Sample sample = withOptions(options).with("page.tsx", source);
    for (String library : List.of("react", "view", "tslib")) {
      Stream.of("index", "jsx-runtime", "jsx-dev-runtime")
          .forEach(name -> sample.with("node_modules/" + library + "/" + name + ".js", ""));
    }

    TraceResult result = trace(sample, "page.tsx");

    assertThat(String.join(" ", result.fileList()).replace("node_modules/", ""))
        .isEqualTo((expected + " page.tsx tsconfig.json").strip());
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aMissingJsxRuntimeIsAWarning() {
    Sample sample = withOptions("'jsx': 'react-jsx'").with("page.tsx", "<p/>");

    assertThat(trace(sample, "page.tsx").warnings())
        .singleElement()
        .matches(warning -> warning.message().contains("react/jsx-runtime"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'strict': true                                         | ./a.js | a.js a.ts
      'moduleSuffixes': ['.x', '']                           | ./a    | a.ts a.x.ts
      'moduleSuffixes': ['.x', ''], 'paths': {'@': ['./b']}  | @      | b.ts b.x.ts
      'rootDirs': ['.', 'gen']                               | ./g    | gen/g.ts
      'baseUrl': '.'                                         | events | events.ts
      'paths': {'/@/*': ['./*']}                             | /@/b   | b.ts
      'customConditions': ['mine']                           | #c     | b.ts events.ts
      'strict': true                                         | p      | node_modules/p/index.js
      """)
  void everyToolsAnswerIsListed(String options, String specifier, String expected) {
    Sample sample =
        withOptions(options)
            .with("m.ts", "import '" + specifier + "';")
            .with(
                "package.json",
                "{\"imports\": {\"#c\": {\"mine\": \"./b.ts\", \"default\": \"./events.js\"}}}");
    Stream.of(
            "a.js a.ts a.x.ts b.ts b.x.ts gen/g.ts events.ts node_modules/p/index.js node_modules/p/index.ts"
                .split(" ", -1))
        .forEach(name -> sample.with(name, ""));

    TraceResult result = trace(sample, "m.ts");

    assertThat(result.fileList())
        .containsExactlyInAnyOrder((expected + " m.ts package.json tsconfig.json").split(" ", -1));
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "m.ts, commonjs, true",
    "m.ts, module, false",
    "m.cts, module, true",
    "m.mts, commonjs, false"
  })
  void anImportMayBeCompiledToARequire(String entry, String type, boolean isRequired) {
    Sample sample =
        Sample.of(
                """
                -- node_modules/p/package.json
                { "exports": { "import": "./i.mjs", "require": "./r.cjs" } }
                -- node_modules/p/i.mjs
                -- node_modules/p/r.cjs
                """)
            .with("package.json", "{\"type\": \"" + type + "\"}")
            .with(entry, "import 'p';");

    assertThat(trace(sample, entry).fileList())
        .contains("node_modules/p/i.mjs")
        .matches(files -> files.contains("node_modules/p/r.cjs") == isRequired);
  }

  @Test
  void sourcesShipWithTheirTsconfigsAndEachHasItsOwnProject() {
    Sample sample =
        Sample.of(
            """
            -- m.ts
            import 'x'; import './m.test';
            -- m.test.ts
            import 'x';
            -- main.js
            -- tsconfig.json
            { "extends": "base", "exclude": ["*.test.ts"], "references": [{ "path": "test.json" }],
              "compilerOptions": { "paths": { "x": ["./real"] } } }
            -- test.json
            { "include": ["*.test.ts"], "compilerOptions": { "paths": { "x": ["./mock"] } } }
            -- real.ts
            -- mock.ts
            -- node_modules/base -> ../base
            -- base/package.json
            { "exports": "./strict.json" }
            -- base/strict.json
            {}
            """);

    assertThat(trace(sample, "m.ts").fileList())
        .containsExactly(
            "base/package.json",
            "base/strict.json",
            "m.test.ts",
            "m.ts",
            "mock.ts",
            "node_modules/base",
            "real.ts",
            "test.json",
            "tsconfig.json");
    assertThat(sample.trace().fileList()).containsExactly("main.js");
    assertThat(
            sample.builder().noTsconfig().build().trace(List.of(sample.path("real.ts"))).fileList())
        .containsExactly("real.ts");
  }
}
