package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AcrossModulesTest {
  @Test
  void aRootExportedByOneModuleIsJoinedInAnother() {
    var sample =
        Sample.of(
            """
        const { root } = require('./lib/paths');
        require('lib').serve(require('path').join(root, 'site'));
        -- lib/paths.js
        exports.root = require('path').join(__dirname, '..');
        -- site/index.html
        -- other.txt
        -- node_modules/lib/index.js
        """);

    assertThat(sample.trace().fileList()).contains("site/index.html").doesNotContain("other.txt");
  }

  @Test
  void aRequireShimInASharedChunkIsFollowedToItsCallers() {
    var sample =
        Sample.of(
            """
        import { __require as r } from './chunk.mjs';
        r('dep');
        -- chunk.mjs
        import { createRequire } from 'module';
        var __require = createRequire(import.meta.url);
        export { __require };
        -- node_modules/dep/index.js
        """);

    assertThat(sample.trace().fileList()).contains("node_modules/dep/index.js");
  }

  @Test
  void aLoaderInAPackageIsFilledInByItsCallersThroughReExports() {
    var sample =
        Sample.of(
            """
        import { optional } from 'loader';
        optional('dep');
        -- node_modules/loader/index.js
        export * from './optional.js';
        -- node_modules/loader/optional.js
        export function optional(name) { return import(name); }
        -- node_modules/dep/index.js
        """);

    TraceResult result = sample.trace();

    assertThat(result.fileList()).contains("node_modules/dep/index.js");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aCallerThatPassesRunTimeInputMakesABlindSpot() {
    var sample =
        Sample.of(
            """
        require('./load')(process.argv[2]);
        -- load.js
        module.exports = (name) => require(name);
        -- plugin.js
        """);

    assertThat(sample.trace().warnings())
        .singleElement()
        .extracting(Warning::code, Warning::file, Warning::line, Warning::column)
        .containsExactly("BLIND_SPOT", "load.js", 1, 28);
  }

  @Test
  void aFolderGivenToAnotherPackageIsFollowedIntoIt() {
    var sample =
        Sample.of(
            """
        require('./routes');
        -- routes/index.js
        module.exports = require('load-all')(__dirname);
        -- routes/users.js
        require('dep');
        -- node_modules/load-all/index.js
        const fs = require('fs');
        module.exports = (dir) => fs.readdirSync(dir).map((name) => require(dir + '/' + name));
        -- node_modules/dep/index.js
        """);

    assertThat(sample.trace().fileList()).contains("routes/users.js", "node_modules/dep/index.js");
  }

  @Test
  void valuesComeFromJsonAndFromCompiledExports() {
    var sample =
        Sample.of(
            """
        const { version } = require('./package.json');
        const names = require('./names');
        require(`./v${version}/${names.pick('x')}`);
        -- package.json
        { "version": "2" }
        -- names.js
        var out = {};
        __export(out, { pick: () => pick });
        module.exports = __toCommonJS(out);
        function __toCommonJS(m) { return copy(define({}, '__esModule', { value: true }), m); }
        function pick(name) { return name + '-impl'; }
        -- v2/x-impl.js
        -- v2/y-impl.js
        -- v1/x-impl.js
        """);

    assertThat(sample.trace().fileList())
        .contains("v2/x-impl.js")
        .doesNotContain("v2/y-impl.js", "v1/x-impl.js");
  }

  @Test
  void aPatternInAPackageGoesThroughItsExports() {
    var sample =
        Sample.of(
            """
        import(`dates/locale/${process.argv[2]}`);
        -- node_modules/dates/package.json
        { "exports": { "./locale/*": { "import": "./esm/*.mjs", "default": "./cjs/*.js" }, "./other": "./o.js" } }
        -- node_modules/dates/esm/de.mjs
        -- node_modules/dates/cjs/de.js
        -- node_modules/dates/o.js
        """);

    assertThat(sample.trace().fileList())
        .containsExactly(
            "main.js", "node_modules/dates/esm/de.mjs", "node_modules/dates/package.json");
  }

  @Test
  void aDataFileThatIsHandedOverBringsWhatItNames() {
    var sample =
        Sample.of(
            """
        require('lib').load(__dirname + '/protos/order.proto');
        -- protos/order.proto
        import "item.proto";
        -- protos/item.proto
        import "common/money.proto";
        -- protos/common/money.proto
        -- protos/unused.proto
        -- node_modules/lib/index.js
        """);

    assertThat(sample.trace().fileList())
        .contains("protos/item.proto", "protos/common/money.proto")
        .doesNotContain("protos/unused.proto");
  }

  @Test
  void aStringThatNamesAFileInADeclaredDependencyCounts() {
    var sample =
        Sample.of(
            """
        exports.files = ['words/en.dic', 'stranger/en.dic'];
        -- package.json
        { "dependencies": { "words": "1" } }
        -- node_modules/words/en.dic
        -- node_modules/stranger/en.dic
        """);

    assertThat(sample.trace().fileList())
        .containsExactly("main.js", "node_modules/words/en.dic", "package.json");
  }

  @Test
  void aScriptThatIsReadAndEvaluatedIsFollowed() {
    var sample =
        Sample.of(
            """
        new Function('require', require('fs').readFileSync(__dirname + '/body.js', 'utf8'))(require);
        -- body.js
        require('./dep');
        -- dep.js
        """);

    assertThat(sample.trace().fileList()).contains("body.js", "dep.js");
  }

  @Test
  void aPackageThatSearchesForAFolderIsTakenToFindItsRoot() {
    var sample =
        Sample.of(
            """
        require('pkg/lib');
        -- node_modules/pkg/lib/index.js
        require('fs').readFileSync(findRoot() + '/data/words.txt');
        -- node_modules/pkg/data/words.txt
        """);

    assertThat(sample.trace().fileList()).contains("node_modules/pkg/data/words.txt");
  }

  @Test
  void aPatternInTheBaseGoesOneLevelDeep() {
    var sample =
        Sample.of("require('./' + x)\n-- a.js\n-- b/index.js\n-- b/other.js\n-- b/c/index.js\n");

    assertThat(sample.trace().fileList()).containsExactly("a.js", "b/index.js", "main.js");
  }

  @Test
  void anImportThatACompilerWouldDropMayBeMissing() {
    var sample =
        Sample.of(
            """
        require('./a.ts');
        -- a.ts
        import { Shape } from 'only-types';
        import { draw } from 'absent';
        draw({} as Shape);
        """);

    assertThat(sample.trace().warnings()).extracting(Warning::line).containsExactly(2);
  }

  @Test
  void aPackageDoesNotSweepTheFolderOfAFileThatItIsGiven() {
    var sample =
        Sample.of(
            """
        require('runner')(require.resolve('./src/worker.js'));
        -- src/worker.js
        -- src/unrelated.js
        -- node_modules/runner/index.js
        const path = require('path');
        module.exports = (file, config) => [require(config), require(path.join(path.dirname(file), config))];
        """);

    assertThat(sample.trace().fileList())
        .contains("src/worker.js")
        .doesNotContain("src/unrelated.js");
  }

  @Test
  void onlyAPackagesUndeclaredAndLateLoadsMayBeMissing() {
    var sample =
        Sample.of(
            """
        require('db');
        exports.later = () => require('own-absent');
        -- node_modules/db/package.json
        { "dependencies": { "declared": "1" } }
        -- node_modules/db/index.js
        require('at-once');
        exports.connect = () => [require('declared'), require('some-driver')];
        try { require('events'); } catch { require('fallback'); }
        """);

    TraceResult result = sample.trace();

    assertThat(result.warnings())
        .map(warning -> warning.message().split("\"", -1)[1])
        .containsExactly("own-absent", "at-once", "declared");
    assertThat(result.notices()).hasSize(2);
  }

  @Test
  void aPerlScriptInAPackageBringsItsModules() {
    var sample =
        Sample.of(
            """
        require('tool');
        -- node_modules/tool/index.js
        module.exports = __dirname + '/bin/tool';
        -- node_modules/tool/bin/tool
        #!/usr/bin/perl
        -- node_modules/tool/bin/lib/Tool.pm
        -- node_modules/tool/bin/README
        """);

    assertThat(sample.trace().fileList())
        .contains("node_modules/tool/bin/lib/Tool.pm")
        .doesNotContain("node_modules/tool/bin/README");
  }

  @Test
  void arraysAndExportsThatLeadBackToThemselvesEnd() {
    var sample =
        Sample.of(
            """
        import { b } from './b.mjs';
        let list = ['./x.js']; list = [...list, ...list]; list.push(...list);
        list.forEach((name) => b(name));
        -- a.mjs
        export { b as a } from './b.mjs';
        export function load(name) { return import(name); }
        -- b.mjs
        export { load as b, a as c } from './a.mjs';
        -- x.js
        """);

    assertThat(sample.trace().fileList()).contains("x.js");
  }
}
