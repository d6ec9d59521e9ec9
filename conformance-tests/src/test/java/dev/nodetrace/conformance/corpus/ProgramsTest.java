package dev.nodetrace.conformance.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.TraceCache;
import dev.nodetrace.TraceResult;
import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each program on real packages, and each bundler's output, runs from its traced files alone, also
 * bundled. {@code -Dprograms=GLOB} picks some, such as {@code asset-packages/programs/jimp.mjs}.
 */
@Tag("packages")
class ProgramsTest {
  private static final Path MODULE = Path.of("").toAbsolutePath();

  static List<Path> programs() throws IOException {
    Glob chosen =
        Glob.of(System.getProperty("programs", "{*-packages,bundles}/programs/*.{js,cjs,mjs}"));
    return chosen.expand(new DiskFileTree(), MODULE).stream().map(MODULE::relativize).toList();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("programs")
  void runsFromItsTracedFiles(Path program, @TempDir Path scratch) throws Exception {
    Path project = MODULE.resolve(program.getName(0));
    String entry = "programs/" + program.getFileName();
    String expected = Deployment.run(NodeBinary.any(), project, entry, scratch);

    TraceResult result =
        NodeTrace.builder().base(project).build().trace(List.of(project.resolve(entry)));

    Path packed = scratch.resolve("packed");
    Deployment.pack(result, packed);
    assertThat(Deployment.run(NodeBinary.any(), packed, entry, scratch))
        .isNotBlank()
        .isEqualTo(expected);
    Deployment.bundle(result, scratch.resolve("bundled"));
    assertThat(Deployment.run(NodeBinary.any(), scratch.resolve("bundled"), entry, scratch))
        .as("bundled")
        .isEqualTo(expected);
  }

  @Test
  void atMostOneProgramInTwentyFailsStrict() throws IOException {
    TraceCache cache = TraceCache.create();
    List<Path> all =
        Glob.of("*-packages/programs/*.{js,cjs,mjs}").expand(new DiskFileTree(), MODULE);

    List<Path> warned =
        all.stream()
            .filter(
                program ->
                    !NodeTrace.builder()
                        .base(program.getParent().getParent())
                        .cache(cache)
                        .build()
                        .trace(List.of(program))
                        .warnings()
                        .isEmpty())
            .toList();

    assertThat(all).hasSizeGreaterThan(150);
    assertThat(warned).hasSizeLessThanOrEqualTo(all.size() / 20);
  }
}
