package dev.nodetrace.conformance.resolver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.ResolverBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The options that come from enhanced-resolve, each set on both resolvers and asked every specifier
 * below on the same tree. The two must agree, but for the differences that
 * docs/libraries/resolver-options.md states.
 */
class EnhancedResolveTest {
  private static final List<String> SPECIFIERS =
      List.of(
          "./a",
          "./a.js",
          "./b",
          "./b.js",
          "./b.ts",
          "./c",
          "./style",
          "./style.css",
          "./lib",
          "./lib/",
          "./lib/x",
          "./lib/x.js",
          "./lib/main",
          "./server",
          "./server.js",
          "./gone",
          "./link",
          ".",
          "/lib/x",
          "/gone",
          "$ROOT/app/a",
          "a",
          "lib/x",
          "p",
          "p/main",
          "p/extra.js",
          "p/gone",
          "e",
          "e/sub",
          "e/hidden.js",
          "e/gone",
          "linked",
          "bowered",
          "shared",
          "old",
          "old/x",
          "older",
          "@/x",
          "gone",
          "#x",
          "#y",
          "app/self");

  private static final Map<String, String> TREE =
      Map.of(
          "app/package.json",
              """
          {"name": "app", "main": "a.js", "exports": {"./self": "./a.js"}, "imports": {"#x": "./lib/x.js"}, "private-imports": {"#y": "./a.js"},
           "browser": {"./server.js": "./lib/x.js", "./c.json": false, "old": "p", "older": false, "gone": "./a"}}""",
          "app/node_modules/p/package.json",
              """
          {"main": "main.js", "module": "./module.js", "browser": "web.js", "build": {"entry": "extra.js"}, "alt": {".": "./extra.js"}}""",
          "app/node_modules/e/package.json",
              """
          {"main": "hidden.js", "exports": {".": {"worker": "./worker.js", "node": "./node.js", "default": "./any.js"}, "./sub": "./any.js"}}""",
          "app/bower_components/bowered/bower.json", "{\"main\": \"b.js\"}");
  private static final String PLAIN_FILES =
      """
      app/a.js app/a.ts app/b.ts app/c.json app/style.css app/style.js app/server.js app/lib/index.js app/lib/main.js app/lib/x.js
      app/node_modules/p/main.js app/node_modules/p/module.js app/node_modules/p/web.js app/node_modules/p/extra.js app/node_modules/e/hidden.js
      app/node_modules/e/worker.js app/node_modules/e/node.js app/node_modules/e/any.js app/bower_components/bowered/b.js work/linked/index.js global/shared.js""";

  /**
   * One option in both spellings, and the specifiers for which the two resolvers are meant to
   * differ.
   */
  record Option(String theirs, Consumer<ResolverBuilder> ours, List<String> differing) {
    Option(String theirs, Consumer<ResolverBuilder> ours, String... differing) {
      this(theirs, ours, List.of(differing));
    }

    @Override
    public String toString() {
      return theirs;
    }
  }

  private static Path root;

  static List<Option> options() {
    return List.of(
        new Option("{}", b -> {}),
        new Option(
            "{'alias': {'old': 'p', 'older': false}}",
            b -> b.alias("old", List.of("p")).alias("older", List.of())),
        new Option(
            "{'alias': {'old': ['$ROOT/gone', '$ROOT/app/lib']}}",
            b -> b.alias("old", List.of(root + "/gone", root + "/app/lib"))),
        new Option(
            "{'alias': {'old$': './lib', 'p': 'p/main', 'e': 'gone'}}",
            b ->
                b.alias("old$", List.of("./lib"))
                    .alias("p", List.of("p/main"))
                    .alias("e", List.of("gone"))),
        new Option(
            "{'alias': {'@/*': '$ROOT/app/lib/*'}}",
            b -> b.alias("@/*", List.of(root + "/app/lib/*"))),
        new Option(
            "{'fallback': {'old': './lib', 'p': './a', 'gone': false}}",
            b ->
                b.fallback("old", List.of("./lib"))
                    .fallback("p", List.of("./a"))
                    .fallback("gone", List.of())),
        new Option(
            "{'extensions': ['.ts', '.css', '.js']}",
            b -> b.extensions(List.of(".ts", ".css", ".js"))),
        new Option(
            "{'extensionAlias': {'.js': ['.ts', '.js']}}",
            b -> b.extensionAlias(".js", List.of(".ts", ".js")),
            ".",
            "app/self"),
        new Option(
            "{'enforceExtension': true}",
            b -> b.enforceExtension(true),
            "e",
            "e/sub",
            "#x",
            "app/self"),
        new Option("{'fullySpecified': true}", b -> b.fullySpecified(true)),
        new Option(
            "{'mainFields': ['missing', 'module', 'main']}",
            b -> b.mainFields(List.of("missing", "module", "main"))),
        new Option(
            "{'mainFields': [['build', 'entry']]}", b -> b.mainFields(List.of("build.entry"))),
        new Option("{'mainFiles': ['main', 'index']}", b -> b.mainFiles(List.of("main", "index"))),
        new Option(
            "{'modules': ['node_modules', '$ROOT/global']}",
            b -> b.searchPaths(List.of(root.resolve("global")))),
        new Option(
            "{'modules': ['bower_components'], 'descriptionFiles': ['bower.json']}",
            b -> b.modules(List.of("bower_components")).descriptionFiles(List.of("bower.json"))),
        new Option("{'conditionNames': ['worker']}", b -> b.conditions(List.of("worker"))),
        new Option("{'conditionNames': []}", b -> b.conditions(List.of())),
        new Option("{'exportsFields': []}", b -> b.exportsFields(List.of())),
        new Option(
            "{'exportsFields': ['alt', 'exports']}",
            b -> b.exportsFields(List.of("alt", "exports"))),
        new Option(
            "{'importsFields': ['private-imports']}",
            b -> b.importsFields(List.of("private-imports"))),
        new Option(
            "{'aliasFields': ['browser'], 'mainFields': ['browser', 'main'], 'conditionNames': ['browser']}",
            ResolverBuilder::browser),
        new Option(
            "{'roots': ['$ROOT/work', '$ROOT/app']}",
            b -> b.roots(List.of(root.resolve("work"), root.resolve("app")))),
        new Option(
            "{'restrictions': ['$ROOT/app/lib']}",
            b -> b.restriction(file -> file.startsWith(root.resolve("app/lib")))),
        new Option("{'preferRelative': true}", b -> b.preferRelative(true)),
        new Option("{'resolveToContext': true}", b -> b.resolveToContext(true), "e", "linked"),
        new Option("{'symlinks': false}", b -> b.symlinks(false)));
  }

  @BeforeAll
  static void layOut(@TempDir Path folder) throws IOException {
    root = folder.toRealPath();
    CaseTree layout = new CaseTree();
    TREE.forEach(layout::file);
    Stream.of(PLAIN_FILES.split("\\s+")).forEach(file -> layout.file(file, ""));
    layout.link("app/link.js", "lib/x.js");
    layout.link("app/node_modules/linked", "../../work/linked");
    layout.writeTo(root);
  }

  @ParameterizedTest
  @MethodSource("options")
  void agrees(Option option) throws IOException {
    List<String> questions =
        SPECIFIERS.stream().map(specifier -> BatchProtocol.quote(rooted(specifier))).toList();
    List<String> arguments =
        List.of(
            PeerScripts.script("ask-enhanced-resolve.cjs"),
            NodeBinary.peer("enhanced-resolve").toString(),
            rooted(option.theirs.replace('\'', '"')),
            root + "/app");
    List<String> theirs = PeerScripts.run(NodeBinary.any(), arguments, questions);
    ResolverBuilder builder = Resolver.builder(new DiskFileTree());
    List<String> withoutOption = answers(builder.build());
    option.ours.accept(builder);
    List<String> ours = answers(builder.build());

    Map<String, String> differences = new LinkedHashMap<>();
    for (int i = 0; i < SPECIFIERS.size(); i++) {
      if (!ours.get(i).equals(theirs.get(i))) {
        differences.put(SPECIFIERS.get(i), "ours " + ours.get(i) + ", theirs " + theirs.get(i));
      }
    }
    assertThat(differences.keySet())
        .as("%s %s", option, differences)
        .containsExactlyInAnyOrderElementsOf(option.differing);
    assertThat(ours.equals(withoutOption))
        .as("the option changes nothing")
        .isEqualTo(option.theirs.equals("{}"));
  }

  private static List<String> answers(Resolver resolver) {
    return SPECIFIERS.stream()
        .map(
            specifier ->
                resolver.resolve(rooted(specifier), root.resolve("app/main.js"), Mode.REQUIRE))
        .map(
            answer ->
                answer instanceof Resolution.Ignored
                    ? "ignored"
                    : answer.toPath().map(Path::toString).orElse("failed"))
        .toList();
  }

  private static String rooted(String text) {
    return text.replace("$ROOT", root.toString());
  }
}
