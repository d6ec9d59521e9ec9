package dev.nodetrace.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.deploy.internal.FolderRemoval;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real packages, really installed, must run from a build once their source tree is gone. */
@Tag("packages")
class DeployedProgramsTest {
  private static final Path TOOLS = Path.of("deployment").toAbsolutePath();
  private static final List<String> PROGRAMS = List.of("express.cjs", "sharp.mjs", "pino.mjs");

  @ParameterizedTest
  @ValueSource(strings = {"npm", "pnpm"})
  void theFolderAndTheArchiveRunOnTheirOwn(String installer, @TempDir Path folder)
      throws Exception {
    Path node = NodeBinary.any();
    Path app = Files.createDirectory(folder.resolve("app"));
    install(installer, app);
    Map<String, String> expected = new HashMap<>();
    for (String program : PROGRAMS) {
      Files.copy(Path.of("popular-packages/programs", program), app.resolve(program));
      expected.put(program, Run.of(app, node, program).succeeded());
      Run.nodetrace(
              app, "build", program, "--out", "dist", "--zip", folder.resolve(program + ".zip"))
          .succeeded();
      Files.move(app.resolve("dist"), folder.resolve(program + "-moved"));
    }
    FolderRemoval.remove(app);

    for (String program : PROGRAMS) {
      Run.of(folder, "unzip", "-q", program + ".zip", "-d", program + "-unzipped").succeeded();
      for (String copy : List.of(program + "-moved", program + "-unzipped")) {
        assertThat(Run.of(folder.resolve(copy), node, program).succeeded())
            .as(copy)
            .isNotBlank()
            .isEqualTo(expected.get(program));
      }
    }
  }

  private static void install(String installer, Path app) throws Exception {
    for (String name : List.of("package.json", "package-lock.json")) {
      Files.copy(TOOLS.resolve("app").resolve(name), app.resolve(name));
    }
    if (installer.equals("npm")) {
      Run.of(app, "npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund").succeeded();
      return;
    }
    Path pnpm = TOOLS.resolve("node_modules/.bin/pnpm");
    Run.of(app, pnpm, "import").succeeded();
    Run.of(app, pnpm, "install", "--frozen-lockfile", "--ignore-scripts", "--store-dir", ".store")
        .succeeded();
    assertThat(app.resolve("node_modules/express")).isSymbolicLink();
  }
}
