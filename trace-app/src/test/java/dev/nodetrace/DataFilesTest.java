package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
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
      require('./conf/routes.js')                           | conf/pages/index.js
      export default { extends: './checks/live' }           | checks/live/a.js
      """)
  void settingsNamePathsFromTheirFolderOrFromTheProject(String main, String needed) {
    var sample =
        Sample.of(main)
            .with("conf/run.json", "{\"folder\": \"checks/live\"}")
            .with(
                "conf/plan.js",
                "module.exports = (tool) => tool.add({ template: 'parts/page.hbs' })")
            .with("conf/routes.js", "require('lib')({ directory: 'pages/' })")
            .with("node_modules/lib/index.js", "")
            .with("checks/other/b.js", "")
            .with(needed, "");

    assertThat(sample.trace().fileList()).contains(needed).doesNotContain("checks/other/b.js");
  }

  @Test
  void aTemplateNamesItsPartialWithoutTheExtension() {
    var sample =
        Sample.of("require('lib')(__dirname + '/pages/order.html')")
            .with("pages/order.html", "<p>{{> footer}}</p>")
            .with("pages/footer.html", "")
            .with("pages/other.html", "")
            .with("node_modules/lib/index.js", "");

    assertThat(sample.trace().fileList())
        .contains("pages/footer.html")
        .doesNotContain("pages/other.html");
  }

  @Test
  void theSettingsThatAPackageReadsFromTheProjectNameMoreFiles() {
    var sample =
        Sample.of("require('lib')")
            .with(
                "node_modules/lib/index.js",
                "const fs = require('fs'); fs.globSync(JSON.parse(fs.readFileSync(process.cwd() + '/lib.json')).steps)")
            .with("lib.json", "{\"steps\": [\"checks/live/*.js\"]}")
            .with("checks/live/a.js", "");

    assertThat(sample.trace().fileList()).contains("lib.json", "checks/live/a.js");
  }

  @Test
  void aPathThatIsTakenApartLeadsToTheDataThatTheSourceNames() {
    var sample =
        Sample.of("require('lib')")
            .with(
                "node_modules/lib/index.js",
                "let p = __filename; p = p.split('/'); p = p.slice(0, p.length - 1).concat('data', 'words.7a').join('/'); require('fs').readFileSync(p)")
            .with("node_modules/lib/data/words.7a", "")
            .with("node_modules/lib/data/other.7a", "");

    assertThat(sample.trace().fileList())
        .contains("node_modules/lib/data/words.7a")
        .doesNotContain("node_modules/lib/data/other.7a");
  }

  @Test
  void aPatternThatMatchesNoModuleInAPackageMeansItsOtherFiles() {
    var sample =
        Sample.of("exports.find = (name) => require.resolve(`tools/bin/${name}`)")
            .with("node_modules/tools/bin/search", "");

    assertThat(sample.trace().fileList()).contains("node_modules/tools/bin/search");
  }
}
