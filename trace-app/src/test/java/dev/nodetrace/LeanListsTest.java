package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a folder or a doubtful load leaves out, and what it must keep all the same. */
class LeanListsTest {
  private static final String PACKAGES =
      """
      -- package.json
      { "dependencies": { "host": "1" }, "devDependencies": { "tool": "1", "shared": "1" } }
      -- node_modules/host/package.json
      { "dependencies": { "shared": "1" } }
      -- node_modules/tool/index.js
      try { require('its-helper') } catch {}
      -- node_modules/its-helper/index.js
      -- node_modules/shared/index.js
      """;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      if (process.env.DEBUG) require('tool')    | tool       | true
          if (mode !== 'production') require('tool') | tool      | false
          const dev = mode === 'development'; dev && require('tool') | tool | false
          if (mode === 'production') require('tool') | tool      | true
      try { require('tool') } catch {}          | tool       | true
      try { require('its-helper') } catch {}    | its-helper | true
          exports.later = () => require('tool')     | tool       | true
      require('tool')                           | its-helper | true
      if (process.env.DEBUG) require('shared')  | shared     | true
      """)
  void theProjectEntersADevelopmentPackageUnlessItTestsForDevelopment(
      String main, String name, boolean isListed) {
    TraceResult result = Sample.of(main + "\n" + PACKAGES).trace();

    assertThat(result.fileList().contains("node_modules/" + name + "/index.js"))
        .isEqualTo(isListed);
    assertThat(result.notices().stream().anyMatch(notice -> notice.code().equals("LEFT_OUT")))
        .isEqualTo(!isListed);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      prod.env           | A=1                                        | true
      .dev.vars          | A=1                                        | true
      .api-token         | made-up                                    | true
      .pgpass            | made-up                                    | true
      .git-credentials   | made-up                                    | true
      terraform.tfstate  | {}                                         | true
      account.json       | {"key": "-----BEGIN PRIVATE KEY-----\\nxxxx"} | true
      server.pem         | -----BEGIN EC PRIVATE KEY-----#nxxxx        | true
      help.json          | {"label": "Paste your PRIVATE KEY"}        | false
      tokens.json        | {"colour": "red"}                          | false
      .secretlintrc.json | {}                                         | false
      """)
  void noFolderOrWildcardTakesASecretButItsExactNameDoes(
      String name, String lines, boolean isSecret) {
    String text = lines.replace("#n", "\n");
    String file = "data/" + name;
    Sample swept = Sample.of("require('fs').readdirSync('data')").with(file, text);
    Sample plain = Sample.of("").with(file, text);

    for (TraceResult result :
        List.of(swept.trace(), plain.trace(plain.builder().include("data/**")))) {
      assertThat(result.fileList().contains(file)).isEqualTo(!isSecret);
      assertThat(
              result.notices().stream()
                  .anyMatch(
                      notice ->
                          notice.code().equals("SECRET_WITHHELD")
                              && notice.message().startsWith(file)))
          .isEqualTo(isSecret);
    }
    assertThat(plain.trace(plain.builder().include(file)).fileList()).contains(file);
  }

  @Test
  void aFileIsAGuessUnlessSomeWayToItIsSure() {
    TraceResult result =
        Sample.of("require('./sure'); require('./lang/' + process.argv[2])")
            .with("sure.js", "")
            .with("lang/de.js", "require('../behind'); require('../sure')")
            .with("behind.js", "")
            .trace();

    assertThat(
            result.reasons().keySet().stream().filter(file -> result.reasons().get(file).isGuess()))
        .containsExactly("behind.js", "lang/de.js");
  }

  @ParameterizedTest(name = "{0} | {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          export function icon(n) { READ }                  | import { icon } from './icon.js'; icon('a.svg')                       | false
          export const icon = ({ n }) => { READ }           | import * as all from './icon.js'; all.icon({ n: 'a.svg' })            | false
          export default function (n) { READ }              | import icon from './icon.js'; const a = 'a'; icon(a + '.svg')         | false
          function f(n) { READ } export { f as icon }       | import { icon as i } from './icon.js'; i('a.svg')                     | false
          exports.icon = (n) => { READ }                    | const m = require('./icon'); (0, m.icon)('a.svg')                     | false
          function icon(n) { READ } module.exports = {icon} | const { icon } = require('./icon'); icon('a.svg')                     | false
          module.exports = (n) => { READ }                  | require('./icon')('a.svg')                                            | false
          module.exports = (n) => { READ }                  | const i = require('./icon'); i('a.svg'); i(process.argv[2])           | true
          module.exports = (n) => { READ }                  | const i = require('./icon'); i('a.svg'); process.argv.map(i)          | true
          module.exports = (n) => { READ }                  | const i = require('./icon'); i('a.svg'); exports.i = i                | true
          module.exports = (n) => { READ }                  | const f = (n) => require('./icon')(n); f('a.svg'); exports.f = f      | true
          module.exports = (n) => { READ }                  | require('./icon')('a.svg'); require(process.argv[2])('b.svg')         | true
          module.exports = (n) => { READ }                  | require('./icon')('a.svg'); require('./ic' + process.argv[2])('b.svg') | true
          exports.icon = (n) => { READ }                    | const m = require('./icon'); m.icon('a.svg'); m[process.argv[2]]('b') | true
          module.exports = { icon(n) { READ }, b(n) { this.icon(n) } } | const m = require('./icon'); m.icon('a.svg'); m.b('b.svg') | true
          export function icon(n) { READ }                  | import { icon } from './icon.js'; icon('a.svg'); export { icon }      | true
          export function icon(n) { READ }                  | import { icon } from './icon.js'; icon('a.svg'); export * from './icon.js' | true
          export function icon(n) { READ } globalThis.i = icon | import { icon } from './icon.js'; icon('a.svg')                    | true
          """)
  void aReaderNeedsItsFolderUnlessEveryCallerNamesAFile(
      String reader, String main, boolean needsFolder) {
    assertThat(withReader(reader, main).trace().fileList())
        .filteredOn(file -> file.startsWith("art/"))
        .isEqualTo(needsFolder ? List.of("art/a.svg", "art/b.svg") : List.of("art/a.svg"));
  }

  @Test
  void aReaderThatIsAnEntryHasCallersOutOfSight() {
    Sample sample = withReader("module.exports = (n) => { READ }", "require('./icon')('a.svg')");

    TraceResult result =
        sample.builder().build().trace(List.of(sample.path("main.js"), sample.path("icon.js")));

    assertThat(result.fileList()).contains("art/b.svg");
  }

  private static Sample withReader(String reader, String main) {
    return Sample.of(main)
        .with("icon.js", reader.replace("READ", "return require('fs').readFileSync('art/' + n)"))
        .with("art/a.svg", "")
        .with("art/b.svg", "");
  }

  @ParameterizedTest(name = "{0} | {1} | {2}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      try { require('extra') } catch {}  | {}                                    | "other"          | false
      try { require('extra') } catch {}  | {}                                    | "extra"          | true
      try { require('extra') } catch {}  | {"peerDependencies": {"extra": "1"}}  | "other"          | true
      try { require('extra') } catch {}  | {}                                    | "preset"         | true
      if (global.x) require('extra')     | {}                                    | "other"          | true
      """)
  void aPackageDoesWithoutWhatNobodyDeclaresForIt(
      String code, String manifest, String dependency, boolean isListed) {
    Sample sample =
        Sample.of("require('host')")
            .with(
                "package.json", "{\"dependencies\": {\"host\": \"1\", " + dependency + ": \"1\"}}")
            .with("node_modules/host/package.json", manifest)
            .with("node_modules/host/index.js", code)
            .with("node_modules/other/package.json", "{\"dependencies\": {\"extra\": \"1\"}}")
            .with(
                "node_modules/preset/package.json",
                "{\"dependencies\": {\"extra\": \"1\", \"host\": \"1\"}}")
            .with("node_modules/extra/index.js", "");

    assertThat(sample.trace().fileList().contains("node_modules/extra/index.js"))
        .isEqualTo(isListed);
  }

  @Test
  void noStringOrPathBringsAnotherPlatformsPackage() {
    Sample sample =
        Sample.of("require('host')")
            .with(
                "node_modules/host/package.json",
                "{\"optionalDependencies\": {\"host-mac\": \"1\", \"host-linux\": \"1\"}}")
            .with(
                "node_modules/host/index.js",
                "exports.tools = ['host-mac/tool.bin', 'host-linux/tool.bin']; exports.mac = __dirname + '/../host-mac'")
            .with("node_modules/host-mac/package.json", "{\"os\": [\"darwin\"]}")
            .with("node_modules/host-mac/tool.bin", "")
            .with("node_modules/host-linux/package.json", "{\"os\": [\"linux\"]}")
            .with("node_modules/host-linux/tool.bin", "");

    assertThat(sample.trace().fileList())
        .filteredOn(file -> file.endsWith(".bin"))
        .containsExactly("node_modules/host-linux/tool.bin");
  }
}
