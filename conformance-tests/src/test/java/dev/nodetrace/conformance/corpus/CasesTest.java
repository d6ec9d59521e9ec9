package dev.nodetrace.conformance.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each project in cases/ lists what its header says, and runs from its traced files alone. */
@EnabledOnOs(
    value = OS.LINUX,
    architectures = "amd64",
    disabledReason = "the cases hold binaries and file names for Linux x64")
class CasesTest {
  static List<Path> cases() throws IOException {
    return Glob.of("*.txtar").expand(new DiskFileTree(), Path.of("cases").toAbsolutePath()).stream()
        .map(Path::getFileName)
        .toList();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void runsFromItsTracedFiles(Path name, @TempDir Path scratch) throws Exception {
    Case project = new Case(Path.of("cases").resolve(name));
    String entry = project.header("entry").get(0);
    Path source = scratch.resolve("source");
    project.writeTo(source);

    Set<String> fileList = tracer(project, source).trace(List.of(source.resolve(entry))).fileList();

    assertThat(fileList).contains(entry).containsAll(project.header("present"));
    assertThat(project.header("absent")).as("decoys").noneMatch(fileList::contains);
    // Without Node the test is skipped from here on.
    String expected = Deployment.run(source, entry, scratch);
    Path packed = scratch.resolve("packed");
    Deployment.pack(source, fileList, packed);
    Files.move(source, scratch.resolve("gone"));
    assertThat(Deployment.run(packed, entry, scratch)).isEqualTo(expected);
  }

  private static NodeTrace tracer(Case project, Path base) {
    var builder = NodeTrace.builder().base(base);
    for (String line : project.header("flags")) {
      String[] words = line.split(" ", -1);
      for (int i = 0; i < words.length; i += 2) {
        String value = words[i + 1];
        switch (words[i]) {
          case "--conditions" -> builder.conditions(List.of(value.split(",")));
          case "--ignore" -> builder.ignore(value);
          case "--include" -> builder.include(value);
          default -> throw new IllegalArgumentException("no builder call for " + words[i]);
        }
      }
    }
    return builder.build();
  }
}
