package dev.nodetrace.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.nodetrace.cli.internal.config.Config;
import dev.nodetrace.cli.internal.config.ConfigIncludes;
import dev.nodetrace.cli.internal.console.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest {
  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project =
        new Project(folder)
            .file("a.js", "require('./b'); require('./c');")
            .file("b.js", "")
            .file("c.js", "");
  }

  @Test
  void flagsWinAndListsAddUp() throws IOException {
    project.file("nodetrace.json", "{\"version\": 1, \"depth\": 0.0, \"ignore\": [\"b.js\"]}");

    assertThat(project.run("print a.js").lines()).containsExactly("a.js");
    assertThat(project.run("print a.js --depth 1").lines()).containsExactly("a.js", "c.js");
    assertThat(project.run("print a.js --depth 1 --ignore c.js").lines()).containsExactly("a.js");
  }

  @Test
  void aSwitchCanBeUndone() throws IOException {
    project.file("nodetrace.json", "{\"strict\": true}").file("a.js", "require('absent');");

    assertThat(project.run("print a.js").status()).isEqualTo(1);
    assertThat(project.run("print a.js --no-strict").status()).isZero();
  }

  @Test
  void pathsStartAtTheFilesFolder() throws IOException {
    project.file("app/trace.json", "{\"base\": \"src\"}").file("app/src/x.js", "");

    assertThat(project.run("print app/src/x.js --config app/trace.json").lines())
        .containsExactly("x.js");
  }

  @Test
  void bytesThatAreNotUtf8AreAnErrorOnlyInAValue() throws IOException {
    project.file("nodetrace.json", "{\"ignore\": [\"b.js\"]} // café".getBytes(ISO_8859_1));
    assertThat(project.run("print a.js").lines()).containsExactly("a.js", "c.js");

    project.file("nodetrace.json", "{\"ignore\": [\"café.js\"]}".getBytes(ISO_8859_1));
    assertThat(project.run("print a.js").error(2))
        .isEqualTo("nodetrace.json is not UTF-8; save it as UTF-8");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false"})
  void anyUsualEncodingIsReadAndKept(String encoding, boolean marked) throws IOException {
    Charset charset = Charset.forName(encoding);
    String start = (marked ? "\uFEFF" : "") + "{\r\n  // café\r\n  \"ignore\": [\"b.js\"]";
    project.file("nodetrace.json", (start + ",\r\n}\r\n").getBytes(charset));

    assertThat(project.run("print a.js").lines()).containsExactly("a.js", "c.js");
    include("d.js");
    assertThat(Files.readString(project.path("nodetrace.json"), charset))
        .isEqualTo(start + ",\r\n  \"include\": [\r\n    \"d.js\"\r\n  ],\r\n}\r\n");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"ignores": []}          | 1:2: unknown key "ignores"; did you mean ignore?
          {"node-version": 20}     | did you mean nodeVersion?
          {"zzz": 1}               | the keys are version
          {"version": 2}           | "version" must be 1
          {"ignore": "b.js"}       | 1:12: "ignore" must be an array of strings
          {"depth": "1"}           | "depth" must be a whole number
          {"depth": 1.5}           | "depth" must be a whole number
          {"depth": -1}            | 1:2: "depth":
          {"strict": null}         | "strict" must be true or false
          {"env": {"A": 1}}        | "env.A" must be a string
          {"rules": [1]}           | 1:2: "rules":
          {"depth": 1, "depth": 2} | Duplicate field 'depth'
          {"depth": 1              | not valid JSON
          {} {}                    | text after the closing brace
          []                       | must hold an object
          ``                       | must hold an object
          """)
  void anErrorNamesTheFileAndTheKey(String text, String message) throws IOException {
    assertThat(project.file("nodetrace.json", text).run("print a.js").error(2))
        .startsWith("nodetrace.json:")
        .contains(message)
        .doesNotContain("Source:");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {}                                   | {"include": ["x", "y"]}
          {"depth": 12}                        | {"depth": 12, "include": ["x", "y"]}
          {"strict": true /* c */}             | {"strict": true, "include": ["x", "y"] /* c */}
          {"base": "\\u002e"}                  | {"base": "\\u002e", "include": ["x", "y"]}
          {"env": {"include": "1"}}            | {"env": {"include": "1"}, "include": ["x", "y"]}
          {"include": [], "depth": 1}          | {"include": ["x", "y"], "depth": 1}
          {"include": ["y", "z",], "depth": 1} | {"include": ["y", "z", "x",], "depth": 1}
          """)
  void includesAreAddedWithoutTouchingTheRest(String before, String after) throws IOException {
    project.file("nodetrace.json", before);

    include("x", "y");

    assertThat(project.read("nodetrace.json")).isEqualToIgnoringWhitespace(after);
  }

  @Test
  void theSchemaHasTheSameKeys() throws IOException {
    List<String> keys = new ArrayList<>();
    try (JsonParser json =
        Config.JSON.createParser(Files.readString(Path.of("../docs/nodetrace.schema.json")))) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.FIELD_NAME
            && json.getParsingContext().pathAsPointer().toString().matches("/properties/[^/]+")) {
          keys.add(json.currentName());
        }
      }
    }
    assertThat(keys).contains("$schema", "version", "functions");
    keys.removeAll(List.of("$schema", "version", "functions"));
    assertThat(keys).containsExactlyInAnyOrderElementsOf(Config.KEYS.keySet());
  }

  private void include(String... globs) throws IOException {
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    Terminal terminal =
        new Terminal(
            project.path(""), InputStream.nullInputStream(), said, said, Terminal.Kind.PLAIN);
    ConfigIncludes.add(
        project.path("nodetrace.json"),
        List.of("include"),
        new TreeSet<>(List.of(globs)),
        terminal);
  }

  @Test
  void acceptNeedsAReasonAndMakesStrictPass(@TempDir Path folder) throws IOException {
    Project own = new Project(folder).file("a.js", "require('absent')");
    assertThat(own.run("print a.js --strict --accept UNRESOLVED_MODULE:a.js").lines())
        .containsExactly("a.js");
    assertThat(own.run("print a.js --accept a.js").error(2)).contains("CODE:GLOB");

    own.file(
        "nodetrace.json",
        "{\"accept\": [{\"code\": \"UNRESOLVED_MODULE\", \"file\": \"*.js\", \"reason\": \"A layer has it.\"}]}");
    assertThat(own.run("print a.js --strict").lines()).containsExactly("a.js");

    own.file(
        "nodetrace.json", "{\"accept\": [{\"code\": \"UNRESOLVED_MODULE\", \"file\": \"*.js\"}]}");
    assertThat(own.run("print a.js").error(2)).contains("nodetrace.json:1", "reason");
  }
}
