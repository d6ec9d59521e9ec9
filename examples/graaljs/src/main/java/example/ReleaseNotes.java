package example;

import dev.nodetrace.graaljs.GraalModules;
import java.net.URL;

/** Calls marked, an ES module, and semver, which is CommonJS. Both are read from this jar. */
public final class ReleaseNotes {
  private ReleaseNotes() {}

  public static void main(String[] args) {
    URL folder = ReleaseNotes.class.getResource("/js");
    try (GraalModules modules =
        GraalModules.builder(folder)
            .context(options -> options.option("engine.WarnInterpreterOnly", "false"))
            .build()) {
      String version = modules.require("semver").invokeMember("inc", "1.2.3", "minor").asString();
      String html = modules.importModule("marked").invokeMember("parse", "# " + version).asString();

      if (!html.equals("<h1>1.3.0</h1>\n")) {
        throw new AssertionError("unexpected: " + html);
      }
      System.out.println(html.strip() + " from " + folder);
    }
  }
}
