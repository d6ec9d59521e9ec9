package dev.nodetrace.graaljs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.proxy.ProxyExecutable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A script reaches nothing that was not granted. The files are on the real disk. */
class AccessTest {
  @TempDir Path scratch;
  private Path app;
  private Path outside;

  @BeforeEach
  void writeFiles() throws IOException {
    app = Files.createDirectories(scratch.resolve("app/node_modules/p")).getParent().getParent();
    outside = Files.createDirectories(scratch.resolve("app-private"));
    Files.writeString(outside.resolve("index.js"), "globalThis.leaked = true");
    Files.writeString(outside.resolve("data.json"), "1");
    Files.writeString(
        Files.createDirectories(scratch.resolve("node_modules/above")).resolve("index.js"), "");
    Files.writeString(
        app.resolve("node_modules/p/package.json"), "{\"main\": \"../../../app-private\"}");
    Files.writeString(app.resolve("require.cjs"), "module.exports = require");
    Files.createSymbolicLink(app.resolve("node_modules/linked"), outside);
    Files.createSymbolicLink(app.resolve("link.json"), outside.resolve("data.json"));
    Files.createSymbolicLink(app.resolve("loop"), app.resolve("loop"));
  }

  private String evaluate(GraalModules.Builder builder, String expression) {
    builder.global("folder", outside.toString()).global("url", outside.toUri().toString());
    try (var modules = builder.build()) {
      return modules
          .evaluate("import require from './require.cjs'; export default await " + expression)
          .getMember("default")
          .toString();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "require('../app-private/data.json')",
        "require(folder)",
        "require.resolve(folder)",
        "require.resolve('./data.json', {paths: [folder]})",
        "require('above')",
        "require('p')",
        "require('linked')",
        "require('./link.json')",
        "import(url + 'index.js')",
        "import('./%2e%2e/app-private/index.js')",
        "import('linked/index.js')",
        "import(`data:text/javascript,import '${url}index.js'`)"
      })
  void aFileOutsideIsMissingUntilItsFolderIsGranted(String expression) {
    assertThatThrownBy(() -> evaluate(GraalModules.builder(app), expression))
        .hasMessageContainingAll("Cannot find", "granted folders");
    assertThat(evaluate(GraalModules.builder(app).allowFolder(scratch), expression)).isNotNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "eval(`import(url + 'index.js')`)",
        "eval(`import(folder + '/index.js')`)",
        "new Function('name', 'return import(name, {with: {type: `json`}})')(folder + '/data.json')",
        "require('./loop')"
      })
  void graalJsItselfSeesNoFiles(String expression) {
    assertThatThrownBy(() -> evaluate(GraalModules.builder(app), expression))
        .hasMessageContaining("Cannot find module");
  }

  @Test
  void theRuntimeLoadsOnlyWhatTheResolverFound() {
    assertThatThrownBy(
            () ->
                evaluate(
                    GraalModules.builder(app), Snippets.RUNTIME + ".importUrl(url + 'index.js')"))
        .hasMessageContaining("No specifier has led to");
  }

  @Test
  void loadFindsNoFileEvenWithAllAccess() {
    var builder =
        GraalModules.builder(app).context(c -> c.allowAllAccess(true).option("js.load", "true"));

    assertThatThrownBy(() -> evaluate(builder, "load(folder + '/index.js')"))
        .hasMessageContaining("Cannot load script");
  }

  @Test
  void nothingOutsideIsEvenLookedAt() {
    var tree = InMemoryFileTree.unix().folder("/a/app").file("/a/x.json", "1");
    List<Path> seen = new ArrayList<>();
    List<Path> links = new ArrayList<>();
    FileTree watched =
        FileTree.of(
            path -> tree.readFile(noted(seen, path)),
            path -> tree.stat(noted(seen, path)),
            path -> tree.readlink(noted(links, path)),
            path -> tree.readDir(noted(seen, path)));

    try (var modules = GraalModules.builder(watched, tree.path("/a/app")).build()) {
      links.clear();
      for (String specifier : List.of("../x.json", "..", "absent")) {
        assertThatThrownBy(() -> modules.require(specifier)).hasMessageContaining("Cannot find");
      }
    }

    seen.addAll(links);
    assertThat(seen).isNotEmpty().allMatch(path -> path.startsWith("/a/app"));
  }

  private static Path noted(List<Path> paths, Path path) {
    paths.add(path);
    return path;
  }

  @Test
  void aGrantedFolderMayItselfBeReachedThroughALink() {
    var tree =
        InMemoryFileTree.unix()
            .file("/real/lib/index.js", "module.exports = __filename")
            .link("/real/app/node_modules/lib", "/links/all/lib")
            .link("/links/all", "/real");
    var builder =
        GraalModules.builder(tree, tree.path("/links/all/app"))
            .allowFolder(tree.path("/links/all/lib"));

    try (var modules = builder.build()) {
      assertThat(modules.require("lib").asString()).isEqualTo("/real/lib/index.js");
    }
  }

  @Test
  void noConnectionIsMade() throws IOException {
    var loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    try (var server = ServerSocketChannel.open().bind(new InetSocketAddress(loopback, 0))) {
      server.configureBlocking(false);
      String call = "import('http://127.0.0.1:" + server.socket().getLocalPort() + "/a.mjs')";

      for (String expression : List.of(call, "eval(`" + call + "`)")) {
        assertThatThrownBy(() -> evaluate(GraalModules.builder(app), expression))
            .isInstanceOf(PolyglotException.class);
      }
      assertThat(server.accept()).isNull();
    }
  }

  @Test
  void thereIsNoWayToJava() {
    ProxyExecutable throwing =
        arguments -> {
          throw new IllegalStateException("from the host");
        };
    var builder =
        GraalModules.builder(app)
            .builtin("os", Map.of("file", outside.toFile(), "throwing", throwing));
    String types =
        """
        [globalThis.Java, globalThis.java, globalThis.Packages, globalThis.Polyglot,
         globalThis.load, globalThis.process, globalThis.quit, globalThis.read,
         require('os').file.getClass, require('os').file.list,
         (() => { try { require('os').throwing() } catch (e) { return e.getClass } })(),
        ].map(value => typeof value).join()
        """;

    assertThat(evaluate(builder, types)).matches("(undefined,){10}undefined");
  }

  @Test
  void hostAccessIsTheUsersToGrantAndIsNotNeeded() {
    var open =
        GraalModules.builder(app)
            .context(c -> c.allowHostAccess(HostAccess.ALL).allowHostClassLookup(name -> true));
    var closed = GraalModules.builder(app).context(c -> c.allowHostAccess(HostAccess.NONE));

    assertThat(evaluate(open, "Java.type('java.lang.Math').abs(-1)")).isEqualTo("1");
    assertThat(evaluate(closed, "typeof require")).isEqualTo("function");
  }
}
