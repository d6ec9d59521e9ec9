package dev.nodetrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScriptHooksTest {
  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project = new Project(folder).file("a.js", "require('./b');").file("b.js", "").file("c.js", "");
  }

  private Project.Outcome printWith(String hooks) throws IOException {
    return project.file("hooks.js", hooks).run("print a.js --hooks hooks.js");
  }

  @Test
  void resolveMayRedirectAddOrSkip() throws IOException {
    assertThat(printWith("exports.resolve = (id, parent, next) => next('./c', parent);").lines())
        .containsExactly("a.js", "c.js");
    assertThat(
            printWith(
                    "exports.resolve = (id, from, next) => [next(id, from), from.replace(/a.js$/, 'c.js')];")
                .lines())
        .containsExactly("a.js", "b.js", "c.js");
    assertThat(printWith("exports.resolve = () => [];"))
        .isEqualTo(new Project.Outcome(0, "a.js\n", ""));
  }

  @Test
  void readFileMayTransformAndLeavesOtherBytesAlone() throws IOException {
    byte[] binary = {(byte) 0xFF, 0, (byte) 0xC3};
    project.file("data.bin", binary);
    project.file(
        "hooks.js",
        "module.exports = { readFile(path, next) { const text = next(path);"
            + " return path.endsWith('/b.js') ? `${text}require('./c')` : text; } };");

    assertThat(project.run("build a.js --hooks hooks.js --include data.bin").lines())
        .hasSize(3)
        .last()
        .asString()
        .contains("Not packed: hooks.js");
    assertThat(project.path("dist/c.js")).exists();
    assertThat(project.path("dist/data.bin")).hasBinaryContent(binary);
  }

  @Test
  void filesMayExistOnlyInHooks() throws IOException {
    project.file("a.js", "require('./plugins/' + process.argv[2]); require('./alias.js');");

    assertThat(
            printWith(
                    """
                    const folder = (path) => path.endsWith('/plugins');
                    const file = (path) => path.endsWith('/plugins/made.js');
                    const link = (path) => path.endsWith('/alias.js');
                    module.exports = {
                      stat: (path, next) =>
                        folder(path) ? { kind: 'directory' } : file(path) || link(path) ? { kind: 'file' } : next(path),
                      readDir: (path, next) => folder(path) ? ['made.js'] : next(path),
                      readFile: (path, next) => file(path) ? 'require("../b")' : next(path),
                      readlink: (path, next) => link(path) ? 'c.js' : next(path),
                    };
                    """)
                .lines())
        .containsExactly("a.js", "alias.js", "b.js", "c.js", "plugins/made.js");
  }

  @Test
  void thereIsNoWayToJava() throws IOException {
    Project.Outcome outcome =
        printWith(
            """
            exports.stat = (path, next) => next(path);
            let caught;
            try { null.x; } catch (error) { caught = error; }
            console.log(typeof java, typeof Packages, typeof getClass, typeof JavaImporter, typeof XML,
              typeof caught.rhinoException, typeof console.log.getClass);
            """);

    assertThat(outcome.err().strip().split(" ", -1)).hasSize(7).containsOnly("undefined");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          class A {}                                       | 1 | Rhino, which lacks some syntax
          exports.stat = async () => null;                 | 1 | Rhino, which lacks some syntax
          require('path');                                 | 1 | hooks cannot require modules
          exports.resolve = () => { throw new Error('no') } | 1 | hooks.js:1: Error: no
          exports.resolve = () => 5;                       | 1 | a path or an array of paths
          exports.resolve = () => {};                      | 1 | returned nothing
          exports.resolve = () => Promise.resolve([]);     | 1 | not with a promise
          exports.resolve = function f() { return f(); };  | 1 | stack depth
          exports.readfile = () => null;                   | 2 | did you mean readFile?
          exports.stat = 1;                                | 2 | must be a function
          """)
  void aFaultIsOneLineThatNamesTheScript(String hooks, int status, String message)
      throws IOException {
    assertThat(printWith(hooks).error(status))
        .contains("hooks.js", message)
        .doesNotContain("dev.nodetrace");
  }
}
