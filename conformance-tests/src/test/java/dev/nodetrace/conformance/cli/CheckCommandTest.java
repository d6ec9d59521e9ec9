package dev.nodetrace.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The programs take names from their arguments or from data, where no analysis can see them. */
class CheckCommandTest {
  @TempDir Path app;

  private void write(String name, String text) throws IOException {
    Run.write(app, name, text);
  }

  @Test
  void findsWhatIsLoadedInEveryWay() throws Exception {
    findsWhatIsLoadedInEveryWay(NodeBinary.any());
  }

  @Tag("packages")
  @ParameterizedTest
  @ValueSource(ints = {20, 22, 24, 26})
  void findsTheSameUnderEachNode(int major) throws Exception {
    findsWhatIsLoadedInEveryWay(NodeBinary.version(major));
  }

  private void findsWhatIsLoadedInEveryWay(Path node) throws Exception {
    List<String> lacking =
        List.of(
            "forked.cjs",
            "imported.mjs",
            "in-child.txt",
            "in-worker.mjs",
            "promised.txt",
            "read [1].txt",
            "required.cjs",
            "streamed.txt",
            "worker.cjs");
    for (String name : lacking) {
      write(name, "");
    }
    write("unused.txt", "");
    write("names.txt", String.join("\n", lacking));
    write("worker.cjs", "import('./' + require('worker_threads').workerData);");
    write(
        "main.mjs",
        """
        import { execFileSync, fork } from 'node:child_process';
        import fs, { readFileSync } from 'node:fs';
        import { readFile } from 'node:fs/promises';
        import { createRequire } from 'node:module';
        import { Worker } from 'node:worker_threads';
        const names = readFileSync('names.txt', 'utf8').split('\\n');
        const here = (i) => './' + names[i];
        const load = createRequire(import.meta.url);
        fork(names[0], { env: {} });
        await import(here(1));
        execFileSync(process.execPath, ['-e', 'fs.readFileSync(process.argv[1])', names[2]], { env: {} });
        new Worker(here(8), { workerData: names[3], env: {}, execArgv: [] });
        await readFile(names[4]);
        readFileSync(names[5]);
        load(here(6));
        fs.createReadStream(names[7]).resume();
        fs.writeFileSync(names[7] + '.made', '');
        readFileSync(names[7] + '.made');
        console.log('ran');
        """);

    Run run =
        Run.nodetrace(
            app,
            "check",
            "main.mjs",
            "--depth",
            "0",
            "--include",
            "names.txt",
            "--",
            node,
            "main.mjs");

    assertThat(run.out().lines()).as(run.err()).containsExactlyElementsOf(lacking);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("ran", "the trace lacks 9 files");
  }

  @Test
  void writeMakesTheBuildRunAndLeavesSecretsOut() throws Exception {
    write(
        "main.js",
        "console.log(require(process.argv[2])); process.argv.slice(3).map((f) => require('fs').readFileSync(f));");
    write("store/plugin/package.json", "{\"main\": \"lib/x.js\"}");
    write("store/plugin/lib/x.js", "module.exports = 'plugged in';");
    write("[a].txt", "");
    write(".env", "");
    Files.createDirectory(app.resolve("node_modules"));
    Files.createSymbolicLink(app.resolve("node_modules/plugin"), Path.of("../store/plugin"));
    Path node = NodeBinary.any();

    Run first =
        Run.nodetrace(
            app, "check", "main.js", "--write", "--", node, "main.js", "plugin", "[a].txt", ".env");

    assertThat(first.out().lines())
        .containsExactly(
            ".env",
            "[a].txt",
            "node_modules/plugin",
            "store/plugin/lib/x.js",
            "store/plugin/package.json");
    assertThat(first.err()).contains(".env may hold secrets");
    Run.nodetrace(app, "check", "main.js", "--", node, "main.js", "plugin", "[a].txt").succeeded();
    Run.nodetrace(app, "build", "main.js").succeeded();
    assertThat(app.resolve("dist/.env")).doesNotExist();
    Files.delete(app.resolve("node_modules/plugin"));
    assertThat(Run.of(app.resolve("dist"), node, "main.js", "plugin", "[a].txt").succeeded())
        .isEqualTo("plugged in\n");
  }

  @Test
  void testsAndWhatOnlyTheyLoadCanBeLeftOut() throws Exception {
    write("main.js", "exports.load = (name) => require(name);");
    write("plugin.js", "");
    write("helper.js", "");
    write(
        "test.js", "require('./helper'); require('./plugin'); require('./main').load('./plugin');");
    Path node = NodeBinary.any();

    assertThat(Run.nodetrace(app, "check", "main.js", "--", node, "test.js").out().lines())
        .containsExactly("helper.js", "plugin.js", "test.js");
    assertThat(
            Run.nodetrace(app, "check", "main.js", "--from-traced", "--", node, "test.js")
                .out()
                .lines())
        .containsExactly("plugin.js");
    assertThat(
            Run.nodetrace(app, "check", "main.js", "--ignore", "test.js", "--", node, "test.js")
                .out()
                .lines())
        .containsExactly("plugin.js");
  }

  @Test
  void aProbedFolderIsLackingIfTheTraceHasNothingBelowIt() throws Exception {
    write(
        "main.js",
        """
        const fs = require('fs'), [made, ...names] = process.argv.slice(2);
        require('./lib/a.js');
        fs.mkdirSync(made, { recursive: true });
        for (const name of [made, ...names]) fs.existsSync(name);
        """);
    for (String name : List.of("lib/a.js", "li/x", "logs/x", "uploads/x", "data/x")) {
      write(name, "");
    }

    Run run =
        Run.nodetrace(
            app,
            "check",
            "main.js",
            "--write",
            "--ignore",
            "uploads/**",
            "--",
            NodeBinary.any(),
            "main.js",
            "logs",
            ".",
            "absent",
            "lib",
            "li",
            "uploads",
            "data",
            "data/x");

    assertThat(run.out().lines()).containsExactly("data/x", "li/");
    assertThat(run.err()).contains("lacks 1 file and 1 folder", "li/ will exist", "Added 2 items");
    Run.nodetrace(app, "build", "main.js").succeeded();
    assertThat(app.resolve("dist/li")).isEmptyDirectory();
  }

  @Test
  void searchesOfToolsAndPackagesAreNotNeeds() throws Exception {
    write(
        "node_modules/finder/index.js",
        "module.exports = (name) => require('fs').existsSync(name);");
    write("main.js", "process.argv.slice(2).forEach((name) => require('finder')(name));");
    write("tool.js", "require('fs').statSync('tool.json'); require('./main.js');");
    for (String name : List.of(".git/HEAD", ".editorconfig", "tool.json", "views.txt")) {
      write(name, "");
    }

    Run run =
        Run.nodetrace(
            app,
            "check",
            "main.js",
            "--",
            NodeBinary.any(),
            "tool.js",
            ".git",
            ".editorconfig",
            "views.txt");

    assertThat(run.out().lines()).containsExactly("tool.js", "views.txt");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalEndsAServerAndTheListFollows() throws Exception {
    write(
        "main.js",
        "require(process.argv[2]); process.kill(process.ppid); setTimeout(() => {}, 60000);");
    write("plugin.js", "");

    Run run = Run.nodetrace(app, "check", "main.js", "--", NodeBinary.any(), "main.js", "./plugin");

    assertThat(run.out()).isEqualTo("plugin.js\n");
  }

  @Test
  void aRunThatProvesNothingFails() throws Exception {
    write("main.js", "process.exit(3);");
    Path node = NodeBinary.any();

    assertThat(Run.nodetrace(app, "check", "main.js", "--", node, "main.js").err())
        .contains("exited with status 3");
    assertThat(Run.nodetrace(app, "check", "main.js", "--", node, "--version").err())
        .contains("nothing was checked");
    assertThat(Run.nodetrace(app, "check", "main.js", "--", "./absent").err())
        .startsWith("nodetrace: cannot run ./absent");
  }
}
