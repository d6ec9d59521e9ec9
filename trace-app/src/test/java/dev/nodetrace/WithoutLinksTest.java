package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.deploy.Deployment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where linked packages go in a deployment without links. */
class WithoutLinksTest {
  private final Sample sample = Sample.of("");
  @TempDir Path out;

  /** Installs NAME@VERSION as pnpm does. It requires each of its dependencies. */
  private String install(String id, String... dependencies) {
    String name = id.substring(0, id.lastIndexOf('@'));
    String modules = "node_modules/.pnpm/" + id.replace('/', '+') + "/node_modules/";
    sample.with(modules + name + "/package.json", "{}");
    sample.with(modules + name + "/index.js", "// " + id + "\n" + linkAll(modules, dependencies));
    return modules + name;
  }

  /** Gives the code that requires them. */
  private String linkAll(String modules, String... dependencies) {
    StringBuilder code = new StringBuilder();
    for (String id : dependencies) {
      String name = id.substring(0, id.lastIndexOf('@'));
      sample.tree.link(
          "/app/" + modules + name,
          "/app/node_modules/.pnpm/" + id.replace('/', '+') + "/node_modules/" + name);
      code.append("require('").append(name).append("');");
    }
    return code.toString();
  }

  private void member(String folder, String name, String code) {
    sample
        .with(folder + "/package.json", "{}")
        .with(folder + "/index.js", "// " + name + "\n" + code);
    sample.tree.link("/app/node_modules/" + name, "/app/" + folder);
  }

  /** Each index.js in the output, with its first line. */
  private List<String> layout() throws IOException {
    Deployment.of(sample.trace()).links(false).writeFolder(out);
    List<String> packages = new ArrayList<>();
    try (Stream<Path> all = Files.walk(out)) {
      for (Path file : all.sorted().toList()) {
        assertThat(Files.isSymbolicLink(file)).isFalse();
        if (file.endsWith("index.js")) {
          String place = out.relativize(file.getParent()).toString().replace("node_modules/", ">");
          packages.add(place + Files.readAllLines(file).get(0).replace("// ", " "));
        }
      }
    }
    return packages;
  }

  @Test
  void aPackageIsHoistedUnlessAnotherVersionIsThere() throws IOException {
    install("a@1", "c@2", "@s/d@1");
    install("b@1", "c@1", "@s/d@1");
    install("c@1");
    install("c@2");
    install("@s/d@1");
    sample.with("main.js", linkAll("node_modules/", "a@1", "b@1", "c@1"));

    assertThat(layout()).containsOnly(">@s/d @s/d@1", ">a a@1", ">a/>c c@2", ">b b@1", ">c c@1");
  }

  @Test
  void theVersionWithMostUsersGetsTheRoot() throws IOException {
    install("a@1", "x@1");
    install("b@1", "x@2");
    install("c@1", "x@2");
    install("x@1");
    install("x@2");
    sample.with("main.js", linkAll("node_modules/", "a@1", "b@1", "c@1"));

    assertThat(layout())
        .filteredOn(line -> line.contains("x@"))
        .containsOnly(">a/>x x@1", ">x x@2");
  }

  @Test
  void aNestedPackageHidesNothingFromItsParent() throws IOException {
    install("a@1", "b@2", "x@1");
    install("b@1");
    install("b@2", "x@2");
    install("x@1");
    install("x@2");
    sample.with("main.js", linkAll("node_modules/", "a@1", "b@1", "x@1"));

    assertThat(layout()).containsOnly(">a a@1", ">a/>b b@2", ">a/>b/>x x@2", ">b b@1", ">x x@1");
  }

  @Test
  void versionsThatWouldNestForEverAreRefused() {
    install("a@1", "b@1");
    install("b@1", "a@2");
    install("a@2", "b@2");
    install("b@2", "a@1");
    sample.with("main.js", linkAll("node_modules/", "a@1"));

    assertThatThrownBy(this::layout)
        .hasMessageContaining("without links")
        .hasMessageMatching(".*\"[ab]\" that it imports.*");
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void membersOfAWorkspaceShareOneCopyOfAPackage() throws IOException {
    install("x@1");
    member("packages/a", "@w/a", linkAll("packages/a/node_modules/", "x@1"));
    member("packages/b", "b", linkAll("packages/b/node_modules/", "x@1") + "require('@w/a')");
    sample.with("main.js", "require('b')");

    assertThat(layout()).containsOnly(">@w/a @w/a", ">b b", ">x x@1");
  }

  @Test
  void aPathThroughALinkKeepsThePackageThere() throws IOException {
    sample.with(install("x@1") + "/site.css", "");
    sample.with(
        "web/start.js",
        linkAll("web/node_modules/", "x@1")
            + "require('fs').readFileSync(__dirname + '/node_modules/x/site.css')");
    sample.with("main.js", "require('./web/start')");

    assertThat(layout()).containsOnly("web/>x x@1");
    assertThat(out.resolve("web/node_modules/x/site.css")).exists();
  }

  @Test
  void aMemberThatIsAlsoReachedByItsPathStays() throws IOException {
    member("packages/a", "a", "");
    sample.with("main.js", "require('a'); require('./packages/a')");

    assertThat(layout()).containsOnly(">a a", "packages/a a");
  }

  @Test
  void whatAMemberReadsOutsideItselfGoesAlong() throws IOException {
    member("packages/a", "@w/a", "require('fs').readFileSync(__dirname + '/../../site.yml')");
    sample.with("site.yml", "name: site").with("main.js", "require('@w/a')");

    layout();

    assertThat(out.resolve("node_modules/@w/a/../../site.yml")).hasContent("name: site");
  }

  @ParameterizedTest
  @ValueSource(strings = {"require('../../shared.js')", "require(__dirname + '/../../shared.js')"})
  void aMemberThatLoadsAModuleOutsideItselfIsRefused(String code) {
    member("packages/a", "@w/a", code);
    sample.with("shared.js", "").with("main.js", "require('@w/a')");

    assertThatThrownBy(this::layout).hasMessageContainingAll("packages/a/index.js", "shared.js");
  }

  @Test
  void typeScriptIsNotMovedToWhereNodeRefusesIt() {
    member("packages/a", "a", "");
    sample.with("packages/a/typed.ts", "").with("main.js", "import 'a/typed.ts'");

    assertThatThrownBy(this::layout)
        .hasMessageContainingAll("\"a/typed.ts\"", "TypeScript in node_modules");
  }

  @Test
  void linksToFilesAndFoldersBecomeCopies() throws IOException {
    sample
        .with("real/a.txt", "a")
        .with(
            "main.js",
            "const fs = require('fs'); fs.readdirSync('data'); fs.readFileSync('b.txt')");
    sample.tree.link("/app/data", "real").link("/app/b.txt", "real/a.txt");

    layout();

    assertThat(out.resolve("data/a.txt")).hasContent("a");
    assertThat(out.resolve("b.txt")).hasContent("a");
  }

  @Test
  void aLinkedCommandIsStartedInItsPackage() throws IOException {
    sample
        .with("node_modules/tool/cli.js", "require('./part')")
        .with("node_modules/tool/part.js", "");
    sample.tree.link("/app/node_modules/.bin/tool", "../tool/cli.js");
    sample.with("main.js", "require('child_process').execFileSync('node_modules/.bin/tool')");

    layout();

    assertThat(out.resolve("node_modules/.bin/tool"))
        .isExecutable()
        .content()
        .contains("\"../tool/cli.js\"");
  }

  @Test
  void aScriptOfPnpmInThePlaceOfSuchALinkIsWrittenAnew() throws IOException {
    install("x@1");
    linkAll("node_modules/", "x@1");
    sample.with("node_modules/.bin/x", "#!/bin/sh\nexec node  \"$basedir/../x/index.js\" \"$@\"\n");
    sample.with(
        "main.js", "require('x'); require('child_process').execFileSync('node_modules/.bin/x')");

    layout();

    assertThat(out.resolve("node_modules/.bin/x")).content().contains("\"../x/index.js\"");
  }

  @Test
  void withLinksSuchAScriptLosesThePathsOfThisMachine() throws IOException {
    install("x@1");
    linkAll("node_modules/", "x@1");
    sample.with(
        "node_modules/.bin/x",
        """
        #!/bin/sh
        export NODE_PATH="/home/me/app/node_modules/.pnpm/x@1/node_modules:/home/me/app/node_modules/gone:$NODE_PATH"
        exec node  "$basedir/../x/index.js" "$@"
        """);
    sample.with(
        "main.js", "require('x'); require('child_process').execFileSync('node_modules/.bin/x')");

    Deployment.of(sample.trace()).writeFolder(out);

    assertThat(out.resolve("node_modules/.bin/x"))
        .content()
        .contains("NODE_PATH=\"$basedir/../.pnpm/x@1/node_modules:$NODE_PATH\"");
  }

  @Test
  void aCommandOfAMemberLiesOnceWhereAllFindIt() throws IOException {
    install("x@1");
    sample
        .with(
            "node_modules/.pnpm/x@1/node_modules/x/package.json",
            "{\"name\": \"x\", \"bin\": \"index.js\"}")
        .with("api/package.json", "{\"dependencies\": {\"x\": \"1\"}}")
        .with("api/main.js", "require('../db')")
        .with("db/index.js", "require('x')");
    sample.tree.link("/app/api/node_modules/x", "../../node_modules/.pnpm/x@1/node_modules/x");
    sample.tree.link("/app/db/node_modules/x", "../../node_modules/.pnpm/x@1/node_modules/x");
    sample.tree.link("/app/api/node_modules/.bin/x", "../x/index.js");
    TraceResult trace =
        sample
            .builder()
            .processCwd(sample.path("api"))
            .start("x && node main.js")
            .build()
            .trace(List.of());

    Deployment.of(trace).links(false).writeFolder(out);

    assertThat(out.resolve("node_modules/x/index.js")).exists();
    assertThat(out.resolve("api/node_modules/x")).doesNotExist();
  }

  @Test
  void anEntryInAPackageIsNamedByItsNewPlace() throws IOException {
    install("x@1");
    linkAll("node_modules/", "x@1");
    TraceResult trace =
        sample.builder().build().trace(List.of(sample.path("node_modules/x/index.js")));

    assertThat(Deployment.of(trace).links(false).entries())
        .containsExactly("node_modules/x/index.js");
  }

  /** Writing checks every import with the resolver, so it must only not refuse. */
  @Test
  void anyGraphWithoutACircleCanBeLaidOut() throws IOException {
    Random random = new Random(7);
    for (int round = 0; round < 100; round++) {
      WithoutLinksTest project = new WithoutLinksTest();
      for (int name = 0; name < 6; name++) {
        for (int version = 0; version < 3; version++) {
          project.install("p" + name + "@" + version, someOf(name + 1, random));
        }
      }
      project.sample.with("main.js", project.linkAll("node_modules/", someOf(0, random)));

      assertThat(Deployment.of(project.sample.trace()).links(false).linkList()).isEmpty();
    }
  }

  private static String[] someOf(int firstName, Random random) {
    return IntStream.range(firstName, 6)
        .filter(name -> random.nextBoolean())
        .mapToObj(name -> "p" + name + "@" + random.nextInt(3))
        .toArray(String[]::new);
  }

  @Test
  void aLinkInAPackageHidesTheOneBesideIt() throws IOException {
    String modules = ".output/node_modules/";
    sample
        .with(modules + ".store/x@1/index.js", "// x@1")
        .with(modules + ".store/x@2/index.js", "// x@2")
        .with(modules + "a/index.js", "// a\nrequire('x')")
        .with(modules + "a/package.json", "{}");
    sample.tree.link("/app/" + modules + "x", ".store/x@2");
    sample.tree.link("/app/" + modules + "a/node_modules/x", "../../.store/x@1");
    sample
        .with("main.js", "require('./.output/start')")
        .with(".output/start.js", "require('x'); require('a')");

    assertThat(layout())
        .anyMatch(line -> line.endsWith("a/>x x@1"))
        .anyMatch(line -> line.endsWith(" x@2"));
  }
}
