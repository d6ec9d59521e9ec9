package dev.nodetrace.resolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The options beyond Node. conformance-tests also compares many of them with enhanced-resolve. */
class OptionsTest {
  private final Project project =
      Project.of(
              "/app/a.js",
              "/app/a.css",
              "/app/b.ts",
              "/app/c.mts",
              "/app/d.cts",
              "/app/e.tsx",
              "/app/lib/index.js",
              "/app/lib/x.js",
              "/app/lib/main.js",
              "/app/node_modules/p/main.js",
              "/app/node_modules/p/module.js",
              "/app/node_modules/e/a.js",
              "/app/node_modules/e/b.js",
              "/global/g.js")
          .json(
              "/app/node_modules/p/package.json",
              "{'main': 'main.js', 'module': 'module.js', 'alt': './module.js'}")
          .json(
              "/app/node_modules/e/package.json",
              "{'main': 'b.js', 'exports': {'worker': './b.js', 'node': './a.js'}}");
  private final ResolverBuilder builder = project.builder();

  private String require(String specifier) {
    return project.require(builder, specifier);
  }

  private String imported(String specifier) {
    return project.imported(builder, specifier);
  }

  @Test
  void alias() {
    builder
        .alias("old", List.of("gone", "p"))
        .alias("exact$", List.of("./a.js"))
        .alias("@/*", List.of("/app/lib/*"))
        .alias("nothing", List.of());

    assertThat(require("old/module")).isEqualTo("/app/node_modules/p/module.js");
    assertThat(require("older")).isEqualTo("MODULE_NOT_FOUND");
    assertThat(require("exact")).isEqualTo("/app/a.js");
    assertThat(require("exact/x")).isEqualTo("MODULE_NOT_FOUND");
    assertThat(imported("@/x?raw")).isEqualTo("/app/lib/x.js?raw");
    assertThat(imported("nothing/at/all")).isEqualTo("ignored");
  }

  @Test
  void anAliasMayNameARelativeSpecifier() {
    builder.alias("./a", List.of("p"));

    assertThat(require("./a")).isEqualTo("/app/node_modules/p/main.js");
  }

  @Test
  void anAliasOfAnAbsolutePathReplacesTheFileUnderAnySpecifier() {
    builder
        .alias("/app/a.js", List.of("/global/g.js"))
        .alias("/app/node_modules/e", List.of())
        .alias("/app/virtual", List.of("/app/lib"))
        .alias("/app/a.css", List.of("/gone"));

    assertThat(List.of(require("./a"), imported("./a.js?v"), require("e"), require("./virtual/x")))
        .containsExactly("/global/g.js", "/global/g.js?v", "ignored", "/app/lib/x.js");
    assertThat(project.message(builder, "./a.css", Mode.REQUIRE)).contains("its alias /gone");
  }

  @Test
  void twoPathsCanBeSwapped() {
    builder.alias("/app/a.js", List.of("/app/a.css")).alias("/app/a.css", List.of("/app/a.js"));

    assertThat(List.of(require("/app/a.js"), require("./a.css")))
        .containsExactly("/app/a.css", "/app/a.js");
  }

  @Test
  void anAliasOfTheRootIsForSpecifiersAlone() {
    builder.alias("/", List.of("/global/"));

    assertThat(List.of(require("/g"), require("./a"))).containsExactly("/global/g.js", "/app/a.js");
  }

  @Test
  void aPathAliasOnWindowsTakesEitherSlash() {
    InMemoryFileTree windows = InMemoryFileTree.windows().file("C:\\mock\\a.js", "");
    Resolver resolver = Resolver.builder(windows).alias("C:\\app/lib", List.of("C:\\mock")).build();

    assertThat(resolver.resolve("./lib/a", windows.path("C:\\app\\main.js"), Mode.REQUIRE).toPath())
        .contains(windows.path("C:\\mock\\a.js"));
  }

  @Test
  void theTargetOfAnAliasIsAlsoTriedInTheRoots() {
    builder
        .alias("x", List.of("/lib"))
        .alias("y", List.of("/global"))
        .roots(List.of(project.path("/app")));
    project.json("/app/global/g.js", "");

    assertThat(List.of(imported("x/x"), require("y/g")))
        .containsExactly("/app/lib/x.js", "/global/g.js");
  }

  @Test
  void anEmptyExtensionStandsForTheNameAsWritten() {
    project.json("/app/a", "").json("/app/node_modules/bare/index", "");
    assertThat(require("bare")).isEqualTo("MODULE_NOT_FOUND");

    builder.extensions(List.of(".js", "", ".css"));
    assertThat(List.of(require("./a"), require("./a.css"), require("bare"), imported("bare")))
        .containsExactly(
            "/app/a.js",
            "/app/a.css",
            "/app/node_modules/bare/index",
            "/app/node_modules/bare/index");

    builder.extensions(List.of("", ".js"));
    assertThat(require("./a")).isEqualTo("/app/a");
  }

  @Test
  void aBrowserKeyNeedsNoExtension() {
    project.json(
        "/app/package.json",
        "{'browser': {'./a': './lib/x.js', 'p/main': false, 'bn': false, './lib/main': './lib/main.js'}}");
    builder.aliasFields(List.of("browser"));
    assertThat(require("./a.js")).isEqualTo("/app/a.js");

    builder.browser();
    assertThat(
            List.of(
                require("./a.js"),
                require("./a.css"),
                require("p/main.js"),
                require("bn.js"),
                require("./lib/main")))
        .containsExactly(
            "/app/lib/x.js", "/app/a.css", "ignored", "MODULE_NOT_FOUND", "/app/lib/main.js");
  }

  @Test
  void aShimThatIsAFallbackYieldsToTheBrowserField() {
    project.json("/app/package.json", "{'browser': {'url': './a.js'}}");
    builder
        .browser()
        .builtins(name -> false)
        .fallback("url", List.of("p"))
        .fallback("os", List.of("p"));

    assertThat(List.of(require("url"), require("os")))
        .containsExactly("/app/a.js", "/app/node_modules/p/main.js");
  }

  @Test
  void aFolderAliasEndsInASlash() {
    builder.alias("~/", List.of("/app/lib/"));

    assertThat(require("~/x")).isEqualTo("/app/lib/x.js");
  }

  @Test
  void aliasesInACircleFail() {
    builder.alias("x", List.of("y")).alias("y", List.of("x"));

    assertThat(require("x")).isEqualTo("ERR_ALIAS_CYCLE");
  }

  @Test
  void aFailedAliasLeavesNoTrail() {
    builder.alias("x", List.of("p/gone.js", "./a.js"));

    assertThat(builder.build().resolve("x", project.path("/app/main.js"), Mode.IMPORT).trail())
        .isEqualTo(Trail.NONE);
  }

  @Test
  void aBuiltinCanBeShimmed() {
    builder.alias("events", List.of("p")).alias("fs", List.of());

    assertThat(List.of(require("events"), require("fs"), require("os")))
        .containsExactly("/app/node_modules/p/main.js", "ignored", "node:os");
  }

  @Test
  void fallback() {
    builder.fallback("p", List.of("./a")).fallback("gone", List.of("./a"));

    assertThat(List.of(require("p"), require("gone")))
        .containsExactly("/app/node_modules/p/main.js", "/app/a.js");
  }

  @Test
  void extensionsAndEnforceExtension() {
    builder.extensions(List.of(".css", ".js"));
    assertThat(List.of(require("./a"), require("./a.js")))
        .containsExactly("/app/a.css", "/app/a.js");

    builder.enforceExtension(true);
    assertThat(require("./a.js")).isEqualTo("MODULE_NOT_FOUND");
  }

  @Test
  void extensionAlias() {
    builder.extensionAlias(".js", List.of(".css"));

    assertThat(List.of(imported("./a.js"), require("./a")))
        .containsExactly("/app/a.css", "/app/a.js");
  }

  @Test
  void fullySpecified() {
    builder.fullySpecified(true);
    assertThat(List.of(require("./a"), require("p")))
        .containsExactly("MODULE_NOT_FOUND", "/app/node_modules/p/main.js");

    builder.fullySpecified(false);
    assertThat(List.of(imported("./a?q"), imported("./lib"), imported("p/module")))
        .containsExactly("/app/a.js?q", "/app/lib/index.js", "/app/node_modules/p/module.js");
  }

  @Test
  void suffixes() {
    builder.suffixes(List.of("/main.js", ".css"));

    assertThat(List.of(imported("./lib?q"), imported("./a"), imported("./gone")))
        .containsExactly("/app/lib/main.js?q", "/app/a.css", "ERR_MODULE_NOT_FOUND");
  }

  @Test
  void mainFieldsAndMainFiles() {
    builder.mainFields(List.of("module", "main")).mainFiles(List.of("main"));

    assertThat(List.of(require("p"), imported("p"))).containsOnly("/app/node_modules/p/module.js");
    assertThat(require("./lib")).isEqualTo("/app/lib/main.js");
  }

  @Test
  void bowerComponents() {
    project
        .json("/app/bower_components/b/bower.json", "{'main': ['b.css', 'b.js']}")
        .json("/app/bower_components/b/b.js", "")
        .json("/app/bower_components/b/b.css", "");
    builder
        .modules(List.of("bower_components", "node_modules"))
        .descriptionFiles(List.of("bower.json", "package.json"));

    assertThat(List.of(require("b"), imported("b"))).containsOnly("/app/bower_components/b/b.js");
    assertThat(require("p")).isEqualTo("/app/node_modules/p/main.js");
  }

  @Test
  void searchPaths() {
    builder.searchPaths(List.of(project.path("/global")));

    assertThat(require("g")).isEqualTo("/global/g.js");
  }

  @Test
  void conditions() {
    builder.conditions(List.of("worker"));
    assertThat(require("e")).isEqualTo("/app/node_modules/e/b.js");

    builder.conditions(List.of());
    assertThat(require("e")).isEqualTo("ERR_PACKAGE_PATH_NOT_EXPORTED");
  }

  @Test
  void exportsFieldsAndImportsFields() {
    project.json("/app/package.json", "{'own': {'imports': {'#a': './a.js'}}}");
    builder.exportsFields(List.of("alt")).importsFields(List.of("own.imports"));

    assertThat(List.of(imported("e"), imported("p"), imported("#a")))
        .containsExactly("/app/node_modules/e/b.js", "/app/node_modules/p/module.js", "/app/a.js");
  }

  @Test
  void theBrowserFieldAsStringMapAndFalse() {
    project
        .json(
            "/app/package.json",
            "{'browser': {'./a.js': './lib/x.js', 'lib/main.js': false, 'fs': false, 'os': 'web', 'p': './a.css'}}")
        .json("/app/node_modules/web/package.json", "{'main': 'node.js', 'browser': 'web.js'}")
        .json("/app/node_modules/web/web.js", "")
        .json(
            "/app/node_modules/mapped/package.json",
            "{'main': 'node.js', 'browser': {'./node.js': './web.js'}}")
        .json("/app/node_modules/mapped/web.js", "");
    builder.browser();

    assertThat(
            List.of(
                require("./a"),
                require("./lib/main"),
                require("fs"),
                require("os"),
                require("p"),
                imported("mapped")))
        .containsExactly(
            "/app/lib/x.js",
            "ignored",
            "ignored",
            "/app/node_modules/web/web.js",
            "/app/a.css",
            "/app/node_modules/mapped/web.js");
  }

  @Test
  void aBrowserEntryMayLeadBackToItsOwnFile() {
    project.json("/app/package.json", "{'browser': {'./a.js': './a', 'lib/x.js': './lib/x.js'}}");
    builder.browser();

    assertThat(List.of(require("./a.js"), require("./lib/x")))
        .containsExactly("/app/a.js", "/app/lib/x.js");
  }

  @Test
  void rootsAndPreferRelative() {
    builder.roots(List.of(project.path("/app/lib"))).preferRelative(true);

    assertThat(List.of(require("/x"), require("/global/g"), require("a"), require("p")))
        .containsExactly(
            "/app/lib/x.js", "/global/g.js", "/app/a.js", "/app/node_modules/p/main.js");
  }

  @Test
  void aRestrictionLetsTheNextCandidateTry() {
    builder.extensions(List.of(".css", ".js")).restriction(file -> file.toString().endsWith(".js"));

    assertThat(List.of(require("./a"), require("./a.css")))
        .containsExactly("/app/a.js", "MODULE_NOT_FOUND");
  }

  @Test
  void resolveToContext() {
    builder.resolveToContext(true);

    assertThat(List.of(imported("./lib"), require("e"), require("./a.js")))
        .containsExactly("/app/lib", "/app/node_modules/e", "MODULE_NOT_FOUND");
  }

  @Test
  void symlinksOff() {
    project.tree.link("/app/link.js", "a.js");

    assertThat(project.require(builder.symlinks(false), "./link")).isEqualTo("/app/link.js");
  }

  @Test
  void builtins() {
    builder.builtins("p"::equals);

    assertThat(List.of(require("p"), imported("fs")))
        .containsExactly("node:p", "ERR_MODULE_NOT_FOUND");
  }

  @Test
  void packageFilter() {
    builder.packageFilter(
        (file, fields) -> {
          fields.put("main", fields.get("module"));
          return fields;
        });

    assertThat(require("p")).isEqualTo("/app/node_modules/p/module.js");
    assertThat(project.require(builder.packageFilter((file, fields) -> fields), "p"))
        .as("the cache is unchanged")
        .isEqualTo("/app/node_modules/p/main.js");
  }

  @Test
  void pathFilter() {
    builder.pathFilter((file, path) -> Optional.of(path.replace("old", "module")));

    assertThat(require("p/old")).isEqualTo("/app/node_modules/p/module.js");
  }

  @Test
  void interceptorsNestInOrderAndSeeTheWholeSpecifier() {
    List<String> seen = new ArrayList<>();
    builder
        .interceptor(
            (request, next) ->
                next.apply(request.withSpecifier(request.specifier().replace("~", "."))))
        .interceptor(
            (request, next) -> {
              seen.add(request.specifier());
              Resolution answer = next.apply(request);
              return answer.toPath().isPresent()
                  ? answer
                  : new Resolution.Found(project.path("/virtual.js"), ModuleFormat.MODULE);
            });

    assertThat(List.of(imported("~/a.js?q#h"), imported("gone")))
        .containsExactly("/app/a.js?q#h", "/virtual.js");
    assertThat(seen).containsExactly("./a.js?q#h", "gone");
  }

  @Test
  void typeScript() {
    project.json("/app/a.ts", "").json("/app/chart.js/index.js", "");
    builder.typeScript();

    assertThat(
            List.of(
                imported("./a.js"),
                imported("./b.js"),
                imported("./c.mjs"),
                require("./d.cjs"),
                imported("./e.jsx"),
                require("./e"),
                require("./chart.js")))
        .containsExactly(
            "/app/a.js",
            "/app/b.ts",
            "/app/c.mts",
            "/app/d.cts",
            "/app/e.tsx",
            "/app/e.tsx",
            "/app/chart.js/index.js");
  }

  @Test
  void aBadOptionFailsAtItsCall() {
    assertThatThrownBy(() -> builder.extensions(List.of("js"))).hasMessageContaining("'js'");
    assertThatThrownBy(() -> builder.modules(List.of("/global")))
        .hasMessageContaining("searchPaths");
    assertThatThrownBy(() -> builder.roots(List.of(Path.of("lib"))))
        .hasMessageContaining("absolute");
    assertThatThrownBy(() -> builder.alias("*/*", List.of())).hasMessageContaining("one star");
    assertThatThrownBy(() -> NodeVersion.of(18)).hasMessageContaining("20, 22, 24 or 26");
  }
}
