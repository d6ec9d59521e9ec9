package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What style sheets and schemas import. */
class DataFilesTest {
  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      styles/app.scss   | @use 'theme';                    | styles/theme/_index.scss
      styles/app.scss   | @import '~kit/scss/grid';        | node_modules/kit/scss/_grid.scss
      styles/app.scss   | @use 'pkg:kit';                  | node_modules/kit/kit.scss
      styles/app.css    | @import url("kit/reset.css");    | node_modules/kit/reset.css
      styles/deep/a.less | @import (reference) "shared";   | styles/shared.less
      protos/a/b.proto  | import public "common/c.proto";  | protos/common/c.proto
      """)
  void anImportIsFoundBesideAboveOrInAPackage(String file, String text, String needed) {
    var sample =
        Sample.of("require('fs').readFileSync('" + file + "')")
            .with(file, text)
            .with(needed, "")
            .with("node_modules/kit/package.json", "{\"sass\": \"kit.scss\"}")
            .with("node_modules/kit/other.scss", "");

    assertThat(sample.trace().fileList())
        .contains(needed)
        .doesNotContain("node_modules/kit/other.scss");
  }
}
