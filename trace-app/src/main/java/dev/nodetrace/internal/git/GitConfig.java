package dev.nodetrace.internal.git;

import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The settings of a repository that bear on its names and its index. */
record GitConfig(boolean ignoresCase, boolean composesUnicode, boolean usesSha256) {

  /** Reads the repository's own files, and none that they include. */
  static GitConfig read(FileTree files, Path commonFolder, Path gitFolder) throws IOException {
    Map<String, String> values = new HashMap<>();
    parse(GitText.read(files, commonFolder.resolve("config")), values);
    if (isTrue(values.get("extensions.worktreeconfig"))) {
      parse(GitText.read(files, gitFolder.resolve("config.worktree")), values);
    }
    return new GitConfig(
        isTrue(values.get("core.ignorecase")),
        isTrue(values.get("core.precomposeunicode")),
        "sha256".equals(values.get("extensions.objectformat")));
  }

  /** This is enough for values that are one word, which are all that we ask for. */
  private static void parse(String text, Map<String, String> values) {
    String section = "";
    for (String written : GitText.lowerCase(text).replace("\\\n", "").split("\n", -1)) {
      String line = before(before(written, '#'), ';').trim();
      if (line.startsWith("[")) {
        section = before(line, ']').substring(1);
        line = line.substring(Math.min(section.length() + 2, line.length()));
      }
      int equals = line.indexOf('=');
      // A name without a value means true.
      String value = equals < 0 ? "true" : line.substring(equals + 1).replace("\"", "").trim();
      values.put(section + "." + before(line, '=').trim(), value);
    }
  }

  private static String before(String text, char mark) {
    int at = text.indexOf(mark);
    return at < 0 ? text : text.substring(0, at);
  }

  private static boolean isTrue(@Nullable String value) {
    return value != null
        && switch (value) {
          case "", "false", "no", "off", "0" -> false;
          default -> true;
        };
  }
}
