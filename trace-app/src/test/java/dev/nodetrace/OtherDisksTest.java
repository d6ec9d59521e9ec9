package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.nodetrace.cli.internal.console.WindowsArguments;
import dev.nodetrace.deploy.Deployment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The disks of a Mac and of Windows, which ignore case, and what users of Windows type. */
class OtherDisksTest {
  private static Path project(String root, String... namesAndTexts) throws IOException {
    Configuration disk =
        root.startsWith("/")
            ? Configuration.osX()
            : Configuration.windows().toBuilder().setRoots("C:\\", "\\\\host\\share\\").build();
    Path base = Jimfs.newFileSystem(disk).getPath(root);
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Path file = base.resolve(namesAndTexts[i]);
      Files.createDirectories(file.getParent());
      Files.writeString(file, namesAndTexts[i + 1]);
    }
    return base;
  }

  private static NodeTrace.Builder forLinux(Path base) {
    return NodeTrace.builder().base(base).platform("linux-x64");
  }

  private static TraceResult trace(NodeTrace.Builder builder, Path base) {
    return builder.build().trace(List.of(base.resolve("main.js")));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
      require('./lib/b'); require('./LIB/b')               | lib/b.js                  | 1
      require('./lib/B')                                   | lib/b.js                  | 1
      require('./lib/b')                                   | lib/b.js                  | 0
      require('Plain')                                     | node_modules/plain/index.js | 1
      require('plain/Index.js')                            | node_modules/plain/index.js | 1
      require('mapped/Button')                             | node_modules/mapped/button.js | 0
      require('fs').readFileSync(__dirname + '/Data/a.txt') | data/a.txt               | 1
      require('fs').readFileSync(`${__dirname}/DATA/${x}`) | data/a.txt                | 1
      """)
  void aFileIsListedOnceByItsNameOnTheDisk(String code, String file, int warnings)
      throws IOException {
    for (String root : List.of("/Users/me/app", "C:\\my app")) {
      Path base =
          project(
              root,
              "main.js",
              code,
              "lib/b.js",
              "",
              "data/a.txt",
              "",
              "node_modules/plain/index.js",
              "",
              "node_modules/mapped/button.js",
              "",
              "node_modules/mapped/package.json",
              "{\"exports\": {\"./Button\": \"./button.js\"}}");

      TraceResult result = trace(forLinux(base), base);

      assertThat(result.fileList())
          .filteredOn(name -> !name.endsWith("package.json"))
          .containsOnly("main.js", file);
      assertThat(result.warnings())
          .extracting(Warning::code)
          .isEqualTo(Collections.nCopies(warnings, "WRONG_CASE"));
      assertThat(trace(forLinux(base).platform("darwin-arm64"), base).warnings()).isEmpty();
    }
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource({
    "/Users/me/app, /users/ME/App",
    "C:\\my app, c:\\MY app",
    "\\\\host\\share\\app, \\\\HOST\\Share\\App"
  })
  void theBaseAndTheEntryMayBeSpelledDifferently(String root, String typed) throws IOException {
    Path base = project(root, "main.js", "require('./a')", "a.js", "");
    Path other = base.getFileSystem().getPath(typed);

    assertThat(trace(forLinux(base), other).fileList()).containsExactly("a.js", "main.js");
    assertThat(trace(forLinux(other), base).fileList()).containsExactly("a.js", "main.js");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "config\\[id]",
        ".\\config\\[id]\\",
        "config\\*\\*.json",
        "config/\\[id\\]/**",
        "CONFIG",
        "c:\\APP\\config\\**"
      })
  void aGlobIsReadAsOnWindows(String glob) throws IOException {
    Path base =
        project(
            "C:\\app",
            "main.js",
            "require('./config/[id]/stage.json')",
            "config/[id]/stage.json",
            "{}");

    assertThat(trace(forLinux(base).ignore(glob), base).fileList()).containsExactly("main.js");
  }

  @Test
  void theOtherOptionsTakeThePathsOfWindows() throws IOException {
    Path base =
        project(
            "C:\\app",
            "bin/www",
            "require('shared'); require('~/a')",
            "lib/shared.js",
            "",
            "src/a.js",
            "",
            "first.js",
            "",
            "second.js",
            "",
            "views/a.html",
            "");

    TraceResult result =
        forLinux(base)
            .start("set NODE_PATH=C:\\none:c:\\app\\lib&& node.exe -r .\\first.js .\\bin\\www")
            .preload("C:\\app\\second.js")
            .path("~/", "src\\")
            .include("views\\a.html")
            .build()
            .trace(List.of());

    assertThat(result.fileList())
        .containsExactly(
            "bin/www", "first.js", "lib/shared.js", "second.js", "src/a.js", "views/a.html");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void theFlagsToPasteSuitCmdAndPowerShell() throws IOException {
    Path base = project("C:\\app", "main.js", "require(process.argv[2])", "$id.js", "");

    assertThat(Sample.withFlags(trace(forLinux(base), base)).warnings().get(0).message())
        .contains("--include \"{$}id.js\"");
    assertThat(trace(forLinux(base).include("{$}id.js"), base).warnings()).isEmpty();
  }

  @Test
  void aProgramCanRunFromAZipThatWasMadeWithoutModes(@TempDir Path out) throws IOException {
    Path base =
        project(
            "C:\\app",
            "main.js",
            "",
            "bin/script",
            "#!/bin/sh",
            "bin/tool",
            "\177ELF",
            "bin/notes",
            "text");
    Deployment.of(trace(forLinux(base).asset("bin/*"), base)).writeZip(out.resolve("a.zip"));

    try (var zip =
        org.apache.commons.compress.archivers.zip.ZipFile.builder()
            .setPath(out.resolve("a.zip"))
            .get()) {
      assertThat(Collections.list(zip.getEntries()))
          .filteredOn(entry -> (entry.getUnixMode() & 0111) != 0)
          .extracting(ZipArchiveEntry::getName)
          .containsExactly("bin/script", "bin/tool");
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '>',
      quoteCharacter = '^',
      textBlock =
          """
      print  lib\\*.js "my app\\a.js"    > print|lib\\*.js|my app\\a.js
      "a\\\\" "b\\"c" "" d"e f"g         > a\\|b"c||de fg
      --ignore 'a/**' --env='A=b' -- 'c' > --ignore|a/**|--env=A=b|--|'c'
      """)
  void aCommandLineIsSplitAsWindowsDoes(String line, String words) {
    assertThat(String.join("|", WindowsArguments.split(line))).isEqualTo(words);
  }
}
