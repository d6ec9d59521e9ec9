package dev.nodetrace.resolver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TsconfigTest {
  private final Project project =
      Project.of(
          "/app/src/a.ts", "/app/src/deep/a.ts", "/app/gen/b.ts", "/app/node_modules/p/index.js");
  private final ResolverBuilder builder = project.builder().typeScript().nearestTsconfig();

  private String imported(String specifier) {
    return project.imported(builder, specifier);
  }

  private static String paths(String map) {
    return "{'compilerOptions': {'paths': " + map + "}}";
  }

  @Test
  void pathsTryEachTargetOfTheBestPattern() {
    project.json(
        "/app/tsconfig.json",
        paths(
            "{'@/*': ['./src/*', './gen/*'], '@/d/*': ['src/deep/*'], '@/exact': ['gen/b.ts'], '*': ['types/*']}"));

    assertThat(
            Stream.of("@/a", "@/b.js", "@/d/a", "@/exact", "p", "fs", "@/gone").map(this::imported))
        .containsExactly(
            "/app/src/a.ts",
            "/app/gen/b.ts",
            "/app/src/deep/a.ts",
            "/app/gen/b.ts",
            "/app/node_modules/p/index.js",
            "node:fs",
            "ERR_MODULE_NOT_FOUND");
  }

  @Test
  void configDirMayLeadToAnotherConfiguration() {
    project
        .json(
            "/app/tsconfig.json",
            "{'files': [], 'references': [{'path': '${configDir}/web.json'}]}")
        .json("/app/web.json", "{'extends': '${configDir}/base'}")
        .json("/app/base.json", paths("{'@/*': ['src/*']}"));

    assertThat(imported("@/a")).isEqualTo("/app/src/a.ts");
  }

  @Test
  void oneOfTheRootDirsIsNotInsideItself() {
    project
        .json("/app/tsconfig.json", "{'compilerOptions': {'rootDirs': ['src', 'gen']}}")
        .json("/app/gen/index.ts", "");
    builder.typeScriptCompiler();

    assertThat(
            Stream.of(".", "./").map(x -> project.answer(builder, x, "/app/src/a.ts", Mode.IMPORT)))
        .containsExactly("ERR_UNSUPPORTED_DIR_IMPORT", "/app/gen/index.ts");
  }

  @Test
  void baseUrlInAJsconfig() {
    project.json(
        "/app/jsconfig.json",
        "{'compilerOptions': {'baseUrl': 'src', 'paths': {'~': ['deep/a']}}}");

    assertThat(Stream.of("a", "~").map(this::imported))
        .containsExactly("/app/src/a.ts", "/app/src/deep/a.ts");
  }

  @Test
  void declarationsAreNoAnswer() {
    project.json("/app/tsconfig.json", paths("{'p': ['p.d.ts']}")).json("/app/p.d.ts", "");

    assertThat(imported("p")).isEqualTo("/app/node_modules/p/index.js");
  }

  @Test
  void installedPackagesAreLeftAlone() {
    project.json("/app/tsconfig.json", paths("{'x': ['src/a']}"));

    assertThat(project.answer(builder, "x", "/app/node_modules/p/index.js", Mode.REQUIRE))
        .isEqualTo("MODULE_NOT_FOUND");
  }

  @Test
  void aGivenFileBeatsTheNearest() {
    project
        .json("/app/tsconfig.json", paths("{'x': ['src/a']}"))
        .json("/app/build.json", paths("{'x': ['gen/b']}"));
    builder.tsconfig(project.path("/app/build.json"));

    assertThat(imported("x")).isEqualTo("/app/gen/b.ts");
  }

  @Test
  void theLastExtendedWinsAndPathsStartWhereTheyAreWritten() {
    project
        .json(
            "/app/tsconfig.json", "{'extends': ['./first.json', './src/second', 'not-installed']}")
        .json("/app/first.json", paths("{'x': ['gen/b'], 'y': ['gen/b']}"))
        .json("/app/src/second.json", paths("{'x': ['./a']}"));

    assertThat(Stream.of("x", "y").map(this::imported))
        .containsExactly("/app/src/a.ts", "ERR_MODULE_NOT_FOUND");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      @s/base        | tsconfig.json | {'main': 'index.js'}
      @s/base/strict | strict.json   | {}
      @s/base        | other.json    | {'tsconfig': 'other.json'}
      @s/base/x      | dist/y.json   | {'exports': {'./x': './dist/y.json'}}
      """)
  void extendsAPackage(String specifier, String file, String manifest) {
    project
        .json("/app/tsconfig.json", "{'extends': '" + specifier + "'}")
        .json("/app/node_modules/@s/base/package.json", manifest)
        .json("/app/node_modules/@s/base/" + file, paths("{'x': ['${configDir}/src/a']}"));

    assertThat(imported("x")).isEqualTo("/app/src/a.ts");
  }

  @Test
  void aReferencedProjectGovernsItsOwnFiles() {
    project
        .json(
            "/app/tsconfig.json",
            "{'files': [], 'references': [{'path': './tsconfig.src.json'}, {'path': 'gen'}, {'path': 'gone'}]}")
        .json(
            "/app/tsconfig.src.json",
            "{'include': ['src/**/*.ts'], 'compilerOptions': {'paths': {'x': ['src/a']}}}")
        .json(
            "/app/gen/tsconfig.json",
            "{'references': [{'path': '..'}], 'compilerOptions': {'paths': {'x': ['b']}}}");
    builder.tsconfig(project.path("/app"));

    assertThat(
            Stream.of("/app/src/deep/a.ts", "/app/gen/b.ts", "/app/main.js")
                .map(from -> project.answer(builder, "x", from, Mode.REQUIRE)))
        .containsExactly("/app/src/a.ts", "/app/gen/b.ts", "MODULE_NOT_FOUND");
  }

  @Test
  void aMissingBaseIsBlamedOnlyForWhatIsNotFound() {
    project.json(
        "/app/tsconfig.json",
        "{'extends': './gone', 'compilerOptions': {'paths': {'x': ['src/a']}}}");

    assertThat(Stream.of("x", "p", "./y", "y").map(this::imported))
        .containsExactly(
            "/app/src/a.ts",
            "/app/node_modules/p/index.js",
            "ERR_MODULE_NOT_FOUND",
            "ERR_INVALID_TSCONFIG");
    assertThat(project.message(builder, "y", Mode.IMPORT))
        .contains("/app/tsconfig.json", "cannot find './gone'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'include': ['src']                               | /app/src/a.ts
      'include': ['src'], 'exclude': ['**/*.test.ts']  | /app/gen/b.ts
      'include': ['src'], 'exclude': ['s?c']           | /app/gen/b.ts
      'include': ['src/*.tsx']                         | /app/gen/b.ts
      'files': ['src/m.test.ts'], 'exclude': ['src']   | /app/src/a.ts
      'files': ['src/other.ts']                        | /app/gen/b.ts
      """)
  void theFirstProjectThatListsAFileOwnsIt(String inputs, String expected) {
    project
        .json(
            "/app/tsconfig.json",
            "{'files': [], 'references': [{'path': 'a.json'}, {'path': 'b.json'}]}")
        .json("/app/a.json", "{" + inputs + ", 'compilerOptions': {'paths': {'x': ['src/a']}}}")
        .json("/app/b.json", paths("{'x': ['gen/b']}"));

    assertThat(project.answer(builder, "x", "/app/src/m.test.ts", Mode.IMPORT)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'strict': true                     | ./c  | /app/src/c.json      | /app/src/c.ts
      'rootDirs': ['src', 'gen']         | ./b  | ERR_MODULE_NOT_FOUND | /app/gen/b.ts
      'moduleSuffixes': ['.x', '']       | ./a  | /app/src/a.ts        | /app/src/a.x.ts
      'customConditions': ['mine']       | #c   | /app/gen/b.ts        | /app/src/a.ts
      'outDir': 'out', 'rootDir': 'src'  | #out | ERR_MODULE_NOT_FOUND | /app/src/a.ts
      'paths': {'fs': ['src/a']}         | fs   | node:fs              | /app/src/a.ts
      'paths': {'/@/*': ['src/*']}       | /@/a | /app/src/a.ts        | /app/src/a.ts
      """)
  void theCompilerFollowsMoreThanALoader(
      String options, String specifier, String loader, String compiler) {
    project
        .json("/app/tsconfig.json", "{'compilerOptions': {" + options + "}}")
        .json(
            "/app/package.json",
            "{'imports': {'#c': {'mine': './src/a.ts', 'default': './gen/b.ts'}, '#out': './out/a.js'}}");
    Stream.of("c.json", "c.ts", "a.x.ts").forEach(name -> project.json("/app/src/" + name, ""));

    assertThat(
            project.answer(builder.fullySpecified(false), specifier, "/app/src/m.ts", Mode.IMPORT))
        .isEqualTo(loader);
    assertThat(
            project.answer(builder.typeScriptCompiler(), specifier, "/app/src/m.ts", Mode.IMPORT))
        .isEqualTo(compiler);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void commentsCommasAndEncodingsDoNotMatter(String encoding) throws IOException {
    String text =
        "\uFEFF// é\r{\"compilerOptions\": {/* c */ \"paths\": {\"x/*\": [\"src/*\",],},},}\r\n";
    project.tree.file("/app/tsconfig.json", text.getBytes(encoding));

    assertThat(imported("x/a")).isEqualTo("/app/src/a.ts");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {'extends': './tsconfig'} | in a circle
      {'a' 1}                   | line 1, column 6
      []                        | expected an object
      """)
  void aBrokenFileIsNamedWithItsCause(String text, String cause) {
    project.json("/app/tsconfig.json", text);

    assertThat(imported("p")).isEqualTo("ERR_INVALID_TSCONFIG");
    assertThat(project.message(builder, "p", Mode.IMPORT)).contains("/app/tsconfig.json", cause);
  }
}
