package dev.nodetrace.modules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModulePathsTest {
  private final InMemoryFileTree files = InMemoryFileTree.unix();

  @ParameterizedTest
  @CsvSource({
    "/a/node_modules/b/c/d.js, /a/node_modules b ./c/d.js",
    "/node_modules/.pnpm/x/node_modules/@b/c, /node_modules/.pnpm/x/node_modules @b/c .",
    "node_modules/a/node_modules/../b.js, node_modules a ./b.js",
    "/node_modules/@a,",
    "/node_modules/.bin/a,",
    "/my_node_modules/a,"
  })
  void splitsAtTheLastNodeModules(String path, String expected) {
    Path given = files.path("/").getFileSystem().getPath(path);

    assertThat(
            NodeModulePath.of(given).map(it -> it.folder() + " " + it.name() + " " + it.subpath()))
        .isEqualTo(Optional.ofNullable(expected));
  }

  @ParameterizedTest
  @CsvSource({
    "p/esm/index.js, .", "p/index.cjs, .", "p/web.js, ./web", "p/lib/a/b.js, ./x/a/b",
        "p/twice/a/a.js, ./t/a",
    "p/lib/private/c.js,", "p/hidden.js,", "old/main.js, .", "old/lib/a.js, ./lib/a.js", "loose.js,"
  })
  void findsTheSubpathThatLeadsToAFile(String file, String expected) throws IOException {
    files
        .file(
            "/p/package.json",
            """
            {"name": "p", "exports": {
              ".": {"import": "./esm/index.js", "default": "./index.cjs"},
              "./web": {"browser": ["./web.js"]},
              "./x/*": "./lib/*.js", "./x/private/*": null, "./t/*": "./twice/*/*.js"}}""")
        .file("/p/esm/package.json", "{\"type\": \"module\"}")
        .file("/old/package.json", "{\"name\": \"old\", \"main\": \"main\"}")
        .file("/" + file, "");

    assertThat(ExportSubpath.of(files, files.path("/" + file)))
        .isEqualTo(Optional.ofNullable(expected));
  }

  @ParameterizedTest
  @CsvSource({
    "bare/lib/x.json5, ./lib/x.json5",
    "bare/index.js, .",
    "bare, .",
    "@s/unnamed/a.js, ./a",
    ".bin/x,"
  })
  void anInstalledFileNeverBelongsToTheProject(String file, String expected) throws IOException {
    files
        .file("/app/package.json", "{\"name\": \"app\"}")
        .file("/app/node_modules/bare/index.js", "")
        .file("/app/node_modules/@s/unnamed/a.js", "")
        .file("/app/node_modules/@s/unnamed/package.json", "{\"exports\": {\"./a\": \"./a.js\"}}");

    assertThat(ExportSubpath.of(files, files.path("/app/node_modules/" + file)))
        .isEqualTo(Optional.ofNullable(expected));
  }

  @Test
  void fileUrlsRoundTrip() {
    Path path = files.path("/a b/é#%+?.js");
    Path windows = InMemoryFileTree.windows().path("C:\\a b\\c.js");

    assertThat(ModuleUrls.toFileUrl(path)).isEqualTo("file:///a%20b/%C3%A9%23%25+%3F.js");
    assertThat(
            (Object) ModuleUrls.toPath(ModuleUrls.toFileUrl(path) + "?q#f", path.getFileSystem()))
        .isEqualTo(path);
    assertThat(ModuleUrls.toFileUrl(windows)).isEqualTo("file:///C:/a%20b/c.js");
    assertThat((Object) ModuleUrls.toPath("file:///C:/a%20b/c.js", windows.getFileSystem()))
        .isEqualTo(windows);
  }

  @ParameterizedTest
  @ValueSource(strings = {"node:fs", "file://host/a", "file:///a%2Fb"})
  void otherUrlsHaveNoPath(String url) {
    assertThatThrownBy(() -> ModuleUrls.toPath(url, files.path("/").getFileSystem()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith(url);
  }

  @Test
  void dataUrlsRoundTrip() {
    assertThat(ModuleUrls.fromDataUrl(ModuleUrls.toDataUrl("'é😀' # 1"))).isEqualTo("'é😀' # 1");
    assertThat(ModuleUrls.fromDataUrl("data:text/javascript,a+b%20%C3%A9 % c#x"))
        .isEqualTo("a+b é % c");
  }
}
