package dev.nodetrace.conformance.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.deploy.internal.BundledResult;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each project in bundling/ prints from its bundle what it prints at home. One that Node cannot run
 * at home has a {@code prints} line for each line.
 */
@EnabledOnOs(
    value = OS.LINUX,
    architectures = "amd64",
    disabledReason = "the peers are for Linux x64")
class BundlingTest {
  @TempDir private Path scratch;

  static List<Path> cases() throws IOException {
    return Glob.of("*.txtar")
        .expand(new DiskFileTree(), Path.of("bundling").toAbsolutePath())
        .stream()
        .map(Path::getFileName)
        .toList();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void runsBundled(Path name) throws Exception {
    Case project = new Case(Path.of("bundling").resolve(name));
    Path node = NodeBinary.version(24);
    Path source = scratch.resolve("source");
    project.writeTo(source);
    String expected =
        project.header("prints").isEmpty()
            ? Deployment.run(node, source, project.entry(), project.env(), scratch)
            : String.join("\n", project.header("prints")) + "\n";
    TraceResult result =
        project
            .options(source)
            .bundle(true)
            .build()
            .trace(project.header("entry").stream().map(source::resolve).toList());

    BundledResult bundled = Deployment.bundle(result, scratch.resolve("out"));

    assertThat(result.warnings())
        .extracting(Warning::file)
        .containsExactlyElementsOf(project.header("warns"));
    assertThat(bundled.pins().keySet()).containsAll(project.header("pinned"));
    assertThat(project.header("bundled")).allMatch(bundled::isBundled);
    assertThat(project.header("absent"))
        .noneMatch(file -> Files.exists(scratch.resolve("out/" + file)));
    Files.move(source, scratch.resolve("gone"));
    String entry = bundled.placeOf(project.entry());
    assertThat(Deployment.run(node, scratch.resolve("out"), entry, project.env(), scratch))
        .isNotBlank()
        .isEqualTo(expected);
  }
}
