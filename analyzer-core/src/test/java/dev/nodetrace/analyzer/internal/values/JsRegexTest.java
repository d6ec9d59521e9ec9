package dev.nodetrace.analyzer.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mozilla.javascript.Context;
import org.mozilla.javascript.RhinoException;
import org.mozilla.javascript.Scriptable;
import org.mozilla.javascript.ScriptableObject;

/** Where Java answers for a regular expression, it answers as an engine for JavaScript does. */
class JsRegexTest {
  private static final List<String> ITEMS =
      List.of(
          "a", "A", ":", "-", "&&", "\\?", "\\\\", "\\/", "\\w", "\\s", "\\b", "\\c", "\\1", "[:]",
          "[^:]", "[\\]:]", "[a-]", "[\\w-:]", "[[a]", "[a&&:]", "]", "}", "[]", "[^]", "[(]",
          "(:)", "(a|)", "(a*)", "(?:a|:)", "(?!:)", "(?=a)", "(?<n>a)", "(?<!a)", "\\x3a", ".",
          "^", "$", "|", "*", "?", "+", "{0,1}", "{2}", "\\S", "[\\s-a]", "[:-\\s]", "[^\\S:]", "ü",
          "\\u00fc", "(?<=a:)");

  private static final String CHARACTERS = "aa:-&?\\/A[\0\t\037\n\rüÜ\u00a0\u0085\u2028";
  private static final List<String> FLAGS = List.of("", "i", "g", "gu", "gm", "s");
  private static final List<String> REPLACEMENTS =
      List.of("x", "", "\\", "<$1>", "\\$&", "$$", "$`$'", "$01$10$2$0", "$<n>");

  @Test
  void itAgreesWithRhino() {
    Random random = new Random(18);
    int compared = 0;
    try (Context context = Context.enter()) {
      context.setLanguageVersion(Context.VERSION_ECMASCRIPT);
      Scriptable scope = context.initSafeStandardObjects();
      for (int i = 0; i < 40_000; i++) {
        StringBuilder source = new StringBuilder();
        random
            .ints(1 + random.nextInt(4), 0, ITEMS.size())
            .forEach(n -> source.append(ITEMS.get(n)));
        String flags = FLAGS.get(random.nextInt(FLAGS.size()));
        StringBuilder text = new StringBuilder();
        random
            .ints(random.nextInt(6), 0, CHARACTERS.length())
            .forEach(n -> text.append(CHARACTERS.charAt(n)));
        String put = REPLACEMENTS.get(random.nextInt(REPLACEMENTS.size()));
        try {
          Object regex =
              context.newObject(scope, "RegExp", new Object[] {source.toString(), flags});
          compared += compare(text.toString(), regex, "/" + source + "/" + flags, put, scope);
        } catch (RhinoException malformed) {
          // Node would not load a file with this expression.
        }
      }
    }
    assertThat(compared).isGreaterThan(15_000);
  }

  /** Gives 1 if Java has an answer for the replacement. */
  private static int compare(
      String subject, Object regex, String literal, String put, Scriptable scope) {
    Scriptable string = Context.toObject(subject, scope);
    List<String> parts = JsRegex.split(subject, literal);
    if (parts != null) {
      List<?> expected =
          (List<?>) ScriptableObject.callMethod(string, "split", new Object[] {regex});
      assertThat(parts)
          .as("%s.split(%s)", subject, literal)
          .isEqualTo(expected.stream().map(Object::toString).toList());
    }
    String replaced = JsRegex.replace(subject, literal, put);
    if (replaced == null) {
      return 0;
    }
    assertThat(replaced)
        .as("%s.replace(%s, %s)", subject, literal, put)
        .isEqualTo(
            ScriptableObject.callMethod(string, "replace", new Object[] {regex, put}).toString());
    return 1;
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          /home/jürgen/app/dist => /[\\\\/]dist$/             => /src        => /home/jürgen/app/src
          /app/lib/a.js         => /(?<name>\\w+)\\.js$/       => $<name>.txt => /app/lib/a.txt
          /app/lib/lib          => /(?<=app\\/)lib/           => data        => /app/data/lib
          """)
  void itAnswersForWhatProgramsDoToPaths(
      String subject, String literal, String put, String expected) {
    assertThat(JsRegex.replace(subject, literal, put)).isEqualTo(expected);
  }

  @Test
  void itGivesUpOnAnExpressionThatWouldTakeLong() {
    assertThat(JsRegex.replace("a".repeat(200), "/.*.*.*.*.*b/", "")).isNull();
  }
}
