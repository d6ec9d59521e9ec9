package dev.nodetrace.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code check} with no command, which packs the program and tries the output. */
@DisabledOnOs(OS.WINDOWS)
class CheckOutputTest {
  private static final String SERVER =
      """
      const fs = require('fs');
      const server = require('http').createServer((request, response) => {
        const url = decodeURIComponent(request.url);
        if (url.startsWith('/to/')) return response.writeHead(302, { location: url.slice(4) }).end();
        if (url === '/silent') return;
        fs.readFile('views/' + url.slice(1) + '.html', (error, page) => response.writeHead(error ? 404 : 200).end(page));
      });
      """;
  private static final String LISTEN = "server.listen(process.env.PORT, '127.0.0.1');";

  @TempDir Path app;
  @TempDir Path scratch;

  @BeforeEach
  void createProject() throws IOException {
    NodeBinary.any();
    write("package.json", "{\"name\": \"shop\", \"scripts\": {\"start\": \"node main.js\"}}");
    write("main.js", SERVER + LISTEN);
    write("views/home.html", "");
  }

  private void write(String name, String text) throws IOException {
    Run.write(app, name, text);
  }

  private Run check(String... arguments) throws Exception {
    return checkWith(NodeBinary.any(), arguments);
  }

  private Run checkWith(Path node, String... arguments) throws Exception {
    Path temporary = Files.createDirectories(scratch.resolve("tmp"));
    List<String> environment =
        List.of(
            "PATH=" + node.getParent() + ":" + app + "/node_modules/.bin:" + System.getenv("PATH"),
            "JDK_JAVA_OPTIONS=-Djava.io.tmpdir=" + temporary,
            "SCRATCH=" + scratch);
    Run run =
        Run.nodetrace(
            environment, app, Stream.concat(Stream.of("check"), Stream.of(arguments)).toArray());
    if (run.status() != 137) {
      assertThat(temporary).isEmptyDirectory();
    }
    return run;
  }

  private static void assertFails(Run run, String... said) {
    assertThat(run.status()).as(run.err()).isEqualTo(1);
    assertThat(run.out() + run.err()).contains(said).doesNotContain("The output runs");
  }

  @Test
  void aServerIsAskedForEachPath() throws Exception {
    write("views/a b c.html", "");

    Run run = check("--request", "/home", "--request", "/a%20b c");

    assertThat(run.succeeded()).isEqualTo("The output runs.\n");
    assertThat(run.err())
        .contains("Starting npm start", "GET /home answered 200", "b c answered 200");
    assertFails(check("--request", "/home", "--request", "/none"), "GET /none answered 404");
  }

  @Test
  void aFunctionFindsItsOwnFilesAsOnLambda() throws Exception {
    write("main.js", "require('lib/db')");
    write("lib/db.js", "");

    check("--node-version", "nodejs22.x").succeeded();
  }

  @Test
  void aServerThatIsAskedNothingIsStopped() throws Exception {
    assertThat(check().err()).contains("npm start listened, and was stopped");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          it ignores PORT      | server.listen(0, '127.0.0.1')
          another port opens   | require('http').createServer((_, r) => r.writeHead(404).end()).listen(0, '127.0.0.1', () => setTimeout(() => server.listen(0, '127.0.0.1'), 1500))
          it is a cluster      | const cluster = require('cluster'); cluster.isPrimary ? cluster.fork() : server.listen(process.env.PORT, '127.0.0.1')
          it becomes a daemon  | process.send ? server.listen(0, '127.0.0.1') : require('child_process').fork(__filename, { detached: true }).on('spawn', () => process.exit())
          """)
  void thePortIsFound(String shape, String listen) throws Exception {
    write("main.js", SERVER + listen);

    check("--request", "/home").succeeded();
  }

  @Test
  void aServerMayListenOnIpv6Alone() throws Exception {
    try {
      new ServerSocket(0, 1, InetAddress.getAllByName("::1")[0]).close();
    } catch (IOException none) {
      Assumptions.abort("this machine has no ::1");
    }
    write("main.js", SERVER + "server.listen(0, '::1')");

    check("--request", "/home").succeeded();
  }

  @Test
  void aRedirectIsFollowedOnlyWithinTheServer() throws Exception {
    Run run = check("--request", "/to//home", "--request", "/to/http://127.0.0.1:1/home");

    run.succeeded();
    assertThat(run.err())
        .contains("answered 302, then /home answered 200", "127.0.0.1:1/home answered 302\n");
    assertFails(check("--request", "/to//none"), "then /none answered 404");
  }

  @Test
  void aProgramThatEndsIsJudgedByItsStatus() throws Exception {
    write(
        "main.js", "process.exit(process.env.NODE_ENV === 'production' ? process.env.STATUS : 9)");

    assertThat(check("--env", "STATUS=0").succeeded()).isEqualTo("The output runs.\n");
    assertFails(check("--env", "STATUS=3"), "npm start exited with status 3");
    assertFails(check("--env", "STATUS=0", "--request", "/"), "ended before it was asked");
  }

  @Test
  void aCrashCountsWhereTheShellHidesIt() throws Exception {
    write("main.js", "throw new Error('broken')");

    assertFails(check("--start", "node main.js &"), "main.js died of an exception");
  }

  @Test
  void aCommandThatStartsNoNodeProvesNothing() throws Exception {
    assertFails(check("--start", "true || node main.js", "main.js"), "nothing was checked");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"NODE_OPTIONS='-r ./first.js' node main.js", "node --env-file=flags.txt main.js"})
  void aCommandKeepsItsOwnNodeOptionsAndIsWatched(String command) throws Exception {
    write("flags.txt", "NODE_OPTIONS='-r ./first.js'");
    write("first.js", "console.log('first ran')");
    write("main.js", "require('fs').existsSync('views/home.html')");

    assertFails(
        check("--start", command, "--ignore", "views/*"),
        "first ran",
        "views/home.html is lacking");
  }

  @Test
  void theStartScriptRunsAsUnderAPackageManager() throws Exception {
    write(
        "package.json",
        """
        {"name": "shop", "config": {"size": 3}, "scripts": {
          "prestart": "echo before # a comment", "start": "node main.js"}}
        """);
    write(
        "main.js",
        "console.log(process.env.npm_package_name, process.env.npm_package_config_size)");

    assertThat(check().err()).contains("before\nshop 3\n");
  }

  @Test
  void aCommandOfTheCheckoutIsNotOnThePath() throws Exception {
    write("node_modules/.bin/only-here", "#!/bin/sh\n");
    assertThat(app.resolve("node_modules/.bin/only-here").toFile().setExecutable(true)).isTrue();
    write("main.js", "require('child_process').execSync(process.env.TOOL)");

    assertFails(check("--env", "TOOL=only-here", "--ignore", "node_modules"), "not found");
  }

  @Test
  void waitsHaveAnEnd() throws Exception {
    assertFails(check("--request", "/silent", "--timeout", "4"), "got no answer in 4 s");

    write("main.js", "setInterval(() => {}, 1000)");

    assertFails(check("--request", "/", "--timeout", "1"), "listened on no port within 1 s");
    assertThat(check().err()).contains("kept running with no port");
  }

  @Test
  void severalCommandsShareOneOutput() throws Exception {
    write("migrate.js", "require('fs').writeFileSync('views/made.html', '')");
    write("broken.js", "process.exit(4)");

    check("--start", "node main.js", "--start", "node migrate.js", "--request", "/made")
        .succeeded();
    assertFails(
        check("--start", "node main.js", "--start", "node broken.js"),
        "node broken.js exited with status 4");
    assertThat(app.resolve("views/made.html")).doesNotExist();
  }

  @Test
  void eachFunctionIsLoadedWithWhatItsHostSupplies() throws Exception {
    write("node_modules/@host/sdk/index.js", "require('fs').readFileSync(__filename)");
    write("a.mjs", "import '@host/sdk/index.js'; export const handler = () => {};");
    write("b.js", "require('./words.json')");
    write("words.json", "{}");
    write(
        "nodetrace.json",
        """
        {"version": 1, "external": ["@host/*"],
         "functions": {"a": {"entries": ["a.mjs"]}, "b": {"entries": ["b.js"]}}}
        """);

    Run run = check();

    assertThat(run.succeeded()).isEqualTo("All 2 outputs run.\n");
    assertThat(run.err()).doesNotContain("warning");
    assertFails(check("--ignore", "words.json"), "words.json is lacking", "in b, node b.js exited");
  }

  @Test
  void eachWayOfMissingAFileIsSeen() throws Exception {
    eachWayOfMissingAFileIsSeen(NodeBinary.any());
  }

  @Tag("packages")
  @ParameterizedTest
  @ValueSource(ints = {20, 22, 24, 26})
  void eachNodeShowsTheSame(int major) throws Exception {
    eachWayOfMissingAFileIsSeen(NodeBinary.version(major));
  }

  private void eachWayOfMissingAFileIsSeen(Path node) throws Exception {
    List<String> names =
        List.of("x/child.js", "x/imported.mjs", "x/it's.txt", "x/probed.txt", "x/required.js");
    for (String name : names) {
      write(name, "");
    }
    write(
        "main.js",
        """
        const fs = require('fs');
        require('child_process').spawnSync(process.execPath, ['x/child.js']);
        import('./x/imported.mjs').catch(() => {});
        fs.readFile("x/it's.txt", () => {});
        fs.existsSync('x/probed.txt');
        fs.existsSync('x/nowhere.txt');
        try { require('./x/required') } catch {}
        """);

    Run run = checkWith(node, "--ignore", "x/*");

    assertFails(run, "lacks 5 files");
    assertThat(run.out().lines())
        .containsExactlyElementsOf(
            names.stream()
                .map(name -> name + " is lacking: remove or narrow --ignore 'x/*'")
                .toList());
    checkWith(node, "--ignore", "x/*", "--accept", "MISSING_FILE:x/*").succeeded();
  }

  @Test
  void theFlagThatIsOfferedMendsIt() throws Exception {
    write(".gitignore", "extra/");
    write("extra/it's [1].txt", "");
    write("name.txt", "extra/it's [1].txt");
    write(
        "main.js",
        "const fs = require('fs'); fs.readFileSync(fs.readFileSync('name.txt', 'utf8'))");

    assertThat(check("--write").out())
        .isEqualTo("extra/it's [1].txt is lacking: add --include 'extra/it'\\''s \\[1\\].txt'\n");
    check().succeeded();
  }

  @Test
  void whatIsPrivateIsNeverOffered() throws Exception {
    List<String> names =
        List.of(
            ".env", "backups/prod.sql", "config/local.json", "sessions/a.json", "uploads/me.jpg");
    for (String name : names) {
      write(name, "x");
    }
    write("uploads/other.jpg", "");
    write(".gitignore", ".env\nconfig/local.json\n");
    write("names.txt", String.join(" ", names));
    write(
        "main.js",
        """
        const fs = require('fs');
        fs.readdir('uploads', () => {});
        for (const name of fs.readFileSync('names.txt', 'utf8').split(' ')) fs.readFile(name, () => {});
        process.exitCode = process.env.STATUS;
        """);

    for (String status : List.of("0", "1")) {
      Run run = check("--quiet", "--write", "--env", "STATUS=" + status);

      assertThat(run.status()).hasToString(status);
      assertThat(run.out() + run.err()).contains(names).doesNotContain("--include", "other.jpg");
    }
    assertThat(app.resolve("nodetrace.json")).doesNotExist();
  }

  @Test
  void aDevelopmentPackageCountsOnlyIfTheProgramFails() throws Exception {
    write("package.json", "{\"devDependencies\": {\"pretty\": \"1\"}}");
    write("pnpm-lock.yaml", "");
    write("node_modules/pretty/package.json", "{}");
    write("node_modules/pretty/index.js", "");
    write("tries.js", "try { require(process.argv[2]) } catch {}");
    write("needs.js", "require(process.argv[2])");

    check("--start", "node tries.js pretty").succeeded();
    assertFails(check("--start", "node needs.js pretty"), "run pnpm add --save-prod pretty");
  }

  @Test
  void aListedFolderThatLacksAFileIsAWarning() throws Exception {
    write("views/other.html", "");
    write("main.js", "require('fs').readdirSync('views')");

    Run run = check("--ignore", "views/other.html");

    run.succeeded();
    assertThat(run.err()).contains("warning: views/other.html is not packed");

    write(
        "main.js",
        "fs = require('fs'); fs.readdirSync('views'); fs.writeFileSync('views/new', '')");

    assertThat(check("--ignore", "views/other.html").err()).doesNotContain("warning");
  }

  @Test
  void aFolderThatIsLackingAsAWholeIsNamedWithItsFiles() throws Exception {
    write(".gitignore", "extra/");
    for (String name : List.of("a.txt", "b.txt", "c.txt", "deep/d.txt", "db.json")) {
      write("extra/" + name, "");
    }
    write("main.js", "require('fs').readdirSync(Buffer.from('ZXh0cmE=', 'base64'))");

    assertFails(
        check("--write", "--keep", "lean"),
        "extra/a.txt is lacking",
        "extra/deep/d.txt is lacking");

    assertThat(Run.nodetrace(app, "print").succeeded())
        .contains("extra/a.txt", "extra/deep/d.txt")
        .doesNotContain("db.json");
  }

  @Test
  void aPathOfTheCheckoutLeadsToTheOutput() throws Exception {
    write("root.txt", app.toRealPath().toString());
    write("data.txt", "as it was");
    write(
        "main.js",
        """
        const fs = require('fs');
        const root = fs.readFileSync('root.txt', 'utf8');
        fs.writeFileSync(root + '/data.txt', 'changed');
        fs.rmSync(root + '/main.js');
        fs.readFileSync(root + '/views/home.html');
        """);

    assertFails(check("--ignore", "views"), "views/home.html is lacking", "outside the output");
    assertThat(app.resolve("data.txt")).hasContent("as it was");
    assertThat(app.resolve("main.js")).exists();
  }

  /** The program sends the signal itself, once all its processes are there. */
  @ParameterizedTest
  @ValueSource(strings = {"none", "SIGTERM", "SIGKILL"})
  void noProcessIsLeft(String signal) throws Exception {
    write(
        "main.js",
        """
        const { execSync, fork, spawn } = require('child_process');
        const parentOf = (pid) => Number(execSync(`ps -o ppid= -p ${pid}`));
        const isJava = (pid) => /java/.test(execSync(`ps -o comm= -p ${pid}`));
        process.on('SIGTERM', () => {});
        setInterval(() => {}, 1000);
        if (process.send) {
          const orphan = execSync('sleep 600 >/dev/null 2>&1 & echo $!');
          process.send([process.pid, Number(orphan), spawn('sleep', ['600'], { detached: true }).pid]);
        } else {
          fork(__filename, { detached: true }).on('message', (pids) => {
            require('fs').writeFileSync(process.env.SCRATCH + '/pids', [process.pid, ...pids].join('\\n'));
            if (process.env.SIGNAL === 'none') return require('net').createServer().listen(process.env.PORT, '127.0.0.1');
            let checker = process.pid;
            while (!isJava(checker)) checker = parentOf(checker);
            process.kill(checker, process.env.SIGNAL);
          });
        }
        """);

    check("--env", "SIGNAL=" + signal, "--timeout", "600");

    List<String> ids = Files.readAllLines(scratch.resolve("pids"));
    assertThat(ids).hasSize(4);
    for (String id : ids) {
      ProcessHandle process = ProcessHandle.of(Long.parseLong(id)).orElse(null);
      // A process that has ended has no command, also where nobody has collected it yet.
      for (int i = 0; i < 600 && process != null && process.info().command().isPresent(); i++) {
        TimeUnit.MILLISECONDS.sleep(100);
      }
      assertThat(process == null || process.info().command().isEmpty()).as(id).isTrue();
    }
  }
}
