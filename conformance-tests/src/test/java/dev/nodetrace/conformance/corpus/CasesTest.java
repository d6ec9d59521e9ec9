package dev.nodetrace.conformance.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.nodetrace.Keep;
import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each project in cases/ lists what its header says, and runs from its traced files alone, also
 * bundled.
 */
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
    String entry = project.entry();
    Path source = scratch.resolve("source");
    project.writeTo(source);

    TraceResult result = project.options(source).build().trace(List.of(source.resolve(entry)));
    Set<String> fileList = result.fileList();

    assertThat(fileList).contains(entry).containsAll(project.header("present"));
    assertThat(project.header("absent")).as("decoys").noneMatch(fileList::contains);
    if (!project.header("absent-if-lean").isEmpty()) {
      TraceResult lean =
          project.options(source).keep(Keep.LEAN).build().trace(List.of(source.resolve(entry)));
      assertThat(project.header("absent-if-lean"))
          .as("decoys")
          .doesNotContainAnyElementsOf(lean.fileList());
    }
    assertThat(result.warnings()).extracting(Warning::file).containsAll(project.header("warns"));
    if (project.isStrict()) {
      assertThat(result.warnings()).isEmpty();
    }
    if (project.header("run").contains("no")
        || (!project.header("may-warn").isEmpty() && !result.warnings().isEmpty())) {
      return;
    }

    // Without Node the test is skipped from here on.
    Path node =
        project.header("node").isEmpty()
            ? NodeBinary.any()
            : NodeBinary.version(Integer.parseInt(project.header("node").get(0)));
    Map<String, String> env = project.env();
    String expected = Deployment.run(node, source, entry, env, scratch);
    Path packed = scratch.resolve("packed");
    Deployment.pack(result, packed);
    Path bundled = scratch.resolve("bundled");
    boolean isBundled =
        Files.isDirectory(NodeBinary.peers().resolve("node_modules/esbuild"))
            && !project.hasFile(".pnp.cjs");
    String bundle = isBundled ? Deployment.bundle(result, bundled).placeOf(entry) : "";
    Files.move(source, scratch.resolve("gone"));
    assertThat(Deployment.run(node, packed, entry, env, scratch)).isEqualTo(expected);
    if (isBundled) {
      assertThat(Deployment.run(node, bundled, bundle, env, scratch))
          .as("bundled")
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void listsTheSameOnTheDisksOfWindowsAndOfAMac(Path name) throws IOException {
    Case project = new Case(Path.of("cases").resolve(name));
    List<Object> lists = new ArrayList<>();
    for (Configuration disk :
        List.of(Configuration.unix(), Configuration.windows(), Configuration.osX())) {
      try (FileSystem memory = Jimfs.newFileSystem(disk)) {
        Path base = memory.getPath("my app").toAbsolutePath();
        project.writeTo(base);
        TraceResult result =
            project.options(base).build().trace(List.of(base.resolve(project.entry())));
        lists.add(
            List.of(result.fileList(), result.warnings().stream().map(Warning::code).toList()));
      } catch (InvalidPathException illegal) {
        // Windows cannot hold a file of this case, such as a?b.js.
        assertThat(project.hasFile(illegal.getInput())).as("%s", illegal).isTrue();
      }
    }

    assertThat(lists).containsOnly(lists.get(0));
  }
}
