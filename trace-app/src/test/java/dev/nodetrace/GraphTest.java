package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The edges, builtins, externals and packages of a result. */
class GraphTest {
  private final Sample sample =
      Sample.of(
          """
          -- main.js
          const fs = require('fs'), { Worker } = require('node:worker_threads');
          require('dep'); require('host/part');
          import('./late.mjs');
          fs.readFileSync(__dirname + '/a.txt');
          new Worker(__dirname + '/job.js');
          -- late.mjs
          -- job.js
          -- a.txt
          -- node_modules/dep/package.json
          {"name": "dep", "version": "1.2.0", "license": "MIT"}
          -- node_modules/dep/index.js
          require(process.env.PART);
          -- node_modules/dep/part.js
          """);

  private final TraceResult result = sample.trace(sample.builder().external("host"));

  @Test
  void anEdgeHasItsSpecifierKindAndLine() {
    assertThat(result.edges())
        .contains(
            new TraceResult.Edge("main.js", "node_modules/dep/index.js", "dep", "require", 2),
            new TraceResult.Edge("main.js", "node_modules/dep/package.json", "", "resolve", 2),
            new TraceResult.Edge("main.js", "late.mjs", "./late.mjs", "import", 3),
            new TraceResult.Edge("main.js", "a.txt", "", "read", 4),
            new TraceResult.Edge("main.js", "job.js", "job.js", "run", 5),
            new TraceResult.Edge(
                "node_modules/dep/index.js", "node_modules/dep/part.js", "", "bound", 1));
  }

  @Test
  void whatIsNoFileIsABuiltinOrExternal() {
    assertThat(result.builtins()).containsExactly("node:fs", "node:worker_threads");
    assertThat(result.externals()).containsExactly("host/part");
  }

  @Test
  void aPackageHasItsVersionAndLicence() {
    assertThat(result.packages()).containsExactly(new TraceResult.Package("dep", "1.2.0", "MIT"));
  }
}
