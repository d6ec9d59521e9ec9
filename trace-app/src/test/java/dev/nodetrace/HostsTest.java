package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What would not run on the host that the user names is a warning. */
class HostsTest {
  private static List<String> codes(TraceResult result) {
    return result.warnings().stream().map(Warning::code).toList();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      require('./a.mjs')                  | 1
      import('./a.mjs')                   | 0
      require.resolve('./a.mjs')          | 0
      try { require('./a.mjs') } catch {} | 0
      require('both')                     | 0
      import './a.mjs'                    | 1
      """)
  void lambdaNeitherRequiresNorDetectsAnEsModule(String code, int warnings) {
    Sample sample =
        Sample.of(
            code
                + """

        -- a.mjs
        -- node_modules/both/package.json
        { "exports": { "module-sync": "./a.mjs", "default": "./a.cjs" } }
        -- node_modules/both/a.mjs
        -- node_modules/both/a.cjs
        """);
    String flags = "--experimental-require-module --experimental-detect-module";

    assertThat(codes(sample.trace(sample.builder().nodeVersion(22).lambda(true))))
        .isEqualTo(Collections.nCopies(warnings, "REFUSED_BY_NODE"));
    assertThat(codes(sample.trace(sample.builder().nodeVersion(22)))).isEmpty();
    assertThat(
            codes(
                sample.trace(
                    sample.builder().nodeVersion(22).lambda(true).env("NODE_OPTIONS", flags))))
        .isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      require finds a file of the function | require('lib/db') | true  |                | true
      also by a name with a hole           | require('lib/'+x) | true  |                | true
      import does not                      | import('lib/db')  | true  |                | false
      nor does a plain Node                | require('lib/db') | false |                | false
      nor a NODE_PATH of one's own         | require('lib/db') | true  | /opt           | false
      unless it has the folder too         | require('lib/db') | true  | /opt:/var/task | true
      """)
  void lambdaHasTheFunctionsFolderOnItsNodePath(
      String rule, String code, boolean isLambda, String nodePath, boolean isFound) {
    Sample sample = Sample.of(code + "\n-- lib/db.js\n");
    NodeTrace.Builder builder = sample.builder().nodeVersion(22).lambda(isLambda);

    TraceResult result =
        sample.trace(nodePath == null ? builder : builder.env("NODE_PATH", nodePath));

    assertThat(result.fileList().contains("lib/db.js")).isEqualTo(isFound);
    assertThat(codes(result).contains("UNRESOLVED_MODULE")).isEqualTo(!isFound);
  }

  @Test
  void onLambdaAPackageComesBeforeAFileOfTheFunction() {
    Sample sample = Sample.of("require('config')\n-- config.js\n-- node_modules/config/index.js\n");

    assertThat(sample.trace(sample.builder().nodeVersion(22).lambda(true)).fileList())
        .containsExactly("main.js", "node_modules/config/index.js");
  }

  @ParameterizedTest(name = "Node {0}: {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      24 | import './b.ts'; let a: number        | false
      24 | declare enum E { A }                  | false
      24 | namespace N { export type T = 1 }     | false
      24 | import type F = require('fs')         | false
      24 | import '#/b.ts'                       | false
      22 | import '#/b.ts'                       | true
      20 | let a: number                         | true
      24 | enum E { A }                          | true
      24 | namespace N { export const a = 1 }    | true
      24 | class A { constructor(private a) {} } | true
      24 | import fs = require('fs')             | true
      24 | import './b'                          | true
      24 | import 'typed'                        | true
      """)
  void typeScriptThatNodeRefusesIsAWarning(int node, String code, boolean isRefused) {
    Sample sample =
        Sample.of(
                """
        import './a.ts';
        -- package.json
        { "type": "module", "imports": { "#/*": "./*" } }
        -- b.ts
        -- node_modules/typed/package.json
        { "exports": "./index.ts" }
        -- node_modules/typed/index.ts
        -- node_modules/tsx/index.js
        """)
            .with("a.ts", code);

    assertThat(codes(sample.trace(sample.builder().nodeVersion(node))).isEmpty())
        .isEqualTo(!isRefused);
    // Without a version, only what every Node refuses is a warning.
    assertThat(codes(sample.trace()).isEmpty()).isEqualTo(!isRefused || node < 24);
    assertThat(codes(sample.trace(sample.builder().nodeVersion(node).bundle(true))))
        .doesNotContain("REFUSED_BY_NODE");
    assertThat(codes(sample.trace(sample.builder().nodeVersion(node).preload("tsx"))))
        .doesNotContain("REFUSED_BY_NODE");
  }

  @ParameterizedTest(name = "{0}.{1} {2}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      20 | 18 | require('./a.mjs') | true
      20 | 19 | require('./a.mjs') | false
      22 | 11 | require('./a.mjs') | true
      22 | 12 | require('./a.mjs') | false
      22 | 6  | import './a.mjs'   | true
      22 | 7  | import './a.mjs'   | false
      22 | 17 | import('./a.ts')   | true
      22 | 18 | import('./a.ts')   | false
      """)
  void anEarlyReleaseRefusesMoreThanItsLine(int major, int minor, String code, boolean isRefused) {
    Sample sample = Sample.of(code + "\n-- a.mjs\n-- a.ts\n");

    assertThat(codes(sample.trace(sample.builder().nodeVersion(major, minor))))
        .isEqualTo(isRefused ? List.of("REFUSED_BY_NODE") : List.of());
  }

  @Test
  void anEarlyReleaseTakesTheFallbackOfModuleSync() {
    Sample sample =
        Sample.of(
            """
            require('both');
            -- node_modules/both/package.json
            { "exports": { "module-sync": "./a.mjs", "default": "./a.cjs" } }
            -- node_modules/both/a.mjs
            -- node_modules/both/a.cjs
            """);

    assertThat(sample.trace(sample.builder().nodeVersion(22, 11)).fileList())
        .contains("node_modules/both/a.cjs");
    assertThat(sample.trace(sample.builder().nodeVersion(22, 12)).fileList())
        .doesNotContain("node_modules/both/a.cjs");
  }

  @Test
  void anOptionalBinaryOfAnotherPlatformIsAWarning() {
    Sample sample =
        Sample.of(
            """
        require('runner');
        -- node_modules/runner/package.json
        { "optionalDependencies": { "runner-apple": "1", "runner-penguin": "1" } }
        -- node_modules/runner/index.js
        require.resolve('runner-' + { darwin: 'apple', linux: 'penguin' }[process.platform] + '/bin/run');
        -- node_modules/runner-apple/package.json
        { "os": ["darwin"] }
        -- node_modules/runner-apple/bin/run
        """);

    assertThat(codes(sample.trace(sample.builder().platform("linux-x64"))))
        .containsExactly("WRONG_PLATFORM");
    assertThat(codes(sample.trace(sample.builder().platform("darwin-arm64")))).isEmpty();
  }

  @Test
  void aStrayFileAboveTheProjectIsNoWarning() {
    Sample sample =
        Sample.of("require('tool')\n-- node_modules/tool/index.js\nrequire('../../../tool.json')");
    sample.tree.file("/tool.json", "{}");

    assertThat(codes(sample.trace())).isEmpty();
  }

  @Test
  void aSearchUpwardsEndsAtTheProjectsOwnFile() {
    Sample sample =
        Sample.of(
            """
        for (const folder of [__dirname, __dirname + '/..']) {
          const file = folder + '/tool.json';
          if (require('fs').existsSync(file)) return require(file);
        }
        -- tool.json
        {}
        """);
    sample.tree.file("/tool.json", "{}");

    assertThat(codes(sample.trace())).isEmpty();
    assertThat(sample.trace().notices()).extracting(Warning::code).contains("OUTSIDE_BASE");
    assertThat(
            codes(
                sample.with("main.js", "require('./tool.json'); require('../tool.json')").trace()))
        .containsExactly("OUTSIDE_BASE");
  }

  @Test
  void licencesComeWithEachListedPackage() {
    Sample sample =
        Sample.of(
            """
        require('a'); require('@s/b/data.json');
        -- LICENSE
        -- node_modules/a/index.js
        -- node_modules/a/LICENSE-MIT.txt
        -- node_modules/a/NOTICE
        -- node_modules/a/license.js
        -- node_modules/a/license.key
        -- node_modules/a/license-token.txt
        -- node_modules/a/dist/vendor/THIRD-PARTY-LICENSES.md
        -- node_modules/a/node_modules/unused/LICENSE
        -- node_modules/a/README.md
        -- node_modules/@s/b/data.json
        -- node_modules/@s/b/licenses/zlib.txt
        -- node_modules/unused/LICENSE
        """);

    Set<String> added = new HashSet<>(sample.trace(sample.builder().licenses(true)).fileList());
    added.removeAll(sample.trace().fileList());

    assertThat(added)
        .containsExactlyInAnyOrder(
            "node_modules/a/LICENSE-MIT.txt",
            "node_modules/a/dist/vendor/THIRD-PARTY-LICENSES.md",
            "node_modules/a/NOTICE",
            "node_modules/@s/b/licenses/zlib.txt");
  }

  @Test
  void anAliasThatTscHasLeftIsAWarningUnlessSomethingResolvesIt() {
    Sample sample =
        Sample.of(
            """
            import './dist/main.js';
            -- package.json
            { "type": "module" }
            -- tsconfig.json
            { "compilerOptions": { "paths": { "@/*": ["./src/*"] }, "outDir": "dist", "rootDir": "src" } }
            -- dist/main.js
            import '@/db';
            -- dist/db.js
            -- src/db.ts
            -- node_modules/tsconfig-paths/index.js
            """);

    assertThat(sample.trace().warnings())
        .singleElement()
        .matches(warning -> warning.message().contains("tsc leaves in place"));
    assertThat(sample.trace(sample.builder().bundle(true)).warnings())
        .singleElement()
        .matches(warning -> warning.message().contains("twice"));
    assertThat(codes(sample.trace(sample.builder().preload("tsconfig-paths")))).isEmpty();
  }

  @Test
  void aLoaderThatOnlyDevelopmentHasCompilesNothing() {
    Sample sample =
        Sample.of(
            """
            import './a.ts';
            -- a.ts
            enum E { A }
            -- package.json
            { "type": "module", "scripts": { "start": "tsx main.js" }, "devDependencies": { "tsx": "4" } }
            -- node_modules/tsx/package.json
            { "name": "tsx", "bin": "cli.js" }
            -- node_modules/tsx/cli.js
            -- node_modules/.bin/tsx -> ../tsx/cli.js
            """);

    assertThat(codes(sample.trace())).containsExactly("REFUSED_BY_NODE");
  }
}
