package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** In this package, since the switch that it needs is not for users. */
@Tag("packages")
class ShortcutsTest {
  @Test
  void theFullAnalysisFindsNothingThatTheShortcutsSkip() throws IOException {
    Path project = Path.of("popular-packages").toAbsolutePath();
    List<Path> programs = Glob.of("programs/*.{js,cjs,mjs}").expand(new DiskFileTree(), project);

    TraceResult quick = NodeTrace.builder().base(project).build().trace(programs);
    TraceResult full = NodeTrace.builder().base(project).withoutShortcuts().build().trace(programs);

    assertThat(quick.fileList()).hasSizeGreaterThan(10_000).isEqualTo(full.fileList());
    assertThat(quick.warnings()).isEqualTo(full.warnings());
  }
}
