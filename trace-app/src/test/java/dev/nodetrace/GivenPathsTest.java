package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paths that a project gives to a package which opens them, in code or through a text. */
class GivenPathsTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      read('VERSION')                                   | VERSION
      read('.nvmrc')                                    | .nvmrc
      read('fonts/Open Sans.ttf')                       | fonts/Open Sans.ttf
      read('file:./data/places.bin?mode=ro')            | data/places.bin
      read('sqlite://places.bin')                       | places.bin
      read(path.join('src', 'texts', process.env.NAME)) | src/texts/a.md
      """)
  void aPathInCodeIsListed(String code, String needed) {
    assertListed(project(code), needed);
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      etc/shop.properties | banner=texts/a.txt                  | texts/a.txt
      etc/shop.xml        | <banner src="texts/a.txt"/>         | texts/a.txt
      etc/shop.json       | {"appender": "lib/appender"}        | lib/appender.js
      bin/run.sh          | node "$(dirname "$0")/../jobs/a.js" | jobs/a.js
      bin/run.sh          | cat "$ROOT/sql/a.sql"               | sql/a.sql
      bin/run.sh          | . ${HERE}/common.sh                 | bin/common.sh
      """)
  void aPathInATextIsListed(String file, String text, String needed) {
    assertListed(project("read('" + file + "')").with(file, text), needed);
  }

  @Test
  void aPackageRunsALineInItsOwnFolder() {
    Sample project =
        Sample.of("require('tool')")
            .with(
                "node_modules/tool/index.js",
                "require('child_process').execSync('node jobs/a.js', {cwd: __dirname})");

    assertListed(project, "node_modules/tool/jobs/a.js");
  }

  @Test
  void aKeyThatAnEnvFileNamesIsWithheldWithAWarning() {
    TraceResult result =
        Sample.of("process.loadEnvFile(); require('fs').readFileSync(process.env.KEY)")
            .with(".env", "PASSWORD=not js (\nKEY=./certs/server.key")
            .with("certs/server.key", "")
            .trace();

    assertThat(result.fileList()).contains(".env").doesNotContain("certs/server.key");
    assertThat(result.warnings()).extracting(Warning::code).containsExactly("SECRET_WITHHELD");
  }

  @Test
  void aKeyThatSettingsAndCodeBothNameIsListedWithNoWarning() {
    Sample project =
        Sample.of("require('./shop.json'); require('fs').readFileSync('certs/server.key')")
            .with("shop.json", "{\"key\": \"certs/server.key\"}");

    assertListed(project, "certs/server.key");
  }

  private static Sample project(String code) {
    return Sample.of("const path = require('path'), read = require('reader'); " + code)
        .with(
            "node_modules/reader/index.js",
            "module.exports = (file) => require('fs').readFileSync(file)");
  }

  private static void assertListed(Sample project, String needed) {
    TraceResult result = project.with(needed, "").with("src/other.txt", "").trace();

    assertThat(result.fileList()).contains(needed).doesNotContain("src/other.txt");
    assertThat(result.warnings()).isEmpty();
  }
}
