package dev.nodetrace.resolver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PnpTest {
  private static final String DATA =
      """
      {'enableTopLevelFallback': true,
       'ignorePatternData': '^tools\\\\/.*\\\\.js$',
       'fallbackPool': [['pooled', ['a', '1']], ['lib', ['a', '1']]],
       'fallbackExclusionList': [['app', ['w']], ['lib', ['w']]],
       'packageRegistryData': [
        ['app', [['w', {'packageLocation': './', 'packageDependencies': [
          ['a', '1'], ['other', ['a', '1']], ['lib', 'v'], ['@s/far', '1'], ['lost', '1']]}]]],
        [null, [[null, {'packageLocation': './', 'packageDependencies': [['lib', 'w']]}]]],
        ['a', [['1', {'packageLocation': './a.zip/node_modules/a/'}]]],
        ['@s/far', [['1', {'packageLocation': '../far.zip/node_modules/@s/far/',
          'packageDependencies': [['a', '1']]}]]],
        ['linked', [['1', {'packageLocation': './src/', 'discardFromLookup': true}]]],
        ['lib', [
          ['w', {'packageLocation': './lib/', 'packageDependencies': [['a', null]]}],
          ['v', {'packageLocation': './.yarn/__virtual__/h/1/lib/',
            'packageDependencies': [['a', '1']]}]]]]}
      """
          .replace('\'', '"');

  private final Project project =
      Project.of("/app/lib/index.js", "/app/lib.js", "/app/node_modules/stray/index.js");

  @BeforeEach
  void install() throws IOException {
    String literal = DATA.replace("\\", "\\\\").replace("\n", "\\\r\n");
    project
        .tree
        .file("/app/.pnp.cjs", "const RAW_RUNTIME_STATE =\n'" + literal + "';\nthrow 'never run';")
        .file("/app/a.zip", zip("node_modules/a/index.js", "", "node_modules/a/sub.json", ""))
        .file(
            "/far.zip",
            zip(
                "node_modules/@s/far/package.json",
                "{\"exports\": \"./x.js\"}",
                "node_modules/@s/far/x.js",
                ""));
  }

  private static byte[] zip(String... namesAndTexts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < namesAndTexts.length; i += 2) {
        zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
        zip.write(namesAndTexts[i + 1].getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private ResolverBuilder pnp() {
    return project.builder().plugAndPlay(project.path("/app"));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a package in an archive     | /app/main.js | a | /app/a.zip/node_modules/a/index.js
          a file in it                | /app/main.js | a/sub.json | /app/a.zip/node_modules/a/sub.json
          an alias                    | /app/main.js | other | /app/a.zip/node_modules/a/index.js
          exports                     | /app/main.js | @s/far | /far.zip/node_modules/@s/far/x.js
          what exports hides          | /app/main.js | @s/far/x.js | ERR_PACKAGE_PATH_NOT_EXPORTED
          from outside the project    | /far.zip/node_modules/@s/far/x.js | a | /app/a.zip/node_modules/a/index.js
          a virtual package           | /app/main.js | lib | /app/.yarn/__virtual__/h/1/lib/index.js
          its peer                    | /app/.yarn/__virtual__/h/1/lib/index.js | a | /app/a.zip/node_modules/a/index.js
          a peer that none provides   | /app/lib/index.js | a | ERR_UNDECLARED_DEPENDENCY
          the pool                    | /app/a.zip/node_modules/a/index.js | pooled | /app/a.zip/node_modules/a/index.js
          top level before the pool   | /app/a.zip/node_modules/a/index.js | lib | /app/lib/index.js
          the exclusion list          | /app/main.js | pooled | ERR_UNDECLARED_DEPENDENCY
          node_modules is not read    | /app/main.js | stray | ERR_UNDECLARED_DEPENDENCY
          but for an ignored file     | /app/tools/x.js | stray | /app/node_modules/stray/index.js
          a discarded folder          | /app/src/x.js | a | /app/a.zip/node_modules/a/index.js
          the runtime                 | /app/main.js | pnpapi | /app/.pnp.cjs
          a builtin                   | /app/main.js | fs | node:fs
          a package without an entry  | /app/main.js | lost | ERR_INVALID_PNP_MANIFEST
          """)
  void resolvesByTheManifest(String rule, String importer, String specifier, String expected) {
    for (Mode mode : Mode.values()) {
      assertThat(project.answer(pnp(), specifier, importer, mode))
          .as("%s", mode)
          .isEqualTo(expected);
    }
  }

  @Test
  void isOffByDefault() {
    assertThat(project.require(project.builder(), "a")).isEqualTo("MODULE_NOT_FOUND");
    assertThat(project.require(project.builder(), "./a.zip/node_modules/a"))
        .isEqualTo("MODULE_NOT_FOUND");
  }

  @Test
  void readsTheDataFileAndNamesItInTheTrail() {
    project.tree.file("/app/.pnp.cjs", "").file("/app/.pnp.data.json", DATA);

    Resolution found = pnp().build().resolve("a", project.path("/app/main.js"), Mode.REQUIRE);

    assertThat(found.trail().packageFiles())
        .map(Path::toString)
        .containsExactly("/app/.pnp.cjs", "/app/.pnp.data.json");
  }

  @Test
  void theFallbackCanBeTurnedOff() {
    project
        .tree
        .file("/app/.pnp.cjs", "")
        .file("/app/.pnp.data.json", DATA.replaceFirst("true", "false"));

    assertThat(project.answer(pnp(), "pooled", "/app/a.zip/node_modules/a/index.js", Mode.REQUIRE))
        .isEqualTo("ERR_UNDECLARED_DEPENDENCY");
  }

  @Test
  void saysWhoFailsToDeclareAPackage() {
    assertThat(project.message(pnp(), "stray", Mode.REQUIRE))
        .contains("'stray': app does not declare it; add it with yarn add");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          module.exports = 1                                  | .pnp.data.json is missing
          RAW_RUNTIME_STATE = '{                              | has no end
          RAW_RUNTIME_STATE = '{<<<'                          | is not JSON
          RAW_RUNTIME_STATE = '[]'                            | packageRegistryData is missing
          RAW_RUNTIME_STATE = '{"packageRegistryData": [1]}'  | is not a pair
          RAW_RUNTIME_STATE = '{"packageRegistryData": [["a", [["1", {}]]]]}' | has no packageLocation
          RAW_RUNTIME_STATE = '{"packageRegistryData": [], "ignorePatternData": "("}' | ignorePatternData
          """)
  void namesTheDamageInAManifest(String text, String cause) {
    project.tree.file("/app/.pnp.cjs", text);

    assertThat(project.message(pnp(), "a", Mode.REQUIRE))
        .contains("Invalid Plug'n'Play manifest /app/.pnp.cjs", cause, "run yarn install");
  }

  @Test
  void readsBothFormsInWhichYarn3InlinesItsData() {
    String string = "JSON.parse('" + DATA.replace("\\", "\\\\").replace("\n", "\\\n") + "')";
    for (String data : new String[] {string, DATA}) {
      project.tree.file(
          "/app/.pnp.cjs",
          "return hydrateRuntimeState(" + data + ", {basePath: basePath || __dirname});");

      assertThat(project.require(pnp(), "a")).isEqualTo("/app/a.zip/node_modules/a/index.js");
    }
  }

  @Test
  void anArchiveThatIsCutShortIsAFault() throws IOException {
    byte[] whole = zip("node_modules/a/index.js", "");
    for (int length = 0; length < whole.length; length += 7) {
      project.tree.file("/app/a.zip", Arrays.copyOf(whole, length));

      assertThatThrownBy(() -> project.require(pnp(), "a"))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContaining("the zip archive is damaged");
    }
  }

  @Test
  void aFileOfAnotherSizeThanTheArchiveClaimsIsAFault() throws IOException {
    byte[] archive = zip("node_modules/a/package.json", "{}");
    int entry = new String(archive, ISO_8859_1).indexOf("PK\1\2");
    archive[entry + 24]++;
    project.tree.file("/app/a.zip", archive);

    assertThatThrownBy(() -> project.require(pnp(), "a"))
        .hasMessageContaining("the zip archive is damaged");
  }

  @Test
  void aNameLongerThanAnyPathIsAFault() throws IOException {
    project.tree.file("/app/a.zip", zip("a/".repeat(32_000) + "b", ""));

    assertThatThrownBy(() -> project.require(pnp(), "a"))
        .hasMessageContaining("the zip archive is damaged");
  }

  @Test
  void anIgnorePatternThatWouldNeverEndIsGivenUp() {
    project.tree.file(
        "/app/.pnp.cjs",
        "RAW_RUNTIME_STATE = '{\"packageRegistryData\": [], \"ignorePatternData\": \""
            + ".*".repeat(100)
            + "!\"}'");

    assertThat(project.message(pnp(), "a", Mode.REQUIRE))
        .contains("/app/.pnp.cjs", "ignorePatternData takes too many steps");
  }

  @Test
  void readsAnArchiveWithMoreFilesThanPlainZipCanCount() throws IOException {
    String[] files = new String[2 * 66_000];
    Arrays.setAll(files, i -> i % 2 == 0 ? "node_modules/a/" + i / 2 + ".js" : "");
    project.tree.file("/app/a.zip", zip(files));

    assertThat(project.require(pnp(), "a/65999")).isEqualTo("/app/a.zip/node_modules/a/65999.js");
  }
}
