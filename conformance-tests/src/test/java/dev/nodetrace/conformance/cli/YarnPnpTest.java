package dev.nodetrace.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Has the real Yarn install a project of local packages, and compares with its runtime. */
@Tag("packages")
@ParameterizedClass(name = "Yarn {0}")
@ValueSource(strings = {"3.2.4", "3.8.7", "4.18.1"})
class YarnPnpTest {
  /** Prints what Yarn answers for every specifier from every package. */
  private static final String ASK =
      """
      const { createRequire } = require('module');
      const pnp = require('pnpapi');
      const locators = pnp.getAllLocators();
      const names = new Set([...locators.map((one) => one.name), 'renamed', 'absent', 'pnpapi']);
      const importers = locators.map((one) => pnp.getPackageInformation(one).packageLocation + 'index.js');
      for (const importer of [...importers, __dirname + '/ignored/index.js']) {
        for (const name of names) {
          for (const specifier of [name, name + '/index', name + '/package.json', name + '/none']) {
            let answer = 'fails';
            try { answer = createRequire(importer).resolve(specifier); } catch {}
            console.log([importer, specifier, answer].join('\\t'));
          }
        }
      }
      """;

  @Parameter String version;
  @TempDir Path temporary;
  private Path app;

  @BeforeEach
  void writeProject() throws IOException {
    app = temporary.toRealPath().resolve("app");
    // Yarn 3 cannot give a workspace another name.
    String scoped = version.startsWith("3.") ? "@s/scoped" : "renamed";
    write(
        "package.json",
        """
        {"name": "app", "workspaces": ["lib", "v/scoped"], "dependenciesMeta": {"loose": {"unplugged": true}},
         "dependencies": {"host": "file:./v/host", "plugin": "file:./v/plugin", "lib": "workspace:*",
           "loose": "file:./v/loose", "%s": "workspace:v/scoped", "unused": "file:./v/unused"}}
        """
            .formatted(scoped));
    write("yarn.lock", "");
    pack("v/host", "host", "\"dependencies\": {\"deep\": \"file:../deep\"}", "require('deep')");
    pack("v/deep", "deep", "\"exports\": \"./index.js\"", "'deep'");
    pack("v/scoped", "@s/scoped", "\"main\": \"index\"", "'scoped'");
    pack("v/unused", "unused", "\"main\": \"index\"", "'unused'");
    String peers = "\"peerDependencies\": {\"host\": \"*\", \"absent\": \"*\"}";
    pack("v/plugin", "plugin", peers, "require('host')");
    pack("lib", "lib", peers, "require('host')");
    pack(
        "v/loose",
        "loose",
        "\"main\": \"index\"",
        "require('fs').readFileSync(__dirname + '/data.txt', 'utf8')");
    write("v/loose/data.txt", "data");
    write("v/loose/unused.js", "");
    write("ignored/node_modules/absent/index.js", "");
    write(
        "main.mjs",
        """
        import plugin from 'plugin';
        import lib from 'lib';
        import loose from 'loose';
        import renamed from '%s';
        console.log(plugin, lib, loose, renamed);
        """
            .formatted(scoped));
    write("ask.js", ASK);
  }

  private void write(String name, String text) throws IOException {
    Run.write(app, name, text);
  }

  private void pack(String folder, String name, String fields, String value) throws IOException {
    write(
        folder + "/package.json",
        "{\"name\": \"" + name + "\", \"version\": \"1.0.0\", " + fields + "}");
    write(folder + "/index.js", "module.exports = " + value + ";");
  }

  /** The setting replaces the one of its name. */
  private void install(String setting) throws Exception {
    String local = setting.startsWith("enableGlobalCache") ? "" : "enableGlobalCache: false\n";
    write(
        ".yarnrc.yml",
        """
        enableImmutableInstalls: false
        enableMirror: false
        enableNetwork: false
        enableTelemetry: false
        globalFolder: ../global
        nodeLinker: pnp
        pnpEnableEsmLoader: true
        pnpIgnorePatterns: ["ignored/**"]
        """
            + local
            + setting);
    String yarn = "--package=@yarnpkg/cli-dist@" + version;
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
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pnpEnableInlining: false",
        "pnpMode: loose",
        "pnpFallbackMode: none",
        "pnpFallbackMode: all",
        "enableGlobalCache: true"
      })
  void theResolverAnswersAsYarnDoes(String setting) throws Exception {
    install(setting);
    Resolver resolver = Resolver.builder(new DiskFileTree()).plugAndPlay(app).build();

    List<String> answers =
        Run.of(app, NodeBinary.version(22), "-r", "./.pnp.cjs", "ask.js")
            .succeeded()
            .lines()
            .toList();

    assertThat(answers).hasSizeGreaterThan(400);
    assertThat(answers.stream().filter(line -> !agrees(resolver, line))).isEmpty();
  }

  private static boolean agrees(Resolver resolver, String line) {
    String[] parts = line.split("\t", -1);
    Optional<Path> found = resolver.resolve(parts[1], Path.of(parts[0]), Mode.REQUIRE).toPath();
    return found.map(Path::toString).orElse("fails").equals(parts[2]);
  }

  @ParameterizedTest
  @ValueSource(strings = {"pnpEnableInlining: false", "compressionLevel: 9"})
  void theTracedFilesRunAlone(String setting) throws Exception {
    install(setting);
    Path out = temporary.resolve("out");

    List<String> files =
        Run.nodetrace(app, "print", "main.mjs", "--strict").succeeded().lines().toList();
    for (String file : files) {
      Files.createDirectories(out.resolve(file).getParent());
      Files.copy(app.resolve(file), out.resolve(file));
    }
    Files.move(app, temporary.resolve("away"));

    assertThat(files).noneMatch(file -> file.contains("unused") || file.contains("cache/loose"));
    assertThat(
            Run.of(
                    out,
                    NodeBinary.version(22),
                    "-r",
                    "./.pnp.cjs",
                    "--loader",
                    "./.pnp.loader.mjs",
                    "main.mjs")
                .succeeded())
        .isEqualToIgnoringNewLines("deep deep data scoped");
  }

  @Test
  void theGlobalCacheGetsAdvice() throws Exception {
    install("enableGlobalCache: true");

    assertThat(Run.nodetrace(app, "print", "main.mjs").err())
        .containsOnlyOnce("set enableGlobalCache: false");
  }
}
