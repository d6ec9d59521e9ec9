package dev.nodetrace.graaljs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each program of programs.txt. */
class ProgramsInGraalTest {
  private static final String MAIN =
      "import value from './main.mjs'; const json = JSON.stringify(value);";

  record Program(String name, List<String> files, String expected) {
    static Program parse(String text) {
      String[] parts = text.split("(?m)^=> ", -1);
      List<String> sections = List.of(parts[0].split("(?m)^-- ", -1));
      return new Program(
          sections.get(0).strip(), sections.subList(1, sections.size()), parts[1].strip());
    }

    void writeTo(Path folder) throws IOException {
      for (String file : files) {
        String[] nameAndText = file.split("\n", 2);
        String[] nameAndTarget = nameAndText[0].split(" -> ", 2);
        Path path = folder.resolve(nameAndTarget[0]);
        Files.createDirectories(path.getParent());
        if (nameAndTarget.length == 2) {
          Files.createSymbolicLink(path, folder.getFileSystem().getPath(nameAndTarget[1]));
        } else {
          Files.writeString(path, nameAndText[1]);
        }
      }
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Program> programs() throws IOException {
    try (InputStream in = ProgramsInGraalTest.class.getResourceAsStream("programs.txt")) {
      String text = new String(in.readAllBytes(), UTF_8);
      return Stream.of(text.split("(?m)^== ", -1)).skip(1).map(Program::parse);
    }
  }

  static Stream<Program> programsLikeNode() throws IOException {
    return programs().filter(program -> !program.name().startsWith("unlike Node"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("programs")
  void givesTheExpectedAnswer(Program program) throws IOException {
    var tree = InMemoryFileTree.unix();
    program.writeTo(tree.path("/app"));

    try (var modules = GraalModules.builder(tree, tree.path("/app")).build()) {
      assertThat(modules.evaluate(MAIN + "export {json}").getMember("json").asString())
          .as(program.name())
          .isEqualTo(program.expected());
    }
  }

  @Tag("packages")
  @ParameterizedTest(name = "{0}")
  @MethodSource("programsLikeNode")
  void theExpectedAnswerIsNodes(Program program, @TempDir Path folder) throws Exception {
    program.writeTo(folder);
    Path script = Files.writeString(folder.resolve("print.mjs"), MAIN + "console.log(json)");

    assertThat(RealNode.run(script)).as(program.name()).isEqualTo(program.expected());
  }
}
