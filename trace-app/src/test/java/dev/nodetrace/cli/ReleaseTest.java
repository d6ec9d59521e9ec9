package dev.nodetrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What each release accepted, answered and stored still works. src/test/releases has the record.
 */
@ParameterizedClass(name = "{0}")
@MethodSource("releases")
class ReleaseTest {
  private static final Path RELEASES = Path.of("src/test/releases");

  private final Path release;
  private Project project;

  ReleaseTest(Path release) {
    this.release = release;
  }

  static List<Path> releases() throws IOException {
    return filesIn(RELEASES).stream().filter(it -> Files.exists(it.resolve("commit"))).toList();
  }

  @BeforeEach
  void copyTheProject(@TempDir Path folder) throws IOException {
    project = new Project(folder);
    copy(RELEASES.resolve("project"), "");
  }

  @Test
  void everyFlagIsStillOffered() throws IOException {
    List<String> flags = Files.readAllLines(release.resolve("flags.txt"));

    assertThat(flags)
        .isNotEmpty()
        .allSatisfy(
            line -> {
              String[] commandAndFlag = line.split(" ", 2);
              assertThat(project.run(commandAndFlag[0] + " --help").out())
                  .containsPattern("(?m)^  " + commandAndFlag[1] + "\\s");
            });
  }

  @Test
  void everyCommandAnswersAsItDid() throws Exception {
    String[] answers = Files.readString(release.resolve("answers.txt")).split("(?m)^\\$ ", -1);
    assertThat(answers).hasSizeGreaterThan(20);

    for (String answer : List.of(answers).subList(1, answers.length)) {
      String[] parts = answer.split("\n", 3);
      String command = parts[0];
      String recorded = parts[2].strip();
      Project.Outcome now = project.run(command);
      String printed = now.out().replace(project.path("").toString(), "PROJECT").strip();

      assertThat("exit " + now.status()).as("%s%n%s", command, now.err()).isEqualTo(parts[1]);
      if (recorded.startsWith("{")) {
        assertKeeps(Json.parse(printed), Json.parse(recorded), command);
      } else if (!recorded.isEmpty()) {
        assertThat(printed).as(command).isEqualTo(recorded);
      }
    }
    assertThat(project.path("main.js.nft.json"))
        .hasSameTextualContentAs(release.resolve("main.js.nft.json"));
  }

  /** JSON may gain fields, and a message may change its words. All else stays. */
  private static void assertKeeps(Object now, Object before, String where) {
    if (before instanceof Map<?, ?>) {
      Map<String, Object> fields = Json.object(now);
      Json.object(before)
          .forEach((key, value) -> assertKeeps(fields.get(key), value, where + " ." + key));
    } else if (before instanceof List<?> items && now instanceof List<?> itemsNow) {
      assertThat(itemsNow).as(where).hasSameSizeAs(items);
      for (int i = 0; i < items.size(); i++) {
        assertKeeps(itemsNow.get(i), items.get(i), where + "[" + i + "]");
      }
    } else if (where.endsWith(".message")) {
      assertThat(now).as(where).isInstanceOf(String.class);
    } else {
      assertThat(now).as(where).isEqualTo(before);
    }
  }

  @Test
  void itsCacheFolderIsNeitherRefusedNorMisread() throws IOException {
    project.file("main.js", "require('./lib/fast');");
    Project.Outcome cold = project.run("print main.js --json --strict");
    Path old = filesIn(release.resolve("cache")).get(0);
    copy(release.resolve("cache"), "cache");

    assertThat(project.run("print main.js --json --strict --cache cache")).isEqualTo(cold);

    // The same bytes, under the name that today's build reads.
    assertThat(filesIn(project.path("cache"))).hasSize(2);
    for (Path file : filesIn(project.path("cache"))) {
      Files.copy(old, file, StandardCopyOption.REPLACE_EXISTING);
    }
    assertThat(project.run("print main.js --json --strict --cache cache")).isEqualTo(cold);
  }

  @Test
  void itsBuildOutputIsReplacedWithoutForce() throws IOException {
    copy(release.resolve("folder"), "out");
    copy(release.resolve("function.zip"), "out.zip");

    assertThat(project.run("build lib/fast.js --out out --zip out.zip").lines()).isNotEmpty();

    assertThat(project.path("out/lib/fast.js")).exists();
    assertThat(project.path("out/main.js")).doesNotExist();
    assertThat(Files.mismatch(project.path("out.zip"), release.resolve("function.zip")))
        .isNotNegative();
  }

  @Test
  void itsBuildOutputIsKeptIfAFileWasAddedOrChanged() throws IOException {
    copy(release.resolve("folder"), "out");
    project.file("out/.env", "KEY=1").file("out/note.txt", "changed");
    // The dates do not give the two away.
    date("note.txt", 1);
    date("out/.env", 2);
    date("out/note.txt", 2);
    date("out/.nodetrace-build", 3);

    assertThat(project.run("build main.js --out out").error(1)).contains(": .env, note.txt;");

    date("note.txt", 4);
    date("out/note.txt", 4);
    assertThat(project.run("build main.js --out out").error(1)).contains(": .env, note.txt;");
    assertThat(project.read("out/note.txt")).isEqualTo("changed");
  }

  @Test
  void itsBuildOutputIsReplacedAfterAnEditOfTheProject() throws IOException {
    copy(release.resolve("folder"), "out");
    project.file("note.txt", "edited");
    date("out/note.txt", 1);
    date("out/.nodetrace-build", 1);

    project.run("build main.js --out out").lines();

    assertThat(project.read("out/note.txt")).isEqualTo("edited");
  }

  @Test
  void itsArchiveIsKeptIfAFileWasAdded() throws IOException {
    copy(release.resolve("function.zip"), "out.zip");
    Archives.put(project.path("out.zip"), ".env", "KEY=1");

    assertThat(project.run("build main.js --zip out.zip").error(1)).contains(": .env;");
  }

  private void date(String file, int day) throws IOException {
    Files.setLastModifiedTime(project.path(file), FileTime.from(day, TimeUnit.DAYS));
  }

  private void copy(Path from, String to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = Path.of(to).resolve(from.relativize(file)).toString();
        project.file(name, Files.readAllBytes(file));
      }
    }
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }
}
