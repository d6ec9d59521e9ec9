package dev.nodetrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands why, size and report. */
class ExplainingTest {
  private Project project;

  @BeforeEach
  void createProject(@TempDir Path folder) throws IOException {
    project =
        new Project(folder)
            .file("a.js", "require('./b');\nrequire('ms');\n")
            .file("b.js", "require('./a');\n  const c = require('./c');\nrequire('ms');\n")
            .file("c.js", "require('./b');")
            .file("unused.js", "")
            .file("node_modules/ms/package.json", "{\"version\": \"2.0.0\"}")
            .file("node_modules/ms/index.js", " ".repeat(1500));
  }

  @Test
  void whyShowsTheShortestChainThroughCycles() {
    assertThat(project.run("why a.js c.js").out())
        .matches(
            """
            a.js:1:\\d+  require\\('./b'\\);
            b.js:2:\\d+  const c = require\\('./c'\\);
            c.js \\(dependency\\)
            """);
    assertThat(project.run("why a.js a.js").lines()).containsExactly("a.js (an entry)");
  }

  @Test
  void whyTakesAPackageAndShowsEveryParent() {
    assertThat(project.run("why a.js ms").lines())
        .hasSize(2)
        .endsWith("node_modules/ms/index.js (dependency)");
    assertThat(project.run("why a.js node_modules/ms/index.js --all").out())
        .contains("Needed in 2 places", "b.js:3:");
  }

  @Test
  void whySaysWhenAFileIsIgnoredOrNotTraced() {
    assertThat(project.run("why a.js c.js --ignore c.js").lines())
        .endsWith("c.js (ignored, so not listed)");
    assertThat(project.run("why a.js unused.js").error(1))
        .startsWith("unused.js is not traced: nothing");
    assertThat(project.run("why a.js absent.js").error(1)).contains("no such file");
  }

  @Test
  void sizeGivesTheTotalFirstAndKeepsALimit() {
    assertThat(project.run("size a.js").lines())
        .containsExactly(
            "1625 bytes total",
            "",
            "    1.5 kB  93.5%      2 files  ms@2.0.0  from a.js:2",
            "     105 B   6.5%      3 files  (own files)");
    assertThat(project.run("size a.js --limit 1625").status()).isZero();
    assertThat(project.run("size a.js --limit 1624").error(1)).contains("1 B over the limit");
    assertThat(project.run("size a.js --json").out()).startsWith("{\"version\":1,\"bytes\":1625,");
  }

  @Test
  void theReportHoldsNoMarkupFromTheProject() throws IOException {
    project
        .file("c.js", "require('./<img src=x>.js'); // </script><!--")
        .file("<img src=x>.js", "");

    assertThat(project.run("report a.js --out out/r.html").lines())
        .containsExactly("Wrote out/r.html");
    assertThat(project.read("out/r.html"))
        .contains("\\u003cimg src=x>.js")
        .doesNotContain("<img", "<!--");
  }

  @Test
  void theReportNeverReplacesATracedFile() {
    assertThat(project.run("report a.js --out b.js").error(1)).contains("which is traced");
  }
}
