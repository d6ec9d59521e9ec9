package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What style sheets, schemas and files of settings name. */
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

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      require('lib')('conf/run.json')                       | checks/live/a.js
      require('lib')(require('./conf/plan.js'))             | conf/parts/page.hbs
      export default { extends: './checks/live' }           | checks/live/a.js
      """)
  void settingsNamePathsFromTheirFolderOrFromTheProject(String main, String needed) {
    var sample =
        Sample.of(main)
            .with("conf/run.json", "{\"folder\": \"checks/live\"}")
            .with(
                "conf/plan.js",
                "module.exports = (tool) => tool.add({ template: 'parts/page.hbs' })")
            .with("node_modules/lib/index.js", "")
            .with("checks/other/b.js", "")
            .with(needed, "");

    assertThat(sample.trace().fileList()).contains(needed).doesNotContain("checks/other/b.js");
  }
}
