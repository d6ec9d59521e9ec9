package dev.nodetrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A start command is followed through commands that run one another, up to a limit. */
class NestedScriptsTest {
  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project = new Project(folder).file("main.js", "");
  }

  private void chain(String runner, int scripts) throws IOException {
    StringJoiner json = new StringJoiner(", ", "{\"scripts\": {", "}}");
    for (int i = 1; i <= scripts; i++) {
      json.add(
          "\"%s\": \"%s\""
              .formatted(
                  i == 1 ? "start" : "s" + i,
                  i == scripts ? "node main.js" : runner + " s" + (i + 1)));
    }
    project.file("package.json", json.toString());
  }

  @Test
  void scriptsAreFollowedUpToTheLimit() throws IOException {
    chain("npm run", 64);

    assertThat(project.run("print").lines()).containsExactly("main.js", "package.json");
  }

  @ParameterizedTest
  @CsvSource({"npm run, 65, print", "npm run, 5000, print main.js", "node --run, 5000, build"})
  void deeperScriptsAreRefused(String runner, int scripts, String command) throws IOException {
    chain(runner, scripts);

    assertThat(project.run(command).error(1)).contains("package.json", "more than 64 deep");
  }

  @ParameterizedTest
  @ValueSource(strings = {"npm exec ", "dotenv -- "})
  void soAreCommandsThatNestInOneLine(String prefix) throws IOException {
    project.file(
        "package.json", "{\"scripts\": {\"start\": \"" + prefix.repeat(5000) + "node main.js\"}}");

    assertThat(project.run("print").error(1)).contains("package.json", "more than 64 deep");
  }
}
