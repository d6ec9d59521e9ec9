package dev.nodetrace.conformance.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.TraceResult;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each whole application answers from its traced files alone as it does at home. {@code
 * -Dapplications=GLOB} picks some.
 */
@Tag("applications")
class ApplicationsTest {
  static List<String> names() throws IOException {
    return Glob.of(System.getProperty("applications", "*") + "/app.json")
        .expand(new DiskFileTree(), Application.SOURCES)
        .stream()
        .map(file -> file.getParent().getFileName().toString())
        .toList();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("names")
  void answersFromItsTracedFiles(String name, @TempDir Path scratch) throws Exception {
    Application application = Application.named(name);
    Path log = scratch.resolve("log");
    Path home = application.prepare(log);
    Map<String, String> expected = Visit.answers(application, home, log);

    TraceResult result =
        NodeTrace.builder()
            .base(home)
            .build()
            .trace(application.entries().stream().map(home::resolve).toList());

    assertThat(result.fileList()).noneMatch(application.absent()::contains);
    Path packed = scratch.resolve("packed");
    Deployment.pack(result, packed);
    Path unzipped = scratch.resolve("unzipped");
    Deployment.packWithoutLinks(result, unzipped);
    // A build may hold absolute paths, which must not lead back to the original.
    Path aside = Files.move(home, Path.of(home + ".aside"));
    try {
      assertThat(Visit.answers(application, packed, log)).isNotEmpty().isEqualTo(expected);
      assertThat(Visit.answers(application, unzipped, log)).as("without links").isEqualTo(expected);
    } finally {
      Files.move(aside, home);
    }
  }
}
