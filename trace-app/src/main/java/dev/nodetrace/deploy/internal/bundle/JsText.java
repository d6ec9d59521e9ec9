package dev.nodetrace.deploy.internal.bundle;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.Resources;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.util.stream.Collectors;

/** Writes the pieces of JavaScript that a bundle gets. */
final class JsText {
  /** esbuild leaves alone a specifier that starts so. The mark is taken out of what it writes. */
  static final String EXTERNAL = "nodetrace-external:";

  private static final String CONTINUED = "\\\n";

  private JsText() {}

  /**
   * The functions that the code of a bundle calls in place of {@code __dirname} and its like. They
   * follow that code, where they leave its directives and its source map alone.
   */
  static String helpersFor(String code, boolean isModule) throws IOException {
    if (!code.contains("__nodetrace_")) {
      return "";
    }
    boolean loadsCompiled =
        code.contains("__nodetrace_importCompiled") || code.contains("__nodetrace_requireCompiled");
    return withoutComments(isModule ? "of-module.mjs" : "of-common-js.cjs")
        + withoutComments("places.js")
        + (loadsCompiled ? withoutComments("compiled.js") : "");
  }

  private static String withoutComments(String helpers) throws IOException {
    return Resources.text("bundle/" + helpers)
        .lines()
        .filter(line -> !line.strip().startsWith("/"))
        .collect(Collectors.joining("\n", "", "\n"));
  }

  /** The relative specifier by which one file requires another. */
  static String way(String from, String to) {
    String way = PosixPaths.relative(PosixPaths.dirname(from), to);
    return way.startsWith("../") ? way : "./" + way;
  }

  /** The same as a URL, which is what an import takes. */
  static String url(String from, String to) {
    return way(from, to)
        .replace("%", "%25")
        .replace("#", "%23")
        .replace("?", "%3F")
        .replace("\\", "%5C");
  }

  /** A call of a helper, which is given the URL from the bundle to a file. */
  static String call(String helper, String url) {
    return "__nodetrace_" + helper + "(" + JsonText.quote(url) + ")";
  }

  /** An ES module with the exports of another. */
  static String reexport(String specifier, ModuleNode module) {
    String from = " from " + JsonText.quote(specifier) + ";\n";
    boolean hasDefault = module.scan != null && module.scan.hasDefaultExport;
    return "export *" + from + (hasDefault ? "export { default }" + from : "");
  }

  /** A script that starts another as the program, so that a command may go on naming the first. */
  static String starter(String from, String to, boolean isModule) {
    String way = JsonText.quote(url(from, to));
    return "// @ts-nocheck\n"
        + (isModule
            ? "import { runMain } from \"node:module\";\nimport { fileURLToPath } from \"node:url\";\n"
                + ("runMain(process.argv[1] = fileURLToPath(new URL("
                    + way
                    + ", import.meta.url)));\n")
            : "require(\"node:module\").runMain(process.argv[1] = require.resolve("
                + JsonText.quote(way(from, to))
                + "));\n");
  }

  /**
   * A script that stands for a bundled module, which a function gives. With a getter, a cycle sees
   * what it would in Node.
   */
  static String stub(String function) {
    return "Object.defineProperty(module, \"exports\", { get: " + function + " }).exports;\n";
  }

  /**
   * Replaces a mark of ours in a bundle. esbuild may have continued its string on the next line.
   */
  static String replaceInStrings(String code, String mark, String text) {
    StringBuilder replaced = new StringBuilder(code.length());
    int copied = 0;
    for (int end = code.indexOf(CONTINUED); end >= 0; end = code.indexOf(CONTINUED, end + 1)) {
      for (int split = 1; split < mark.length(); split++) {
        if (code.regionMatches(end - split, mark, 0, split)
            && code.startsWith(mark.substring(split), end + CONTINUED.length())) {
          replaced.append(code, copied, end - split).append(mark).append(CONTINUED);
          copied = end + CONTINUED.length() + mark.length() - split;
        }
      }
    }
    return replaced.append(code, copied, code.length()).toString().replace(mark, text);
  }
}
