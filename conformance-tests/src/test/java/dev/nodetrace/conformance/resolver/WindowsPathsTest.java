package dev.nodetrace.conformance.resolver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.fs.adapters.InMemoryFileTree;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Windows paths. The answers follow Node's documentation of paths and file URLs; none is recorded.
 */
class WindowsPathsTest {
  private static final String SHARE = "\\\\server\\share\\";

  private final InMemoryFileTree tree =
      InMemoryFileTree.windows("D:\\", SHARE)
          .file("C:\\app\\package.json", "{\"imports\": {\"#lib/*\": \"./lib/*.js\"}}")
          .file("C:\\app\\lib\\a.js", "")
          .file("C:\\app\\s p.js", "")
          .file("C:\\app\\node_modules\\p\\package.json", "{\"main\": \"dist\\\\main\"}")
          .file("C:\\app\\node_modules\\p\\dist\\main.js", "")
          .link("C:\\app\\node_modules\\linked", "D:\\work\\linked")
          .file("C:\\top.js", "")
          .file("D:\\top.js", "")
          .file("D:\\work\\linked\\index.js", "")
          .file(SHARE + "top.js", "")
          .file(SHARE + "node_modules\\p\\index.js", "");
  private final Resolver resolver = Resolver.builder(tree).build();

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      forward slashes            | REQUIRE | ./lib/a                     | C:\\app\\lib\\a.js
      backslashes                | REQUIRE | .\\lib\\a                   | C:\\app\\lib\\a.js
      dots stop at the drive     | REQUIRE | ..\\..\\top                 | C:\\top.js
      a root keeps the drive     | REQUIRE | \\top                       | C:\\top.js
      another drive              | REQUIRE | D:\\top                     | D:\\top.js
      with forward slashes       | REQUIRE | D:/top                      | D:\\top.js
      a drive that is not there  | REQUIRE | E:\\top                     | MODULE_NOT_FOUND
      a share                    | REQUIRE | \\\\server\\share\\top      | \\\\server\\share\\top.js
      case is ignored, and kept  | REQUIRE | ./LIB/A                     | C:\\app\\LIB\\A.js
      a backslash in main        | REQUIRE | p                           | C:\\app\\node_modules\\p\\dist\\main.js
      and in a subpath           | REQUIRE | p\\dist\\main               | C:\\app\\node_modules\\p\\dist\\main.js
      a link to another drive    | REQUIRE | linked                      | D:\\work\\linked\\index.js
      a name that cannot exist   | REQUIRE | ./a?b                       | MODULE_NOT_FOUND
      a drive inside a path      | REQUIRE | ./D:/top                    | MODULE_NOT_FOUND
      a relative import          | IMPORT  | ./lib/a.js?q                | C:\\app\\lib\\a.js?q as commonjs
      an imports pattern         | IMPORT  | '#lib/a'                    | C:\\app\\lib\\a.js as commonjs
      a package                  | IMPORT  | p                           | C:\\app\\node_modules\\p\\dist\\main.js as commonjs
      a root keeps the drive too | IMPORT  | /top.js                     | C:\\top.js as commonjs
      a drive after the root     | IMPORT  | /D:/top.js                  | D:\\top.js as commonjs
      a file URL                 | IMPORT  | file:///C:/app/s%20p.js     | C:\\app\\s p.js as commonjs
      dots stop at a URL's drive | IMPORT  | file:///D:/../top.js        | D:\\top.js as commonjs
      a host is a server         | IMPORT  | file://server/share/top.js  | \\\\server\\share\\top.js as commonjs
      a URL needs a drive        | IMPORT  | file:///top.js              | ERR_INVALID_FILE_URL_PATH
      a drive alone is a scheme  | IMPORT  | D:/top.js                   | url d:/top.js
      """)
  void fromADrive(String rule, Mode mode, String specifier, String expected) {
    Answer answer = Answer.of(resolver.resolve(specifier, tree.path("C:\\app\\main.js"), mode));

    assertThat(mode == Mode.IMPORT ? answer : answer.withoutFormat()).hasToString(expected);
  }

  @Test
  void packagesAreFoundUpToTheShare() {
    for (Mode mode : Mode.values()) {
      assertThat(resolver.resolve("p", tree.path(SHARE + "app\\main.js"), mode).toUrl())
          .contains("file://server/share/node_modules/p/index.js");
    }
  }

  @Test
  void aDriveIsWrittenIntoAUrl() {
    assertThat(resolver.resolve("./s p", tree.path("C:\\app\\main.js"), Mode.REQUIRE).toUrl())
        .contains("file:///C:/app/s%20p.js");
  }
}
