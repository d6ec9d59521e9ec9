package dev.nodetrace.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.deploy.internal.FolderRemoval;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The nodetrace commands of each recipe in the manual work as they stand there. */
class RecipesTest {
  @TempDir Path folder;

  private static Run follow(String page, String heading, Path app) throws Exception {
    return Manual.page(page).section(heading).runCommands(app);
  }

  /** Puts esbuild where each project below the folder finds it. */
  private void installEsbuild() throws IOException {
    Path modules = Files.createDirectories(folder.resolve("node_modules"));
    Files.createSymbolicLink(
        modules.resolve("esbuild"), NodeBinary.peer("esbuild").toAbsolutePath());
  }

  @Test
  void aFunctionFindsWhatItsLayerSupplies() throws Exception {
    Path app = folder.resolve("app");
    Run.write(
        app,
        "handler.js",
        "exports.handler = () => require('sharp') + require('@aws-sdk/client-s3') + require('own')");
    Run.write(
        app,
        "node_modules/own/package.json",
        "{\"exports\": {\"module-sync\": \"./index.mjs\", \"default\": \"./index.js\"}}");
    Run.write(app, "node_modules/own/index.mjs", "");
    Run.write(app, "node_modules/own/index.js", "module.exports = 'own'");
    Run.write(app, "node_modules/sharp/index.js", "module.exports = 'packed '");
    Run.write(folder, "layer/sharp/index.js", "module.exports = 'layer '");
    Run.write(folder, "layer/@aws-sdk/client-s3/index.js", "module.exports = 'runtime '");

    follow("lambda.md", "One function", app).succeeded();

    Path task = Files.createDirectory(folder.resolve("task"));
    Run.of(
            task,
            Path.of(System.getProperty("java.home"), "bin", "jar"),
            "xf",
            app.resolve("function.zip"))
        .succeeded();
    assertThat(
            Run.of(
                    task,
                    "env",
                    "NODE_PATH=" + folder.resolve("layer"),
                    NodeBinary.version(22),
                    "--no-experimental-require-module",
                    "--no-experimental-detect-module",
                    "-p",
                    "require('./handler').handler()")
                .succeeded())
        .isEqualTo("layer runtime own\n");
  }

  @Test
  void theLastStageOfTheImageNeedsOnlyTheOutput() throws Exception {
    Path app = folder.resolve("app");
    Run.write(app, "server.js", "console.log(require('fs').readFileSync('page.html', 'utf8'))");
    Run.write(app, "page.html", "page");

    follow("docker.md", "An image", app).succeeded();

    Files.move(app.resolve("packed"), folder.resolve("packed"));
    FolderRemoval.remove(app);
    assertThat(Run.of(folder.resolve("packed"), NodeBinary.any(), "server.js").succeeded())
        .isEqualTo("page\n");
  }

  @Test
  void aMemberRunsFromItsFolderInTheOutput() throws Exception {
    Run.write(folder, "package.json", "{\"workspaces\": [\"apps/*\", \"packages/*\"]}");
    Run.write(folder, "apps/api/package.json", "{\"main\": \"server.js\"}");
    Run.write(
        folder,
        "apps/api/server.js",
        "console.log(require('lib') + require('fs').readFileSync('site.yml'))");
    Run.write(folder, "apps/api/site.yml", "site");
    Run.write(folder, "packages/lib/index.js", "module.exports = 'lib '");
    Files.createSymbolicLink(
        Files.createDirectory(folder.resolve("node_modules")).resolve("lib"),
        Path.of("../packages/lib"));

    follow("docker.md", "A workspace", folder.resolve("apps/api")).succeeded();

    FolderRemoval.remove(folder.resolve("packages"));
    assertThat(
            Run.of(folder.resolve("apps/api/packed/apps/api"), NodeBinary.any(), "server.js")
                .succeeded())
        .isEqualTo("lib site\n");
  }

  @Test
  void theStepFailsOnAWarning() throws Exception {
    Run.write(folder, "package.json", "{\"main\": \"a.js\"}");
    Run.write(folder, "a.js", "require('./b')");

    assertThat(follow("deploying.md", "size", folder).status()).isEqualTo(1);
    Run.write(folder, "b.js", "");
    assertThat(follow("deploying.md", "size", folder).status()).isZero();
  }

  @Test
  void oneOutputServesSeveralCommands() throws Exception {
    Run.write(
        folder,
        "package.json",
        "{\"scripts\": {\"start\": \"node server.js\", \"migrate\": \"node migrate.js\"}}");
    for (String name : List.of("server", "migrate", "worker", "unused")) {
      Run.write(folder, name + ".js", "");
    }

    follow("docker.md", "Several commands in one image", folder).succeeded();

    assertThat(folder.resolve("packed").toFile().list())
        .contains("server.js", "migrate.js", "worker.js")
        .doesNotContain("unused.js");
  }

  @Test
  void eachHandlerGetsAZip() throws Exception {
    installEsbuild();
    Path app = folder.resolve("app");
    Run.write(app, "nodetrace.json", Manual.page("lambda.md").block("json"));
    Run.write(app, "package.json", "{}");
    Run.write(app, "src/handlers/orders.ts", "export const handler = (): number => 1;");
    Run.write(app, "src/handlers/users.ts", "export const handler = (): number => 2;");

    follow("lambda.md", "Many functions", app).succeeded();

    assertThat(app.resolve("manifest.json"))
        .content()
        .contains("zips/orders.zip", "zips/users.zip");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "Bundle it, src/server.js",
    "Compile it first, dist/server.js",
    "Let Node run it, src/server.ts"
  })
  void typeScriptRunsFromTheOutput(String heading, String entry) throws Exception {
    installEsbuild();
    Path app = folder.resolve("app");
    Run.write(app, "package.json", "{\"type\": \"module\"}");
    Run.write(app, "src/server.ts", "const port: number = 80; console.log(`on ${port}`);");
    Run.write(app, "dist/server.js", "console.log('on 80');");

    follow("typescript.md", heading, app).succeeded();

    assertThat(Run.of(app.resolve("deploy"), NodeBinary.version(24), entry).succeeded())
        .isEqualTo("on 80\n");
  }

  @Test
  void aBundleRunsAndAPinnedPackageStaysAFile() throws Exception {
    installEsbuild();
    Path app = folder.resolve("app");
    Run.write(app, "package.json", "{\"type\": \"module\", \"dependencies\": {\"plain\": \"1\"}}");
    Run.write(app, "src/main.ts", "import plain from 'plain'; console.log(plain);");
    Run.write(app, "node_modules/plain/package.json", "{\"name\": \"plain\"}");
    Run.write(app, "node_modules/plain/index.js", "module.exports = 'plain';");

    assertThat(Manual.page("bundling.md").runCommands(app).succeeded())
        .contains("The output runs.", "All is bundled.");

    assertThat(app.resolve("deploy/node_modules/plain/index.js"))
        .hasContent("module.exports = 'plain';");
  }

  @Test
  void theHooksFileRedirectsASpecifier() throws Exception {
    Run.write(folder, "hooks.js", Manual.page("hooks.md").block("js"));
    Run.write(folder, "a.js", "require('~/b')");
    Run.write(folder, "b.js", "");

    assertThat(Run.nodetrace(folder, "print", "a.js", "--hooks", "hooks.js").succeeded())
        .isEqualTo("a.js\nb.js\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cli.md", "reference/analysis.md"})
  void theSettingsOfAPageAreValid(String page) throws Exception {
    Run.write(folder, "nodetrace.json", Manual.page(page).block("json"));
    Run.write(folder, "src/api.js", "");
    Run.write(folder, "src/thumbnails.js", "");

    assertThat(Run.nodetrace(folder, "print", "src/api.js").succeeded()).contains("src/api.js");
  }

  @Test
  void theReadmesFirstCommandsRun() throws Exception {
    Run.of(folder, "cp", "-R", Path.of("../examples/hello").toAbsolutePath(), "app").succeeded();
    String commands = Manual.page("../README.md").block("sh").replace("../../bin/", "");

    assertThat(new Manual(commands).runCommands(folder.resolve("app")).succeeded())
        .contains("The output runs.");
    Run.of(folder.resolve("app"), NodeBinary.any(), "dist/index.js").succeeded();
  }

  @Test
  void checkWatchesACommand() throws Exception {
    Run.of(folder, "cp", "-R", Path.of("../examples/hello").toAbsolutePath(), "app").succeeded();

    follow("reference/check.md", "Watching a command", folder.resolve("app")).succeeded();
  }
}
