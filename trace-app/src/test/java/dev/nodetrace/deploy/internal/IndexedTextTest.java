package dev.nodetrace.deploy.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.deploy.internal.IndexedText.LinePart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IndexedTextTest {
  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r", "\r\n", "\u2028", "\u2029"})
  void findsEveryLineWhereverThePiecesEnd(String lineBreak) {
    StringBuilder source = new StringBuilder("\uFEFF");
    for (int line = 1; line <= 5000; line++) {
      source.append("é日😀").append(line).append(lineBreak);
    }
    IndexedText text = new IndexedText(source.toString().getBytes(UTF_8));

    for (int line = 1; line <= 5000; line++) {
      assertThat(text.around(line, 5)).isEqualTo(new LinePart("é日😀" + line, 4));
    }
    assertThat(text.around(0, 0).text()).isEmpty();
    assertThat(text.around(6000, 1).text()).isEmpty();
  }

  @Test
  void decodesOnlyThePartOfALongLineAroundThePlace() {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < 20_000; i++) {
      line.append("日😀").append(i);
    }
    IndexedText text = new IndexedText(("first\n" + line + "\nlast").getBytes(UTF_8));

    for (int place = 200; place < line.length() - 200; place += 97) {
      LinePart part = text.around(2, place + 1);
      assertThat(part.text().length()).isLessThan(10_000);
      assertThat(part.text().substring(part.offset() - 200, part.offset() + 200))
          .isEqualTo(line.substring(place - 200, place + 200));
    }
    assertThat(text.around(1, 99)).isEqualTo(new LinePart("first", 5));
    assertThat(text.around(3, 0)).isEqualTo(new LinePart("last", 0));
  }
}
