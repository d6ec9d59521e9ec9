package dev.nodetrace.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --bundle} together with the rest of the command line. */
class BundleCommandTest {
  @TempDir Path app;

  @BeforeEach
  void writeProject() throws IOException {
    Run.write(
        app,
        "package.json",
        "{\"type\": \"module\", \"dependencies\": {\"plain\": \"1\", \"reader\": \"1\"}}");
    Run.write(
        app,
        "src/main.ts",
        "import plain from 'plain';\nimport text from 'reader';\nenum A { B }\nconsole.log(plain, text, A.B);\n");
    Run.write(
        app,
        "node_modules/plain/package.json",
        "{\"name\": \"plain\", \"version\": \"1.0.0\", \"license\": \"MIT\"}");
    Run.write(app, "node_modules/plain/index.js", "module.exports = 'plain';");
    Run.write(app, "node_modules/plain/LICENSE", "MIT");
    Run.write(
        app,
        "node_modules/reader/index.js",
        "module.exports = require('fs').readFileSync(__dirname + '/a.txt', 'utf8');");
    Run.write(app, "node_modules/reader/a.txt", "text");
  }

  private Run nodetrace(String line) throws Exception {
    return Run.nodetrace(
        List.of("NODE_PATH=" + NodeBinary.peer("esbuild").getParent()),
        app,
        (Object[]) line.split(" ", -1));
  }

  @Test
  void aBundledPackageKeepsItsLicenceAndItsPlaceInTheManifestAndTheSbom() throws Exception {
    String manifest =
        nodetrace("build src/main.ts --bundle --strict --licenses --sbom --json --out out")
            .succeeded();

    assertThat(manifest).contains("\"entries\":[\"src/main.js\"]", "\"name\":\"plain\"");
    assertThat(app.resolve("out/sbom.cdx.json")).content().contains("pkg:npm/plain@1.0.0");
    assertThat(app.resolve("out/node_modules/plain/LICENSE")).exists();
    assertThat(app.resolve("out/node_modules/plain/index.js")).doesNotExist();
    assertThat(Run.of(app.resolve("out"), NodeBinary.any(), "src/main.js").succeeded())
        .isEqualTo("plain text 0\n");
  }

  @Test
  void aCachedZipEqualsAFreshOneAlsoAfterAnEdit() throws Exception {
    Run.write(app, "nodetrace.json", "{\"bundle\": true, \"functions\": {\"src/*.ts\": {}}}");
    Run.write(app, "src/other.ts", "export const other: number = 1;");
    nodetrace("build --zip zips --cache node_modules/.cache").succeeded();
    Run.write(app, "node_modules/plain/index.js", "module.exports = 'edited';");

    String manifest = nodetrace("build --zip zips --cache node_modules/.cache --json").succeeded();
    nodetrace("build --zip fresh --function main").succeeded();

    assertThat(manifest)
        .contains(
            "\"changed\":true,\"function\":\"main\"", "\"changed\":false,\"function\":\"other\"");
    assertThat(app.resolve("zips/main.zip")).hasSameBinaryContentAs(app.resolve("fresh/main.zip"));
  }

  @Test
  void functionsOfOneEntryEachGetTheirOwnOptions() throws Exception {
    Run.write(
        app,
        "nodetrace.json",
        """
        {"bundle": true, "functions": {"a": {"entries": ["src/main.ts"]}, "b": {"entries": ["src/main.ts"]},
          "mapped": {"entries": ["src/main.ts"], "sourceMaps": true}, "pinned": {"entries": ["src/main.ts"], "pin": ["plain"]}}}
        """);

    nodetrace("build --zip all").succeeded();

    for (String name : List.of("b", "mapped", "pinned")) {
      nodetrace("build --zip alone --function " + name).succeeded();
      assertThat(app.resolve("all/" + name + ".zip"))
          .hasSameBinaryContentAs(app.resolve("alone/" + name + ".zip"));
    }
  }

  @Test
  void anErrorOfEsbuildNamesItsLineAndLeavesTheEarlierOutput() throws Exception {
    nodetrace("build src/main.ts --bundle --out out").succeeded();
    Run.write(app, "src/main.ts", "\nimport { gone } from './lib.ts';\ngone();");
    Run.write(app, "src/lib.ts", "export const here = 1;");

    Run run = nodetrace("build src/main.ts --bundle --out out");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("src/main.ts:2:", "esbuild: ", "\"src/lib.ts\"");
    assertThat(Run.of(app.resolve("out"), NodeBinary.any(), "src/main.js").succeeded())
        .isEqualTo("plain text 0\n");
  }

  @Test
  void aStartCommandGoesOnNamingTheTypeScript() throws Exception {
    List<String> variables =
        List.of(
            "NODE_PATH=" + NodeBinary.peer("esbuild").getParent(),
            "PATH=" + NodeBinary.version(24).getParent() + ":" + System.getenv("PATH"));

    Run run =
        Run.nodetrace(
            variables, app, "check", "--start", "node src/main.ts", "--bundle", "--strict");

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out() + run.err()).contains("plain text 0");
  }

  @Test
  void aStartScriptThatNeedsADevelopmentToolIsNotOffered() throws Exception {
    Run.write(
        app,
        "package.json",
        "{\"type\": \"module\", \"scripts\": {\"start\": \"tsx src/main.ts\"}, \"devDependencies\": {\"tsx\": \"4\"}}");
    Run.write(
        app,
        "src/main.ts",
        "require('http').createServer((request, response) => response.end()).listen(process.env.PORT, '127.0.0.1')");

    Run run = nodetrace("check src/main.ts --bundle --request /");

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err()).contains("Starting node src/main.js").doesNotContain("may not know");
  }

  @Test
  void aStackTraceNamesTheSourceWithSourceMaps() throws Exception {
    Run.write(app, "src/main.ts", "import './fail.ts';");
    Run.write(app, "src/fail.ts", "type A = 1;\n\nthrow new Error('stop');");

    nodetrace("build src/main.ts --bundle --source-maps --out out").succeeded();

    assertThat(
            Run.of(app.resolve("out"), NodeBinary.any(), "--enable-source-maps", "src/main.js")
                .err())
        .contains("src/fail.ts:3:");
  }

  @Test
  void anExternalPackageIsLeftToTheHost() throws Exception {
    nodetrace("build src/main.ts --bundle --strict --external plain --out out").succeeded();
    Run.write(app, "out/node_modules/plain/index.js", "module.exports = 'of the host';");

    assertThat(Run.of(app.resolve("out"), NodeBinary.any(), "src/main.js").succeeded())
        .isEqualTo("of the host text 0\n");
  }

  @Test
  void whyAndSizeSayWhatPinnedAFile() throws Exception {
    assertThat(nodetrace("why src/main.ts node_modules/reader/index.js --bundle").succeeded())
        .contains("It is pinned: node_modules/reader/index.js uses __dirname");
    assertThat(nodetrace("size src/main.ts --bundle").succeeded())
        .contains("reader: index.js uses __dirname");
  }

  @Test
  void withoutEsbuildItSaysHowToInstallIt() throws Exception {
    Run.write(app, "pnpm-lock.yaml", "");

    Run run = Run.nodetrace(List.of("NODE_PATH="), app, "build", "src/main.ts", "--bundle");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("bundling needs esbuild", "pnpm add -D esbuild");
  }

  @Test
  void typeScriptThatNodeRefusesIsAWarningThatOffersTheFlag() throws Exception {
    assertThat(nodetrace("print src/main.ts").err())
        .contains("src/main.ts:3:1: warning REFUSED_BY_NODE", "--bundle");
  }

  @Test
  void decoratorMetadataIsAWarning() throws Exception {
    Run.write(
        app,
        "tsconfig.json",
        "{\"compilerOptions\": {\"experimentalDecorators\": true, \"emitDecoratorMetadata\": true}}");
    Run.write(
        app, "src/main.ts", "const service = (type: unknown) => {};\n@service\nclass Shop {}");

    assertThat(nodetrace("print src/main.ts --bundle").err())
        .contains("REFUSED_BY_NODE", "emitDecoratorMetadata");
  }

  @ParameterizedTest(name = "{1} {2}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
      AWS Lambda | import { a } from 'placed'            | --node-version nodejs22.x
      AWS Lambda | import a = require('placed')          | --node-version nodejs22.x
      AWS Lambda | require('placed')                     | --node-version nodejs22.x
      awaits     | import { a } from 'waiting'           | --node-version 22
      awaits     | require('waiting')                    | --node-version 22
                 | try { require('placed') } catch {}    | --node-version nodejs22.x
                 | import('waiting')                     | --node-version nodejs22.x
                 | require('placed')                     | --node-version nodejs22.x --env NODE_OPTIONS=--experimental-require-module
      """)
  void aRequireOfAPinnedModuleIsRefusedWhereItWouldFail(
      @Nullable String cause, String load, String flags) throws Exception {
    Run.write(app, "package.json", "{}");
    Run.write(app, "src/main.ts", load + "; exports.handler = () => a;");
    for (String name : List.of("placed", "waiting")) {
      Run.write(app, "node_modules/" + name + "/package.json", "{\"type\": \"module\"}");
      Run.write(
          app,
          "node_modules/" + name + "/index.js",
          "export const a = import.meta.url;"
              + (name.equals("waiting") ? "for await (const b of []);" : ""));
    }

    Run run = nodetrace("build src/main.ts --bundle --strict " + flags);

    assertThat(run.status()).as(run.err()).isEqualTo(cause == null ? 0 : 1);
    if (cause != null) {
      assertThat(run.err()).contains("src/main.ts:1: cannot bundle the load of", cause);
    }
  }
}
