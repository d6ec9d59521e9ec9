package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shared libraries as the ELF loader finds them, and binaries for other platforms. */
class NativeCodeTest {
  private final Sample sample = Sample.of("require('./build/x.node')");

  private void binary(String name, int kindOfPath, String searchPath, String... libraries) {
    sample.tree.file("/app/" + name, ElfFile.of(ElfFile.X64, kindOfPath, searchPath, libraries));
  }

  @ParameterizedTest
  @CsvSource({"15, true", "29, false"})
  void rpathServesTheLibrariesOfLibrariesAndRunpathDoesNot(int kindOfPath, boolean isFound) {
    binary("build/x.node", kindOfPath, "$ORIGIN/../vendor/a:$ORIGIN/../vendor/b", "liba.so");
    binary("vendor/a/liba.so", ElfFile.RPATH, "", "libb.so");
    binary("vendor/b/libb.so", ElfFile.RPATH, "");

    assertThat(sample.trace().fileList()).contains("vendor/a/liba.so");
    assertThat(sample.trace().fileList().contains("vendor/b/libb.so")).isEqualTo(isFound);
  }

  @ParameterizedTest
  @CsvSource({"'', lib/liba.so", "vendor, vendor/liba.so", "'', given/liba.so"})
  void aLibraryIsFoundFromTheWorkingDirectory(String runPath, String library) {
    binary("build/x.node", ElfFile.RUNPATH, runPath, "liba.so");
    binary(library, ElfFile.RPATH, "");

    assertThat(sample.trace(sample.builder().env("LD_LIBRARY_PATH", "given")).fileList())
        .contains(library);
  }

  @Test
  void theOriginOfALinkedLibraryIsTheFolderOfTheLink() {
    binary("build/x.node", ElfFile.RUNPATH, "$ORIGIN/obj/../../vendor", "liba.so");
    binary("store/liba.so", ElfFile.RUNPATH, "$ORIGIN", "libb.so");
    binary("vendor/libb.so", ElfFile.RPATH, "");
    sample.tree.link("/app/vendor/liba.so", "../store/liba.so").folder("/app/build/obj");

    TraceResult result = sample.trace();

    assertThat(result.fileList()).contains("vendor/liba.so", "store/liba.so", "vendor/libb.so");
    assertThat(result.emptyFolders()).containsExactly("build/obj");
  }

  @ParameterizedTest
  @CsvSource({"/app/vendor, 1", "/app/vendor:$ORIGIN/../vendor, 0"})
  void aLibraryThatIsFoundOnlyByAnAbsolutePathIsAWarning(String runPath, int warnings) {
    binary("build/x.node", ElfFile.RUNPATH, runPath, "liba.so");
    binary("vendor/liba.so", ElfFile.RPATH, "");

    assertThat(sample.trace().fileList()).contains("vendor/liba.so");
    assertThat(sample.trace().warnings())
        .hasSize(warnings)
        .allMatch(warning -> warning.code().equals("ABSOLUTE_PATH"));
  }

  @Test
  void onlyTheHeadersOfAHugeBinaryAreRead(@TempDir Path base) throws IOException {
    Files.writeString(base.resolve("main.js"), "require('./x.node')");
    Files.write(Files.createDirectory(base.resolve("vendor")).resolve("liba.so"), new byte[0]);
    Path addon =
        Files.write(
            base.resolve("x.node"),
            ElfFile.of(ElfFile.X64, ElfFile.RUNPATH, "$ORIGIN/vendor", "liba.so"));
    try (RandomAccessFile sparse = new RandomAccessFile(addon.toFile(), "rw")) {
      // No array can hold this much.
      sparse.setLength(3L << 30);
    }

    TraceResult result =
        sample
            .builder()
            .base(base)
            .stat((path, next) -> next.stat(path))
            .build()
            .trace(List.of(base.resolve("main.js")));

    assertThat(result.fileList()).contains("vendor/liba.so");
    assertThat(result.notices()).isEmpty();
  }

  @Test
  void anExecutableForAnotherTargetIsAWarning() {
    sample.with("main.js", "require('child_process').execFileSync(__dirname + '/bin/tool')");
    sample.tree.file("/app/bin/tool", ElfFile.of(ElfFile.ARM64, ElfFile.RPATH, ""));

    assertThat(sample.trace().warnings())
        .extracting(Warning::code, Warning::file)
        .containsExactly(tuple("WRONG_PLATFORM", "bin/tool"));
    assertThat(sample.trace(sample.builder().platform("linux-arm64")).warnings()).isEmpty();
  }

  @ParameterizedTest(name = "{0} for {2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tool-darwin   | "os": ["darwin"]                  | darwin-arm64 | true
      tool-darwin   | "os": ["darwin"]                  | linux-x64    | false
      tool-linux-64 | "os": ["linux"], "cpu": ["x64"]   | linux-x64    | true
      tool-linux-64 | "os": ["linux"], "cpu": ["x64"]   | linux-arm64  | false
      tool-linux-64 | "libc": ["musl"]                  | linux-x64    | false
      tool-linux-64 | "os": ["!win32"]                  | linux-x64    | true
      """)
  void npmsFieldsDecideWhichPrebuiltPackageFits(
      String installed, String fields, String target, boolean fits) {
    var project =
        Sample.of(
                """
        require('tool')
        -- node_modules/tool/package.json
        { "optionalDependencies": { "tool-darwin": "1", "tool-linux-64": "1", "tool-linux-arm64": "1" } }
        -- node_modules/tool/index.js
        for (const name of ['tool-darwin', 'tool-linux-64', 'tool-linux-arm64']) try { require.resolve(name + '/bin') } catch {}
        """)
            .with("node_modules/" + installed + "/package.json", "{" + fields + "}")
            .with("node_modules/" + installed + "/bin", "");

    TraceResult result = project.trace(project.builder().platform(target));

    assertThat(result.fileList().contains("node_modules/" + installed + "/bin")).isEqualTo(fits);
    assertThat(result.warnings())
        .extracting(Warning::code)
        .isEqualTo(fits ? List.of() : List.of("WRONG_PLATFORM"));
  }
}
