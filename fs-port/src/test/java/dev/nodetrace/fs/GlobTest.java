package dev.nodetrace.fs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GlobTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a star is part of one name            | *.js              | a.js             | true
          a star stops at a slash               | *.js              | lib/a.js         | false
          a star matches a leading dot          | *                 | .env             | true
          the whole path must match             | a                 | ab               | false
          case matters                          | *.js              | a.JS             | false
          a question mark is one code point     | ?.js              | 😀.js            | true
          a question mark is no slash           | a?b               | a/b              | false
          two stars may be no folder            | a/**/b            | a/b              | true
          two stars may be many folders         | a/**/b            | a/.x/y/b         | true
          two stars end at a slash              | **/b              | ab               | false
          two last stars are all below          | a/**              | a/x/y.js         | true
          two last stars are not the folder     | a/**              | a                | false
          two stars within a name are one       | a**b              | a/b              | false
          a range                               | [a-c].js          | b.js             | true
          a negated range                       | [!a-c].js         | b.js             | false
          a negated set is no slash             | a[^x]b            | a/b              | false
          a bracket may open a set              | []-]              | ]                | true
          a dash may close a set                | [a-]              | -                | true
          alternatives                          | *.{js,json}       | a.json           | true
          an empty alternative                  | a{,.min}.js       | a.js             | true
          nested alternatives with slashes      | {a/{b,c},d}/e     | a/c/e            | true
          two stars within alternatives         | {x,a/**}          | a/b/c            | true
          two stars that open an alternative    | {**/x,y}          | a/b/x            | true
          a comma outside braces is plain       | a,b}              | a,b}             | true
          an escaped star is plain              | a\\*              | ab               | false
          a leading dot and slash               | ./lib/*           | lib/a            | true
          a segment matches its own text        | pages/[id].js     | pages/[id].js    | true
          so does one with a backward range     | [post-id]/*.js    | [post-id]/a.js   | true
          so does one with doubled brackets     | [[...all]].js     | [[...all]].js    | true
          so does one with braces               | {{name}}.txt      | {{name}}.txt     | true
          """)
  void matches(String rule, String pattern, String path, boolean expected) {
    assertThat(Glob.of(pattern).matches(path)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "./", "a[b", "a[]", "{a,b", "a\\", "[a-\\"})
  void aMalformedPatternIsNamed(String pattern) {
    assertThatThrownBy(() -> Glob.of(pattern))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("The pattern \"" + pattern + "\" ");
  }

  @Test
  void deepBracesAreRefused() {
    assertThatThrownBy(() -> Glob.of("{".repeat(100_000))).hasMessageContaining("100 deep");
  }

  @Test
  void patternsThatMakeOthersBacktrackFinish() {
    assertThat(Glob.of("*a".repeat(100) + "b").matches("a".repeat(300))).isFalse();
    assertThat(Glob.of("{a,a}".repeat(100) + "b").matches("a".repeat(101))).isFalse();
    assertThat(Glob.of("**/a/".repeat(50) + "b").matches("a/".repeat(200) + "b")).isTrue();
  }

  @Test
  void escapedTextMatchesOnlyItself() {
    Random random = new Random(1);
    for (int i = 0; i < 5_000; i++) {
      String text = randomText(random);
      String other = randomText(random);
      for (String pattern : List.of(Glob.escape(text), "{z," + Glob.escape(text) + "}")) {
        assertThat(Glob.of(pattern).matches(text)).as(pattern).isTrue();
        assertThat(Glob.of(pattern).matches(other)).as(pattern).isEqualTo(other.equals(text));
      }
    }
  }

  private static String randomText(Random random) {
    String alphabet = "a/\\*?[]{},!-";
    StringBuilder text = new StringBuilder();
    for (int length = 1 + random.nextInt(4); length > 0; length--) {
      text.append(alphabet.charAt(random.nextInt(alphabet.length())));
    }
    return text.toString();
  }
}
