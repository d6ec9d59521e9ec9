package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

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
