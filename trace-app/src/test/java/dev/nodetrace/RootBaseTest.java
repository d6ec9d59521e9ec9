package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** With the root as the base, the machine's own folders are in reach but must stay out. */
class RootBaseTest {
  @ParameterizedTest
  @ValueSource(strings = {"/app", "/usr/src/app", "/var/task", "/home/me/app", "/tmp/build"})
  void onlyTheProjectIsListed(String project) {
    InMemoryFileTree tree =
        InMemoryFileTree.unix()
            .file(
                project + "/src/main.js",
                """
                const fs = require('fs'), path = require('path');
                fs.readFileSync('/etc/hosts'); fs.readdirSync('/usr/share'); fs.readdirSync('/tmp');
                fs.readFileSync('/proc/' + process.pid + '/stat'); fs.existsSync('/lib/ld.so');
                require('child_process').execFile('/bin/sh'); require('lib')('/home', './opt');
                fs.readFileSync(path.join(__dirname, '../data/a.txt')); fs.readFileSync('/models/m.bin');""")
            .file(project + "/data/a.txt", "")
            .file(
                project + "/node_modules/lib/index.js",
                "module.exports = () => require('fs').readdirSync(process.cwd() + '/etc')")
            .file("/models/m.bin", "")
            .link("/bin", "usr/bin");
    List.of(
            "/etc/hosts",
            "/usr/share/a",
            "/usr/bin/sh",
            "/tmp/other",
            "/proc/1/stat",
            "/lib/ld.so",
            "/home/you/a",
            "/opt/a")
        .forEach(file -> tree.file(file, ""));

    TraceResult result =
        NodeTrace.builder()
            .base(tree.path("/"))
            .build()
            .trace(List.of(tree.path(project + "/src/main.js")));

    String folder = project.substring(1);
    assertThat(result.fileList())
        .containsOnly(
            folder + "/src/main.js",
            folder + "/data/a.txt",
            folder + "/node_modules/lib/index.js",
            "models/m.bin");
    assertThat(result.emptyFolders()).isEmpty();
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "src/main.js, note.txt",
    "main.js, usr/bin/sh",
    "src/main.js, usr/bin/sh package.json"
  })
  void aProjectAtTheRootKeepsItsOwnLibAndBin(String entry, String otherFiles) {
    InMemoryFileTree tree =
        InMemoryFileTree.unix()
            .file(
                "/" + entry,
                "require('fs').readFileSync('lib/a.txt'); require('fs').readdirSync('bin')")
            .file("/lib/a.txt", "")
            .file("/bin/b.txt", "");
    for (String file : otherFiles.split(" ", -1)) {
      tree.file("/" + file, "{}");
    }

    TraceResult result =
        NodeTrace.builder().base(tree.path("/")).build().trace(List.of(tree.path("/" + entry)));

    assertThat(result.fileList()).contains("lib/a.txt", "bin/b.txt");
  }
}
