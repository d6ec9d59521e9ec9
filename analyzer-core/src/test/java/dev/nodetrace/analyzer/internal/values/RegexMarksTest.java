package dev.nodetrace.analyzer.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.analyzer.internal.values.Value.Regex;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegexMarksTest {
  private static final List<String> ITEMS =
      List.of(
          "a", ":", "-", "=", "\\?", "\\\\", "\\/", "\\w", "\\c", "\\1", "[:]", "[^:]", "[\\]:]",
          "[]", "[(]", "[|]", "(:)", "(?:a|:)", "(?!:)", "(?=a)", "(?<n>a)", "\\k<n>", ".", "^",
          "$", "|", "*", "?", "+", "{0,1}", "{2}");

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          the colon is needed           ; /^[A-Z]:/        ; /app/lib ; true
          so is an escaped mark         ; /^[\\\\/]{2}\\?/i ; /app/lib ; true
          and one alone in a set        ; /[#]/g           ; /app/lib ; true
          the subject has the mark      ; /^[A-Z]:/        ; /app/a:b ; false
          the mark may be left out      ; /a:?/            ; /app/lib ; false
          an alternative does without   ; /:|a/            ; /app/lib ; false
          a group may be left out       ; /(:)*a/          ; /app/lib ; false
          a set may match other things  ; /[^:]/           ; /app/lib ; false
          a property is no mark         ; /\\p{sc=Latin}/u  ; /app/lib ; false
          """)
  void aMissingMarkRulesOutAMatch(String rule, String regex, String subject, boolean expected) {
    assertThat(RegexMarks.cannotMatch(regex, subject)).isEqualTo(expected);
  }

  @Test
  void rhinoMatchesNothingThatIsRuledOut() {
    Random random = new Random(18);
    RhinoStrings rhino = new RhinoStrings();
    int compared = 0;
    for (int i = 0; i < 10_000; i++) {
      StringBuilder regex = new StringBuilder("/");
      random.ints(1 + random.nextInt(4), 0, ITEMS.size()).forEach(n -> regex.append(ITEMS.get(n)));
      regex.append(random.nextBoolean() ? "/" : "/i");
      StringBuilder subject = new StringBuilder();
      random.ints(random.nextInt(6), 0, 9).forEach(n -> subject.append("aa:-=?\\/c".charAt(n)));
      if (!RegexMarks.cannotMatch(regex.toString(), subject.toString())) {
        continue;
      }
      // One instance answers only so many calls.
      rhino = i % 200 < 3 ? new RhinoStrings() : rhino;
      List<Value> arguments = List.of(new Regex(regex.toString()), Values.text("match"));
      if (rhino.call(Values.text(subject.toString()), "replace", arguments)
          instanceof Text result) {
        assertThat(result.text()).as("%s on %s", regex, subject).isEqualTo(subject.toString());
        compared++;
      }
    }
    assertThat(compared).isGreaterThan(1_000);
  }
}
