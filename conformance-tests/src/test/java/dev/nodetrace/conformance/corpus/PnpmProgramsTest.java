package dev.nodetrace.conformance.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.TraceCache;
import dev.nodetrace.TraceResult;
import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Installed by pnpm, each program runs from an archive without links. {@code
 * -Dpnpm.corpus=asset-packages} takes the larger corpus.
 */
@Tag("packages")
class PnpmProgramsTest {
  private static final Path CORPUS =
      Path.of(System.getProperty("pnpm.corpus", "popular-packages")).toAbsolutePath();
  private static final Path PROJECT =
      Path.of("target", "pnpm").toAbsolutePath().resolve(CORPUS.getFileName());
  private static final TraceCache CACHE = TraceCache.create();

  @BeforeAll
  static void install() throws Exception {
    for (Path source :
        Glob.of("{package.json,package-lock.json,programs/**,config/**}")
            .expand(new DiskFileTree(), CORPUS)) {
      Path copy = PROJECT.resolve(CORPUS.relativize(source));
      Files.createDirectories(copy.getParent());
      Files.copy(source, copy, StandardCopyOption.REPLACE_EXISTING);
    }
    Path log = PROJECT.resolveSibling("install.log");
    ProcessBuilder pnpm =
        Application.shell(
            "\"$PNPM\" import && \"$PNPM\" install --frozen-lockfile --ignore-scripts --store-dir ../store",
            PROJECT,
            log);
    pnpm.environment()
        .put("PNPM", Path.of("deployment/node_modules/.bin/pnpm").toAbsolutePath().toString());
    assertThat(pnpm.start().waitFor()).as(() -> contentOf(log.toFile())).isZero();
  }

  static List<String> programs() throws IOException {
    return Glob.of("programs/*.{js,cjs,mjs}").expand(new DiskFileTree(), CORPUS).stream()
        .map(program -> "programs/" + program.getFileName())
        .toList();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("programs")
  void runsWithoutLinks(String entry, @TempDir Path scratch) throws Exception {
    String expected = Deployment.run(NodeBinary.any(), PROJECT, entry, scratch);
    TraceResult result =
        NodeTrace.builder()
            .base(PROJECT)
            .cache(CACHE)
            .build()
            .trace(List.of(PROJECT.resolve(entry)));

    Deployment.packWithoutLinks(result, scratch.resolve("packed"));

    assertThat(Deployment.run(NodeBinary.any(), scratch.resolve("packed"), entry, scratch))
        .isNotBlank()
        .isEqualTo(expected);
  }
}
