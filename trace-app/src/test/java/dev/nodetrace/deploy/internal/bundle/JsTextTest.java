package dev.nodetrace.deploy.internal.bundle;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JsTextTest {
  @Test
  void aMarkIsReplacedWhereverItsStringIsContinued() {
    for (int split = 1; split < "mark".length(); split++) {
      String code =
          "f('a/"
              + "mark".substring(0, split)
              + "\\\n"
              + "mark".substring(split)
              + "', 'mark', 'ma\\\nny')";

      assertThat(JsText.replaceInStrings(code, "mark", "x"))
          .isEqualTo("f('a/x\\\n', 'x', 'ma\\\nny')");
    }
  }
}
