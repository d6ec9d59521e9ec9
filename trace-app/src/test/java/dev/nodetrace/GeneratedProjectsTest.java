package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Seeded projects with bounds, development dependencies, TypeScript, links and cycles. */
class GeneratedProjectsTest {
  private static final List<String> PACKAGES = List.of("a", "b", "c", "d", "ts-node", "typescript");
  private static final List<String> FOLDERS =
      List.of("lib", "src", "plugins", "dist", "test", "generated", "uploads");
  private static final String KEY =
      "-----BEGIN PRIVATE KEY-----\n" + "A".repeat(64) + "\n-----END PRIVATE KEY-----\n";
  private static final List<String> ENDINGS = List.of(".js", ".js", ".mjs", ".ts", ".json");

  /** The timeout only turns a trace that never ends into a failure. */
  @Test
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  void eachTraceEndsAndGivesOneResultForAnyNumberOfThreads() {
    int withBounds = 0;
    for (int seed = 0; seed < 300; seed++) {
      Sample sample = new Generator(new Random(seed)).project();
      boolean isFunction = seed % 3 == 0;

      TraceResult single = sample.trace(sample.builder().function(isFunction).concurrency(1));

      for (int threads : List.of(2, 8)) {
        TraceResult parallel =
            sample.trace(sample.builder().function(isFunction).concurrency(threads));
        assertThat(Sample.contents(parallel))
            .as("seed %d", seed)
            .isEqualTo(Sample.contents(single));
      }
      assertThat(single.warnings())
          .as("seed %d", seed)
          .noneMatch(warning -> warning.code().equals("INTERNAL_ERROR"));
      TraceResult lean = sample.trace(sample.builder().function(isFunction).keep(Keep.LEAN));
      withBounds += lean.fileList().equals(single.fileList()) ? 0 : 1;
    }
    assertThat(withBounds).isGreaterThan(100);
  }

  @Test
  void eachEntryOfSeveralGetsTheListOfItsOwnTrace() {
    for (int seed = 0; seed < 30; seed++) {
      Generator generator = new Generator(new Random(seed));
      NodeTrace tracer =
          generator.project().with("other.js", generator.script("")).builder().build();
      List<Path> entries = List.of(Path.of("main.js"), Path.of("other.js"));

      TraceResult together = tracer.trace(entries);

      for (Path entry : entries) {
        assertThat(together.fileList(entry.toString()))
            .as("seed %d", seed)
            .isEqualTo(tracer.trace(List.of(entry)).fileList());
      }
    }
  }

  @Test
  void aCacheThatIsToldOfEachEditGivesWhatAFreshTraceDoes() throws IOException {
    for (int seed = 0; seed < 60; seed++) {
      Generator generator = new Generator(new Random(seed));
      Sample sample = generator.project();
      TraceCache cache = TraceCache.create();
      sample.trace(sample.builder().cache(cache));
      for (int step = 0; step < 8; step++) {
        Path edited = generator.edit(sample);
        cache.invalidate(edited);

        assertThat(Sample.contents(sample.trace(sample.builder().cache(cache))))
            .as("seed %d, step %d, %s", seed, step, edited)
            .isEqualTo(Sample.contents(sample.trace(sample.builder())));
      }
    }
  }

  private static final class Generator {
    private final Random random;
    private final List<String> files = new ArrayList<>();

    Generator(Random random) {
      this.random = random;
    }

    Sample project() {
      for (int i = 0; i < 10; i++) {
        files.add(oneOf(FOLDERS) + "/f" + i + oneOf(ENDINGS));
      }
      Sample sample =
          Sample.of(script(""))
              .with("package.json", manifest("\"main\": \"main.js\""))
              .with(".gitignore", oneOf(FOLDERS) + "/\n" + oneOf(files) + "\n");
      if (random.nextBoolean()) {
        sample.with("tsconfig.json", "{\"compilerOptions\": {\"outDir\": \"dist\"}}");
      }
      for (String file : files) {
        sample.with(file, file.endsWith(".json") ? settings() : script("../"));
      }
      PACKAGES.forEach(name -> install(name, sample));
      sample.tree.link("/app/" + oneOf(FOLDERS) + "/up", "..");
      sample.tree.link("/app/alias.js", oneOf(files));
      sample.tree.link("/app/loop", "loop");
      return sample;
    }

    /** Changes, adds, removes or relinks one file, and gives its path. */
    Path edit(Sample sample) throws IOException {
      String file =
          switch (random.nextInt(8)) {
            case 0 -> oneOf(List.of("package.json", ".gitignore", "alias.js"));
            case 1 ->
                oneOf(FOLDERS) + "/" + oneOf(List.of("a.test.js", "new/deep.js", "notes.txt"));
            case 2 ->
                oneOf(List.of("packages/", "node_modules/"))
                    + oneOf(PACKAGES)
                    + oneOf(List.of("/index.js", "/extra.js"));
            default -> oneOf(files);
          };
      Path path = sample.path(file);
      int how = random.nextInt(8);
      if (how == 0 || Files.isSymbolicLink(path)) {
        Files.deleteIfExists(path);
      }
      if (file.equals("alias.js") && !Files.exists(path)) {
        sample.tree.link(path.toString(), oneOf(files));
      } else if (how > 0) {
        Files.createDirectories(
            Files.exists(path.getParent()) ? path.getParent().toRealPath() : path.getParent());
        Files.writeString(
            path,
            how == 1 ? "describe('a', () => it('b', () => {}))" : how == 2 ? KEY : textFor(file));
      }
      return path;
    }

    private String textFor(String file) {
      return switch (file) {
        case "package.json" -> manifest("\"main\": \"main.js\"");
        case ".gitignore" -> oneOf(FOLDERS) + "/\n";
        default -> file.endsWith(".json") ? settings() : script("../");
      };
    }

    /** A package lies in node_modules, or is linked there as pnpm and workspaces do. */
    private void install(String name, Sample sample) {
      String folder =
          oneOf(
              List.of(
                  "node_modules/" + name,
                  "node_modules/.pnpm/" + name + "/node_modules/" + name,
                  "packages/" + name));
      sample
          .with(folder + "/package.json", manifest("\"name\": \"" + name + "\""))
          .with(folder + "/index.js", script("../../"))
          .with(folder + "/register.js", "require.extensions['.ts'] = require('typescript').hook")
          .with(folder + "/extra.js", script("../../"));
      if (!folder.equals("node_modules/" + name)) {
        sample.tree.link("/app/node_modules/" + name, "../" + folder);
      }
    }

    private String manifest(String first) {
      return "{%s, \"dependencies\": {%s}, \"devDependencies\": {%s}}"
          .formatted(first, somePackages(), somePackages());
    }

    private String somePackages() {
      return PACKAGES.stream()
          .filter(name -> random.nextInt(3) == 0)
          .map(name -> "\"" + name + "\": \"1\"")
          .collect(Collectors.joining(", "));
    }

    private String settings() {
      return "[\"./%s\", \"%s\", \"%s\"]".formatted(oneOf(FOLDERS), oneOf(files), oneOf(PACKAGES));
    }

    private String script(String toRoot) {
      StringBuilder text = new StringBuilder("var fs = require('fs');\n");
      for (int lines = 1 + random.nextInt(4); lines > 0; lines--) {
        String file = "./" + toRoot + oneOf(files);
        String folder = "./" + toRoot + oneOf(FOLDERS);
        String name = oneOf(PACKAGES);
        text.append(
            oneOf(
                List.of(
                    "require('" + file + "');",
                    "import('" + file + "');",
                    "require('" + name + "');",
                    "require('" + name + "')('" + file + "');",
                    "try { require('" + name + "') } catch {}",
                    "if (process.env.NODE_ENV === 'test') require('" + name + "');",
                    "require('ts-node/register');",
                    "require('./" + toRoot + "alias.js');",
                    "require('" + folder + "/' + process.argv[2]);",
                    "require(process.env.PLUGIN);",
                    "module.exports = (name) => require(name);",
                    "fs.readFileSync(process.argv[2]);",
                    "fs.readdirSync(__dirname + '/" + folder + "').forEach(use);",
                    "use('" + oneOf(FOLDERS) + "', '" + oneOf(files) + "');")));
        text.append('\n');
      }
      return text.toString();
    }

    private String oneOf(List<String> choices) {
      return choices.get(random.nextInt(choices.size()));
    }
  }
}
