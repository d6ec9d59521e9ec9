package dev.nodetrace;

import org.junit.jupiter.api.Tag;

/** In this package, since the switch that it needs is not for users. */
@Tag("packages")
class ShortcutsTest {
  @Test
  void theFullAnalysisFindsNothingThatTheShortcutsSkip() throws IOException {
    Path project = Path.of("packages").toAbsolutePath();
    List<Path> programs = Glob.of("programs/*.{js,cjs,mjs}").expand(new DiskFileTree(), project);

    TraceResult quick = NodeTrace.builder().base(project).build().trace(programs);
    TraceResult full = NodeTrace.builder().base(project).withoutShortcuts().build().trace(programs);

    assertThat(quick.fileList()).hasSizeGreaterThan(10_000).isEqualTo(full.fileList());
    assertThat(quick.warnings()).isEqualTo(full.warnings());
  }
}
