package dev.nodetrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.cli.internal.commands.Commands;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResolveTest {
  private Project project;

  @BeforeEach
  void makeProject(@TempDir Path root) throws IOException {
    project =
        new Project(root)
            .file("esm.js", "export {}")
            .file("cjs.js", "exports.a = import('x')")
            .file("src/typed.ts", "")
            .file("tsconfig.json", "{\"compilerOptions\": {\"paths\": {\"@/*\": [\"./src/*\"]}}}")
            .file(
                "store/node_modules/p/package.json",
                "{\"exports\": {\"worker\": \"./w.js\", \"import\": \"./a.mjs\", \"default\": \"./a.cjs\"}}")
            .file("store/node_modules/p/a.mjs", "")
            .file("store/node_modules/p/a.cjs", "")
            .file("store/node_modules/p/w.js", "")
            .file("store/node_modules/q.js", "")
            .link("node_modules/p", "../store/node_modules/p");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      p                                 | store/node_modules/p/a.cjs
      p --import                        | store/node_modules/p/a.mjs
      p --conditions node,worker        | store/node_modules/p/w.js
      ../esm --from src                 | esm.js
      ../esm.js?q --from src/x.js --import | esm.js?q
      q --from node_modules/p/a.cjs     | store/node_modules/q.js
      @/typed --typescript --import     | src/typed.ts
      @/typed.js --tsconfig tsconfig.json | src/typed.ts
      """)
  void printsTheFile(String arguments, String file) {
    assertThat(project.run("resolve " + arguments).lines())
        .containsExactly(project.path("") + "/" + file);
  }

  @Test
  void aFailureHasNodesCode() {
    assertThat(project.run("resolve p/a.cjs").error(1))
        .startsWith("ERR_PACKAGE_PATH_NOT_EXPORTED: ");
    assertThat(project.run("resolve @/typed").error(1)).startsWith("MODULE_NOT_FOUND: ");
    assertThat(project.run("resolve node:sqlite --node-version 20").error(1))
        .startsWith("MODULE_NOT_FOUND: ");
    assertThat(project.run("resolve node:sqlite").lines()).containsExactly("node:sqlite");
  }

  @Test
  void explainShowsTheStepsOfAnAnswerOrAFailure() {
    assertThat(project.run("resolve p --import --explain").lines())
        .containsSubsequence(
            "  condition import -> ./a.mjs",
            "  link " + project.path("node_modules/p"),
            project.path("store/node_modules/p/a.mjs").toString());
    assertThat(project.run("resolve ./gone --explain").out())
        .contains("  missing " + project.path("gone.json"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "resolve",
        "resolve a b",
        "resolve a --import --require",
        "resolve a --batch",
        "resolve --batch --explain",
        "resolve a --node-version 18"
      })
  void wrongUsage(String line) {
    assertThat(project.run(line).error(2)).isNotEmpty();
  }

  @Test
  void aBatchAnswersEachLineInOrder() {
    String input =
        "\uFEFF"
            + request("./esm.js?q#h", "import")
            + request("./cjs", "require").replace("\n", "\r\n\n")
            + "{oops\n"
            + request("fs", "import")
            + request("a", "load")
            + "x".repeat(3 << 20)
            + "\n"
            + request("gone", "import")
            + request("data:,1", "import").strip();
    ByteArrayOutputStream out = new ByteArrayOutputStream();

    batch(new ByteArrayInputStream(input.getBytes(UTF_8)), out);

    assertThat(
            out.toString(UTF_8)
                .replace(project.path("") + "/", "")
                .replaceAll(",\"message\":.*", "")
                .lines())
        .containsExactly(
            "{\"path\":\"esm.js\",\"format\":\"module\",\"suffix\":\"?q#h\"}",
            "{\"path\":\"cjs.js\",\"format\":\"commonjs\"}",
            "{\"error\":\"ERR_INVALID_REQUEST\"",
            "{\"builtin\":\"node:fs\"}",
            "{\"error\":\"ERR_INVALID_REQUEST\"",
            "{\"error\":\"ERR_INVALID_REQUEST\"",
            "{\"error\":\"ERR_MODULE_NOT_FOUND\"",
            "{\"url\":\"data:,1\"}");
  }

  @Test
  void aServiceAnswersBeforeItWaitsAndSeesLaterChanges() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] line = request("./late", "require").getBytes(UTF_8);
    InputStream caller =
        new InputStream() {
          private int asked;

          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {
            assertThat(out.toString(UTF_8)).hasLineCount(asked);
            if (asked == 1) {
              project.file("late.js", "");
            }
            System.arraycopy(line, 0, buffer, offset, line.length);
            return ++asked > 2 ? -1 : line.length;
          }

          @Override
          public int read() {
            throw new UnsupportedOperationException();
          }
        };

    batch(caller, out);

    assertThat(out.toString(UTF_8)).containsSubsequence("MODULE_NOT_FOUND", "late.js");
  }

  private String request(String specifier, String mode) {
    return "{\"specifier\":\""
        + specifier
        + "\",\"from\":"
        + JsonText.quote(project.path("main.js").toString())
        + ",\"mode\":\""
        + mode
        + "\"}\n";
  }

  private void batch(InputStream in, OutputStream out) {
    Terminal terminal = new Terminal(project.path(""), in, out, System.err, Terminal.Kind.PLAIN);
    assertThat(Commands.run(List.of("resolve", "--batch"), terminal)).isZero();
  }
}
