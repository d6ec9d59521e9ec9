package dev.nodetrace.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTextTest {
  /** A file's name, its text and its strings. A tilde ends a line, and a comma ends a string. */
  private static final String ROWS =
      """
      a.json       | {"a": ["my file", 1, true, null, ""], "b": {"a": "c"}}     | a,my file,b,c
      a.json       | // dump.sql~{"a": "b", /* "c" */}                          | a,b
      a.json5      | {a: 'b\\~c', d: [0xFF, +1, .5, 5., NaN, '\\x41\\'']}       | a,bc,d,A'
      a.json5      | // C:\\~{a: 'b\\\\x'}                                      | a,b\\x
      a.yml        | a: my file # dump.sql~b: [1, '2', true, null, c]~404: 1.5  | a,my file,b,2,c,404
      a.yaml       | a: &x !Ref b~c: *x~d: !!js/function e~---~- f              | a,b,c,d,e,f
      a.yaml       | a: >-~  one~  two~? [b, 1]~: 2~c: ${D}                     | a,one two,b,c,${D}
      a.toml       | z = 'my file' # dump.sql~[[b.c]]~d = [1, {e = "\\u0066"}]  | z,my file,b,c,d,e,f
      a.toml       | a = \"""~b~c\"""~d = 2020-01-01                            | a,b~c,d
      a.ini        | ; dump.sql~[a b]~c = my file ; x~d[] = "e;f" # y~g~h: i    | a b,c,my file,d,e;f,g,h,i
      a.ini        | a = b\\;c~d = "e\\"f"~g = 'h'~i = C:\\j                    | a,b;c,d,e"f,g,h,i,C:\\j
      a.properties | # dump.sql~z = my \\~  file~! x~a:\\u0062                  | z,my file,a,b
      .env         | # dump.sql~export A=my file # x~B = 'c#d'~E=~not this~F: g | A,my file,B,c#d,E,F,g
      .env.local   | A="b\\nc"~D=`e~F=g`~H='i\\n'                               | A,b~c,D,e~F=g,H,i\\n
      prod.env     | A="b" c~D="e\\"f"~G="h                                     | A,b,"b" c,D,e\\,e\\"f,G,"h
      a.xml        | <a b="my file"><!-- x --><p:c>~ d&amp;<![CDATA[e]]></p:c></a> | a,b,my file,p:c,d&e
      a.xml        | <!DOCTYPE a [<!ENTITY e "f">]><a>b</a>                     | a,b
      .babelrc     | /* x */ {"a": ["b"]}                                       | a,b
      .mocharc     | # x~a: b=c~d:~  - my file                                  | a,b=c,d,my file
      .npmrc       | //${HOST}/:key=b~c=d: e                                    | //${HOST}/:key,b,c,d: e
      .apprc       | [a]~b = my file                                            | a,b,my file
      .nvmrc       | lts/iron                                                   | lts/iron
      fonts.conf   | <!DOCTYPE a SYSTEM "a.dtd"><a>sans.ttf</a>                 | a,sans.ttf
      setup.cfg    | a = b                                                      | a,b
      """;

  private static Optional<List<String>> stringsIn(String name, String text) {
    return SettingsText.stringsIn("/app/" + name, text.getBytes(UTF_8));
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = ROWS)
  void keysAndStringValuesAreGiven(String name, String text, String strings) {
    List<String> expected = List.of(strings.replace('~', '\n').split(",", -1));

    assertThat(stringsIn(name, text.replace("~", "\n"))).contains(expected);
    assertThat(stringsIn(name, "\uFEFF" + text.replace("~", "\r\n"))).contains(expected);
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(delimiter = '|', quoteCharacter = '^', textBlock = ROWS)
  void aFileThatIsCutShortOrDamagedCausesNoFault(String name, String row) {
    String text = row.replace('~', '\n');
    for (int i = 0; i < text.length(); i++) {
      String start = text.substring(0, i);
      for (String rest : List.of("", "\\", "\1" + text.substring(i), text.substring(i + 1))) {
        assertThatNoException().as(start + rest).isThrownBy(() -> stringsIn(name, start + rest));
      }
    }
  }

  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          a.json       | {"a": "b"
          a.yaml       | a: [b
          a.yaml       | a: "\\UFFFFFFFF"
          a.toml       | a = b
          a.properties | a = \\u12
          a.xml        | <a><b></a>
          a.xml        | <!DOCTYPE a [<!ENTITY
          .env         | A=b\0c
          nginx.conf   | http {~  include mime.types;~}
          .sequelizerc | const path = require('path');~module.exports = {~  config: path.resolve('a'),~};
          notes.txt    | a
          """)
  void whatDoesNotParseHasNoList(String name, String text) {
    assertThat(stringsIn(name, text.replace('~', '\n'))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "APP.YML, true",
    "a.jsonc, true",
    ".ENV.production, true",
    ".EslintRC, true",
    ".env.js, false",
    ".eslintrc.js, false",
    "src, false",
    "a.crc, false",
    "a.json/readme, false"
  })
  void settingsAreKnownByName(String name, boolean isSettings) {
    assertThat(SettingsText.isSettings("/app/" + name)).isEqualTo(isSettings);
  }

  @ParameterizedTest
  @CsvSource({"a.json,'',[", "a.yaml,'',[", "a.yaml,'','- '", "a.toml,a=,[", "a.xml,'',<a>"})
  void deepNestingDoesNotOverflowTheStack(String name, String start, String opening) {
    assertThat(stringsIn(name, start + opening.repeat(100_000))).isEmpty();
  }

  @Test
  void aliasesAreNotExpanded() {
    StringBuilder yaml = new StringBuilder("- &a0 [x]\n");
    for (int i = 0; i < 100; i++) {
      yaml.append("- &a%d [*a%d, *a%d]\n".formatted(i + 1, i, i));
    }

    assertThat(stringsIn("a.yaml", yaml.toString())).contains(List.of("x"));
  }

  @Test
  void xmlOpensNoOtherFile(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "outside");
    String xml = "<!DOCTYPE a SYSTEM '%1$s' [<!ENTITY e SYSTEM '%1$s'>]><a>&e;</a>";

    assertThat(stringsIn("a.xml", xml.formatted(other.toUri()))).isEmpty();
  }
}
