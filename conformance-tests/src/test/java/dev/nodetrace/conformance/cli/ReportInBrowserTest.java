package dev.nodetrace.conformance.cli;

import dev.nodetrace.conformance.NodeBinary;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Makes a report of 10,000 files, which deployment/report.mjs then uses in Chromium. */
@Tag("packages")
class ReportInBrowserTest {
  @Test
  void worksByKeyboardInBothThemesAndKeepsNamesAsText(@TempDir Path app) throws Exception {
    StringBuilder main =
        new StringBuilder("require('./<img src=x onerror=alert(1)>.js'); // </script>\n");
    main.append("require('<b>absent</b>');\n");
    Run.write(app, "<img src=x onerror=alert(1)>.js", "");
    for (int p = 0; p < 100; p++) {
      main.append("require('p" + p + "');\n");
      StringBuilder index = new StringBuilder();
      for (int f = 1; f < 100; f++) {
        index.append("require('./f" + f + "');\n");
        Run.write(app, "node_modules/p" + p + "/f" + f + ".js", " ".repeat(p * 10));
      }
      Run.write(app, "node_modules/p" + p + "/index.js", index.toString());
    }
    Run.write(app, "main.js", main.toString());
    Run.nodetrace(app, "report", "main.js", "--out", "report.html").succeeded();

    Run.of(Path.of("deployment"), NodeBinary.any(), "report.mjs", app.resolve("report.html"))
        .succeeded();
  }
}
