package dev.nodetrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The data of the report. ReportInBrowserTest covers what the page makes of it. */
class ReportPageTest {
  @Test
  void aWarningComesWithItsSourceLineAsText(@TempDir Path root) throws IOException {
    Project project = new Project(root).file("a.js", "\n  x = require('absent'); // </script>\n");

    assertThat(project.run("report a.js --out r.html").status()).isZero();

    assertThat(project.read("r.html"))
        .contains("\"excerpts\":[[\"x = require('absent'); // \\u003c/script>\",12]]")
        .doesNotContain("// </script>");
  }
}
