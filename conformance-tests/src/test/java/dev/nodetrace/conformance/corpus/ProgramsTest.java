package dev.nodetrace.conformance.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each program on real packages, and each bundler's output, runs from its traced files alone.
 * {@code -Dprograms=GLOB} picks some, such as {@code asset-packages/programs/jimp.mjs}.
 */
@Tag("packages")
class ProgramsTest {
  private static final Path MODULE = Path.of("").toAbsolutePath();

  static List<Path> programs() throws IOException {
    Glob chosen = Glob.of(System.getProperty("programs", "*/programs/*.{js,cjs,mjs}"));
    return chosen.expand(new DiskFileTree(), MODULE).stream().map(MODULE::relativize).toList();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("programs")
  void runsFromItsTracedFiles(Path program, @TempDir Path scratch) throws Exception {
    Path project = MODULE.resolve(program.getName(0));
    String entry = "programs/" + program.getFileName();
    String expected = Deployment.run(project, entry, scratch);

    Set<String> fileList =
        NodeTrace.builder().base(project).build().trace(List.of(project.resolve(entry))).fileList();

    Path packed = scratch.resolve("packed");
    Deployment.pack(project, fileList, packed);
    assertThat(Deployment.run(packed, entry, scratch)).isNotBlank().isEqualTo(expected);
  }
}
