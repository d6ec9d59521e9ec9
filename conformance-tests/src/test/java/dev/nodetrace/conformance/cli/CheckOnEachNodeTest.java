package dev.nodetrace.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs each program with and without {@code check}: it must print the same, and {@code check} must
 * list what it used. The programs take names from their arguments, where no analysis can see them.
 */
@Tag("packages")
@ParameterizedClass(name = "Node {0}")
@ValueSource(ints = {20, 22, 24, 26})
class CheckOnEachNodeTest {
  private static final String COMPLETE = "The trace has every file";

  @Parameter int major;
  @TempDir Path app;

  private void write(String name, String text) throws IOException {
    Run.write(app, name, text);
  }

  private void touch(String... names) throws IOException {
    for (String name : names) {
      write(name, "");
    }
  }

  /** Each string is split at its spaces. The program must succeed, and print something. */
  private Run check(String traceArguments, String nodeArguments) throws Exception {
    List<Object> node = new ArrayList<>(List.of(NodeBinary.version(major), "--no-warnings"));
    node.addAll(List.of(nodeArguments.split(" ", -1)));
    List<Object> command = new ArrayList<>(List.of("check"));
    command.addAll(List.of(traceArguments.split(" ", -1)));
    command.add("--");
    command.addAll(node);

    Run run = Run.nodetrace(app, command.toArray());

    List<String> printed = Run.of(app, node.toArray()).succeeded().lines().toList();
    assertThat(run.err()).doesNotContain("exited with status");
    assertThat(run.err().lines().filter(line -> line.startsWith("> ")))
        .as(run.err())
        .isNotEmpty()
        .containsExactlyElementsOf(printed);
    return run;
  }

  private String permission() throws IOException {
    String flag = major == 20 ? "--experimental-permission" : "--permission";
    return flag + " --allow-fs-read=" + app.toRealPath() + "/*";
  }

  private void writeHooks() throws IOException {
    write(
        "hooks.mjs",
        """
        import './helper.mjs';
        const asked = [];
        export function resolve(specifier, context, next) {
          asked.push(specifier.split('/').pop());
          if (specifier === 'alias') return { url: new URL('aliased.mjs', import.meta.url).href, shortCircuit: true };
          if (specifier === 'asked') return { url: `data:text/javascript,export default '${asked}'`, shortCircuit: true };
          return next(specifier, context);
        }
        """);
    touch("helper.mjs", "aliased.mjs", "plugin.mjs");
  }

  @Test
  void seesRegisteredHooksAndWhatPassesThem() throws Exception {
    writeHooks();
    write(
        "main.mjs",
        """
        import { register } from 'node:module';
        register(process.argv[2], import.meta.url);
        for (const name of process.argv.slice(3)) console.log('>', (await import(name)).default);
        """);

    Run run = check("main.mjs --from-traced", "main.mjs ./hooks.mjs ./plugin.mjs alias asked");

    assertThat(run.out().lines())
        .containsExactly("aliased.mjs", "helper.mjs", "hooks.mjs", "plugin.mjs");
    assertThat(run.err().contains("cannot see the importer")).isEqualTo(major < 24);
  }

  @Test
  void seesHooksGivenByAFlag() throws Exception {
    writeHooks();
    write(
        "main.mjs",
        "for (const name of process.argv.slice(2)) console.log('>', (await import(name)).default);");

    Run run = check("main.mjs", "--loader ./hooks.mjs main.mjs ./plugin.mjs alias asked");

    assertThat(run.out().lines())
        .containsExactly("aliased.mjs", "helper.mjs", "hooks.mjs", "plugin.mjs");
  }

  @Test
  void runsTheProgramsOwnPreloadsAsOftenAsNodeDoes() throws Exception {
    write("first.cjs", "require('fs').writeSync(1, '> preloaded\\n');");
    write("main.cjs", "if (process.argv[2]) require('module').register('data:text/javascript,');");

    assertThat(check("main.cjs first.cjs", "-r ./first.cjs main.cjs").err()).contains(COMPLETE);
    assertThat(check("main.cjs first.cjs", "-r ./first.cjs main.cjs hooks").err())
        .contains(COMPLETE);
  }

  @Test
  void seesWhatARequiredEsModuleImports() throws Exception {
    write("main.cjs", "console.log('>', require(process.argv[2]).word);");
    write("a.mjs", "export * from './b.mjs';");
    write("b.mjs", "export * from 'linked';");
    write("store/package.json", "{\"exports\": \"./c.mjs\"}");
    write("store/c.mjs", "export const word = 'deep';");
    Files.createDirectory(app.resolve("node_modules"));
    Files.createSymbolicLink(app.resolve("node_modules/linked"), Path.of("../store"));

    assertThat(check("main.cjs --from-traced", "main.cjs ./a.mjs").out().lines())
        .containsExactly(
            "a.mjs", "b.mjs", "node_modules/linked", "store/c.mjs", "store/package.json");
  }

  @Test
  void seesEveryWayToReadAFile() throws Exception {
    touch("tree/a", "tree/deep/b", "some/kept", "some/skipped", "single", "stream", "vars", "flag");
    touch("data.db", "found/a.txt", "found/b.md", "found/c.css", "found/unused");
    write(
        "main.mjs",
        """
        import fs from 'node:fs';
        const [tree, some, single, stream, vars, db, ...patterns] = process.argv.slice(2);
        const out = fs.mkdtempSync('out');
        fs.cpSync(tree, out + '/1', { recursive: true });
        await fs.promises.cp(some, out + '/2', { recursive: true, filter: async (name) => !name.endsWith('ped') });
        fs.cpSync(single, out + '/3');
        console.log('>', fs.readdirSync(out, { recursive: true }).sort().join());
        console.log('>', new fs.ReadStream(stream).resume().constructor === fs.ReadStream);
        process.loadEnvFile(vars);
        if (fs.glob) {
          new (await import('node:sqlite')).DatabaseSync(db).close();
          console.log('>', fs.globSync(patterns[0]));
          for await (const file of fs.promises.glob(patterns[1], { withFileTypes: true })) console.log('>', file.name);
          fs.glob(patterns[2], { cwd: patterns[0].slice(0, 5) }, (error, files) => console.log('>', files));
        }
        """);
    List<String> lacking =
        new ArrayList<>(
            List.of("flag", "single", "some/kept", "stream", "tree/a", "tree/deep/b", "vars"));
    if (major >= 22) {
      lacking.addAll(List.of("data.db", "found/a.txt", "found/b.md", "found/c.css"));
    }

    Run run =
        check(
            "main.mjs",
            "--env-file=flag main.mjs tree some single stream vars data.db found/*.txt found/*.md *.css");

    assertThat(run.out().lines()).containsExactlyInAnyOrderElementsOf(lacking);
  }

  @Test
  void seesProbesInEachForm() throws Exception {
    touch("a", "b", "c", "d", "listed/x");
    write(
        "main.cjs",
        """
        const fs = require('fs'), [a, b, c, d, listed] = process.argv.slice(2);
        console.log('>', fs.existsSync(a), fs.statSync(b).size, fs.readdirSync(listed));
        fs.promises.access(c).then(() => require('util').promisify(fs.lstat)(d));
        """);

    assertThat(check("main.cjs", "--frozen-intrinsics main.cjs a b c d listed").out().lines())
        .containsExactly("a", "b", "c", "d", "listed/");
    assertThat(check("main.cjs", "main.cjs a b c d listed").out().lines())
        .containsExactly("a", "b", "c", "d", "listed/");
  }

  @Test
  void followsScriptsThatAShellStarts() throws Exception {
    write("job.cjs", "require('fs').readFileSync(process.argv[2]); console.log('> job');");
    write("later.mjs", "console.log('> later');");
    touch("input");
    write(
        "main.cjs",
        """
        const { exec, execSync } = require('child_process');
        const [job, input, later] = process.argv.slice(2);
        execSync(`true && "${process.execPath}" ${job} ${input}`, { stdio: 'inherit' });
        exec(`"${process.execPath}" ${later}`, { env: {} }).stdout.pipe(process.stdout);
        """);

    assertThat(check("main.cjs --from-traced", "main.cjs job.cjs input later.mjs").out().lines())
        .containsExactly("input", "job.cjs", "later.mjs");
  }

  @Test
  void watchesUnderThePermissionModelAndAllowsNothingMore() throws Exception {
    touch("plugin.mjs", "input");
    write(
        "main.mjs",
        """
        import fs from 'node:fs';
        await import(process.argv[2]);
        fs.readFileSync(process.argv[3]);
        try { fs.writeFileSync('output', ''); } catch (error) { console.log('>', error.code); }
        """);
    write(
        "start.cjs",
        "require('child_process').spawnSync(process.execPath, process.argv.slice(2), { stdio: 'inherit' });");
    String restricted = permission() + " main.mjs ./plugin.mjs input";

    Run run = check("main.mjs", restricted);

    assertThat(run.err()).contains("> ERR_ACCESS_DENIED");
    assertThat(run.out().lines()).containsExactly("input", "plugin.mjs");
    assertThat(check("main.mjs start.cjs", "start.cjs " + restricted).out()).isEqualTo(run.out());
  }

  @Test
  void saysThatItCannotSeeARestrictedNodeBehindAShell() throws Exception {
    write("job.cjs", "console.log('> job');");
    write(
        "main.cjs",
        """
        const words = [process.execPath, ...process.argv.slice(2)].map((word) => `"${word}"`);
        process.stdout.write(require('child_process').execSync(words.join(' ')));
        """);

    Run run = check("main.cjs", "main.cjs " + permission() + " job.cjs");

    assertThat(run.err()).contains("check cannot see", "--permission").doesNotContain(COMPLETE);
    if (major >= 22) {
      String script = NodeBinary.version(major) + " --permission job.cjs";
      assertThat(Run.nodetrace(app, "check", "job.cjs", "--", "sh", "-c", script).err())
          .contains("> job", "nothing was checked: check cannot see");
    }
  }

  /** Yarn loads another file of this package if it is given Node's conditions. */
  @Test
  void runsAYarnPlugAndPlayProject() throws Exception {
    write("package.json", "{\"devDependencies\": {\"dual\": \"file:./dual\"}}");
    write(
        ".yarnrc.yml",
        """
        enableGlobalCache: false
        enableImmutableInstalls: false
        enableMirror: false
        enableNetwork: false
        enableTelemetry: false
        globalFolder: .yarn/global
        nodeLinker: pnp
        """);
    touch("yarn.lock", "input", "test-input");
    write(
        "dual/package.json",
        """
        {"name": "dual", "version": "1.0.0", "exports": {"module-sync": "./sync.mjs", "default": "./index.js"}}
        """);
    write("dual/sync.mjs", "export { default } from './index.js';");
    write("dual/index.js", "module.exports = 'from the zip';");
    write(
        "main.js",
        "console.log('>', require(process.argv[2])); require('fs').readFileSync(process.argv[3]);");
    write("test.js", "require('fs').readFileSync('test-input'); require('./main.js');");
    String yarn = "--package=@yarnpkg/cli-dist@4.18.1";
    Run.of(
            app,
            "npx",
            "--yes",
            "--ignore-scripts",
            "--no-update-notifier",
            "--prefer-offline",
            yarn,
            "yarn",
            "install")
        .succeeded();

    Run run = check("main.js --from-traced", "-r ./.pnp.cjs test.js dual input");

    assertThat(run.out().lines())
        .satisfiesExactly(
            zip -> assertThat(zip).matches("\\.yarn/cache/dual-.*\\.zip"),
            input -> assertThat(input).isEqualTo("input"));
  }
}
