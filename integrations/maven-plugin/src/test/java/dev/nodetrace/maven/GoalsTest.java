package dev.nodetrace.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.maven.plugin.MojoFailureException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The goals, in a module that is not this JVM's working directory. */
class GoalsTest {
  private static final List<String> MAIN = List.of("main.js");

  private Folder module;

  @BeforeEach
  void makeModule(@TempDir Path folder) throws IOException {
    module = new Folder(folder.toRealPath());
  }

  private Goal build() {
    return Goal.build(module.root());
  }

  private static void assertFails(Goal goal, String message) {
    assertThatThrownBy(goal::run)
        .isInstanceOf(MojoFailureException.class)
        .hasMessageContaining(message);
  }

  @Test
  void withNoParameterPackageJsonNamesTheEntryAndTheOutputIsInTarget() throws Exception {
    module
        .file("package.json", "{\"main\": \"main.js\"}")
        .file("main.js", "")
        .file("unused.js", "");

    Goal goal = build().run();

    assertThat(module.packed("target/nodetrace")).containsExactly("main.js", "package.json");
    assertThat(goal.infos).hasSize(3).first().asString().startsWith("Wrote 2 files");
    assertThat(goal.infos.get(2)).contains("Not packed", "unused.js");
    assertThat(goal.warnings).isEmpty();
  }

  @Test
  void localFilesStayHome() throws Exception {
    module
        .file("package.json", "{\"main\": \"main.js\"}")
        .file("main.js", "require('fs').readFileSync(process.env.PAGE)")
        .file(".gitignore", "notes/")
        .file("notes/todo.txt", "")
        .file("backups/prod.sql.gz", "")
        .file("pages/home.html", "");

    build().run();

    assertThat(module.packed("target/nodetrace"))
        .containsExactly("main.js", "package.json", "pages/home.html");
  }

  @Test
  void outputWithAnAddedFileIsReplacedOnlyByForce() throws Exception {
    module.file("main.js", "");
    build().with("entries", MAIN).run();
    module.file("target/nodetrace/.env", "KEY=1");

    assertFails(build().with("entries", MAIN), "added or changed: .env");
    build().with("entries", MAIN).with("force", true).run();

    assertThat(module.packed("target/nodetrace")).containsExactly("main.js");
  }

  @Test
  void pathsStartAtTheModuleAndGlobsAtTheBase() throws Exception {
    module.file("js/main.js", "").file("js/views/a.html", "");

    build()
        .with("base", "js")
        .with("entries", List.of("js/main.js"))
        .with("include", List.of("views/**"))
        .with("out", "target/a")
        .with("zip", "target/a.zip")
        .run();

    assertThat(module.packed("target/a"))
        .containsExactly("main.js", "views/a.html")
        .isEqualTo(module.packed("target/a.zip"));
  }

  @Test
  void theProgramMayStartInTheModuleBelowTheBase() throws Exception {
    module.file("shared/a.js", "require('fs').readFileSync('data.txt');").file("m/data.txt", "");

    Goal.build(module.path("m"))
        .with("base", "..")
        .with("entries", List.of("../shared/a.js"))
        .run();

    assertThat(module.packed("m/target/nodetrace")).containsExactly("m/data.txt", "shared/a.js");
  }

  @Test
  void aModuleMayBeReachedThroughALink() throws Exception {
    module.file("real/js/main.js", "");
    Path link = Files.createSymbolicLink(module.path("link"), Path.of("real"));

    Goal.build(link).with("base", link + "/js").with("entries", List.of("js/main.js")).run();

    assertThat(module.packed("real/target/nodetrace")).containsExactly("main.js");
  }

  @Test
  void eachFunctionGetsAnArchiveAndNoFolderIsWritten() throws Exception {
    module
        .file("a.js", "")
        .file("b.js", "")
        .file("b.txt", "")
        .file(
            "nodetrace.json",
            """
            {"functions": {"a": {"entries": ["a.js"]}, "b": {"entries": ["b.js"], "include": ["b.txt"]}}}
            """);

    build().with("zip", "target/zips").run();

    assertThat(module.packed("target")).containsExactly("zips/a.zip", "zips/b.zip");
    assertThat(module.packed("target/zips/a.zip")).containsExactly("a.js");
    assertThat(module.packed("target/zips/b.zip")).containsExactly("b.js", "b.txt");
  }

  @Test
  void aParameterWinsOverTheFileAndAListAddsToIt() throws Exception {
    module
        .file("main.js", "require('gone');")
        .file("a.txt", "")
        .file("b.txt", "")
        .file(
            "nodetrace.json",
            """
            {"entries": ["main.js"], "strict": true, "include": ["a.txt"]}
            """);

    assertFails(build(), "--strict met 1 warning");
    assertThat(module.path("target")).doesNotExist();

    build().with("strict", false).with("include", List.of("b.txt")).run();
    assertThat(module.packed("target/nodetrace")).containsExactly("a.txt", "b.txt", "main.js");
  }

  @Test
  void aWarningIsOneMessageWithItsPlaceAndSource() throws Exception {
    module.file("main.js", "\n  require('gone');");

    assertThat(build().with("entries", MAIN).run().warnings)
        .singleElement()
        .asString()
        .startsWith(module.path("main.js") + ":2:11: warning UNRESOLVED_MODULE: ")
        .contains("\n  2 | ", "require('gone');")
        .hasLineCount(3);
    assertThat(build().with("entries", MAIN).with("quiet", true).run().warnings).isEmpty();
  }

  @Test
  void anAcceptedWarningPassesStrictAndIsNoWarningInTheLog() throws Exception {
    module
        .file("main.js", "require('gone');")
        .file(
            "nodetrace.json",
            """
            {"accept": [{"code": "UNRESOLVED_MODULE", "file": "main.js", "reason": "The host has it."}]}
            """);

    Goal goal = build().with("entries", MAIN).with("strict", true).with("verbose", true).run();

    assertThat(goal.warnings).isEmpty();
    assertThat(goal.infos.get(0))
        .startsWith(module.path("main.js") + ":1:9: notice UNRESOLVED_MODULE");
  }

  @Test
  void foreignOutputIsReplacedOnlyByForce() throws Exception {
    module.file("main.js", "").file("mine/notes.txt", "");

    assertFails(build().with("entries", MAIN).with("out", "mine"), "mine");
    assertThat(module.packed("mine")).containsExactly("notes.txt");

    build().with("entries", MAIN).with("out", "mine").with("force", true).run();
    assertThat(module.packed("mine")).containsExactly("main.js");
  }

  @Test
  void theLimitItselfPassesAndTheTableIsLoggedAlsoAboveIt() throws Exception {
    module.file("main.js", ";".repeat(1000));
    Goal.size(module.root()).with("entries", MAIN).with("limit", "1kB").run();

    Goal over = Goal.size(module.root()).with("entries", MAIN).with("limit", "999");

    assertFails(over, "1000 bytes is 1 B over the limit of 999");
    assertThat(over.infos)
        .startsWith("1000 bytes total")
        .anyMatch(line -> line.endsWith("(own files)"));
  }

  @Test
  void skipReadsAndWritesNothing() throws Exception {
    module.file("nodetrace.json", "broken");

    assertThat(build().with("skip", true).run().infos).containsExactly("Skipping nodetrace:build");
    assertThat(module.path("target")).doesNotExist();
  }

  @Test
  void aModuleWithNoProgramIsSkipped() throws Exception {
    String skipped = "shop: Skipping nodetrace:build, since the module has no Node program";

    assertThat(build().with("module", "shop").run().infos).containsExactly(skipped);
    assertThat(
            build()
                .with("module", "shop")
                .with("packaging", "pom")
                .with("base", "js")
                .with("entries", List.of("js/*.js"))
                .run()
                .infos)
        .containsExactly(skipped);
    assertFails(
        build().with("packaging", "jar").with("base", "js").with("entries", MAIN),
        "is not a folder");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      package.json   | {"main": "main.js"}
      package.json   | {"scripts": {"start": "node main.js"}}
      nodetrace.json | {"entries": ["main.js"]}
      """)
  void aFileInTheBaseNamesTheProgramAndPathsStillStartAtTheModule(String name, String text)
      throws Exception {
    module.file("js/" + name, text).file("js/main.js", "require('./lib')").file("js/lib.js", "");

    build().with("base", "js").with("out", "target/out").with("cache", "target/cache").run();

    assertThat(module.packed("target/out")).contains("lib.js", "main.js");
    assertThat(module.path("target/cache")).isDirectory();
    assertThat(module.path("js/target")).doesNotExist();
  }

  @Test
  void theOptionsBesideThePomHoldForAProgramInTheBase() throws Exception {
    module
        .file("nodetrace.json", "{\"ignore\": [\"lib.js\"]}")
        .file("js/package.json", "{\"main\": \"main.js\"}")
        .file("js/main.js", "require('./lib')")
        .file("js/lib.js", "");

    build().with("base", "js").run();

    assertThat(module.packed("target/nodetrace")).containsExactly("main.js", "package.json");
  }

  @Test
  void theManifestToCompareWithLiesBesideThePom() throws Exception {
    module.file("js/package.json", "{\"main\": \"main.js\"}").file("js/main.js", "");

    assertThatThrownBy(
            () -> Goal.size(module.path("")).with("base", "js").with("against", "old.json").run())
        .hasMessageContaining(module.path("old.json").toString());
  }

  @Test
  void anArchiveIsAttachedByItsNameOrByTheClassifier() throws Exception {
    module
        .file("main.js", "")
        .file(
            "nodetrace.json",
            """
            {"functions": {"a": {"entries": ["main.js"]}, "b": {"entries": ["main.js"]}}}""");
    Goal one = build().with("entries", MAIN).with("zip", "target/function.zip");
    Goal each = build().with("zip", "target/zips");

    assertThat(one.classifiersAttached()).containsExactly("function");
    assertThat(one.with("classifier", "lambda").classifiersAttached()).containsExactly("lambda");
    assertThat(each.classifiersAttached()).containsExactlyInAnyOrder("a", "b");
    assertThat(each.with("classifier", "lambda").classifiersAttached())
        .containsExactlyInAnyOrder("lambda-a", "lambda-b");
  }

  @Test
  void anUnchangedOutputIsLeftUntouched() throws Exception {
    module.file("main.js", "1");
    Goal goal =
        build().with("entries", MAIN).with("out", "target/a").with("zip", "target/a.zip").run();
    List<Path> outputs = List.of(module.path("target/a/main.js"), module.path("target/a.zip"));
    FileTime longAgo = FileTime.fromMillis(0);
    for (Path output : outputs) {
      Files.setLastModifiedTime(output, longAgo);
    }

    goal.run();
    assertThat(outputs)
        .allSatisfy(output -> assertThat(Files.getLastModifiedTime(output)).isEqualTo(longAgo));

    module.file("main.js", "2");
    goal.run();
    assertThat(outputs)
        .allSatisfy(output -> assertThat(Files.getLastModifiedTime(output)).isNotEqualTo(longAgo));
  }

  @Test
  void badInputIsNamed() throws Exception {

    assertFails(build().with("entries", MAIN), "cannot find the entry main.js");
    assertFails(build().with("ignore", Arrays.asList("a", null)), "item 2 of <ignore> is empty");
    assertFails(
        Goal.size(module.root()).with("entries", MAIN).with("limit", "big"),
        "must be a size such as 250MB");

    module.file("nodetrace.json", "{\n  \"strikt\": true}");
    assertFails(build(), "nodetrace.json:2:3: unknown key \"strikt\"");
  }

  @Test
  void modulesThatRunAtOnceKeepTheirOwnOptionsHooksAndLogs() throws Exception {
    int count = 6;
    CyclicBarrier start = new CyclicBarrier(count);
    List<Callable<Goal>> builds = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Folder own =
          new Folder(module.path("m" + i))
              .file(
                  "main.js",
                  "require('./lang/' + process.env.ID); require('alias'); require('gone');")
              .file("own" + i + ".js", "")
              .file(
                  "hooks.js",
                  "exports.resolve = (id, from, next) => next(id === 'alias' ? './own%d.js' : id, from);"
                      .formatted(i));
      for (int lang = 0; lang < count; lang++) {
        own.file("lang/" + lang + ".js", "");
      }
      Goal goal =
          Goal.build(own.root())
              .with("entries", MAIN)
              .with("env", Map.of("ID", String.valueOf(i)))
              .with("hooks", "hooks.js")
              .with("cache", "../cache");
      builds.add(
          () -> {
            start.await();
            return goal.run();
          });
    }

    ExecutorService threads = Executors.newFixedThreadPool(count);
    try {
      List<Future<Goal>> done = threads.invokeAll(builds);
      for (int i = 0; i < count; i++) {
        assertThat(done.get(i).get().warnings)
            .singleElement()
            .asString()
            .startsWith(module.path("m" + i + "/main.js") + ":1:");
        assertThat(module.packed("m" + i + "/target/nodetrace"))
            .containsExactly("lang/" + i + ".js", "main.js", "own" + i + ".js");
      }
    } finally {
      threads.shutdown();
    }
  }
}
