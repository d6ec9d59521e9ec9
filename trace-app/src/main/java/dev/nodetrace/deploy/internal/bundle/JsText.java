package dev.nodetrace.deploy.internal.bundle;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.resolver.NodeVersion;

/** Writes the pieces of JavaScript that a bundle gets. */
final class JsText {
  /** esbuild leaves alone a specifier that starts so. The mark is taken out of what it writes. */
  static final String EXTERNAL = "nodetrace-external:";

  /**
   * These follow the bundle's own code, where they leave its directives and its source map alone.
   */
  private static final String HELPERS =
      """
      function __nodetrace_path(way) { return __nodetrace_require("./")("node:url").fileURLToPath(__nodetrace_url(way)); }
      function __nodetrace_folder(way) { return __nodetrace_require("./")("node:path").dirname(__nodetrace_path(way)); }
      function __nodetrace_isMain(way) {
        try { return __nodetrace_require(way).resolve(globalThis.process.argv[1]) === __nodetrace_path(way); } catch { return false; }
      }
      """;

  /**
   * TypeScript names a file as its source, or with no ending. These find what was compiled from it.
   */
  static final String FOR_COMPILED =
      """
      function __nodetrace_compiled(way, name) {
        const load = __nodetrace_require(way), text = String(name), paths = load("node:path");
        if (!/^(\\.\\.?[\\\\/]|file:)/.test(text) && !paths.isAbsolute(text)) return undefined;
        const file = text.startsWith("file:") ? load("node:url").fileURLToPath(text) : paths.resolve(__nodetrace_folder(way), text);
        const stem = file.replace(/\\.([cm]?[jt]s|[jt]sx)$/, "");
        const isFile = (each) => load("node:fs").statSync(each, { throwIfNoEntry: false })?.isFile();
        if (!/\\.([cm]?ts|[jt]sx)$/.test(file) && isFile(file)) return undefined;
        return [stem, paths.join(file, "index")].flatMap((start) => [".js", ".mjs", ".cjs"].map((end) => start + end))
          .find((each) => { try { return isFile(each); } catch { return false; } });
      }
      function __nodetrace_compiledUrl(way, name) {
        const file = __nodetrace_compiled(way, name);
        return file ? __nodetrace_require(way)("node:url").pathToFileURL(file).href + (String(name).match(/^file:.*?([?#].*)/)?.[1] ?? "") : name;
      }
      function __nodetrace_requireCompiled(way) {
        const load = __nodetrace_require(way), find = (name) => __nodetrace_compiled(way, name) ?? name;
        const resolve = Object.assign((name, options) => load.resolve(find(name), options), load.resolve);
        return Object.assign((name) => load(find(name)), load, { resolve });
      }
      """;

  private static final String OF_MODULE =
      """
      import { createRequire as __nodetrace_createRequire } from "node:module";
      function __nodetrace_url(way) { return new globalThis.URL(way, import.meta.url).href; }
      function __nodetrace_require(way) { return __nodetrace_createRequire(__nodetrace_url(way)); }
      """;

  private static final String OF_COMMON_JS =
      """
      function __nodetrace_url(way) { return new globalThis.URL(way, require("node:url").pathToFileURL(__filename)).href; }
      function __nodetrace_require(way) { return require("node:module").createRequire(__nodetrace_url(way)); }
      """;

  private static final String CONTINUED = "\\\n";

  private JsText() {}

  static String helpers(boolean isModule) {
    return (isModule ? OF_MODULE : OF_COMMON_JS) + HELPERS;
  }

  static boolean isBuiltin(String specifier) {
    return specifier.startsWith("node:") || NodeVersion.of(20).isBuiltin(specifier);
  }

  static String quoted(String text) {
    return '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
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

  /** A call of a helper, which is given the way from the bundle to a file. */
  static String call(String helper, String bundle, String file) {
    return "__nodetrace_" + helper + "(" + quoted(url(bundle, file)) + ")";
  }

  /** A script that starts another as the program, so that a command may go on naming the first. */
  static String starter(String from, String to, boolean isModule) {
    String way = quoted(url(from, to));
    return "// @ts-nocheck\n"
        + (isModule
            ? "import { runMain } from \"node:module\";\nimport { fileURLToPath } from \"node:url\";\n"
                + ("runMain(process.argv[1] = fileURLToPath(new URL("
                    + way
                    + ", import.meta.url)));\n")
            : "require(\"node:module\").runMain(process.argv[1] = require.resolve("
                + quoted(way(from, to))
                + "));\n");
  }

  /**
   * A script that stands for a bundled module. With a getter, a cycle sees what it would in Node.
   */
  static String stub(String place, String bundle, String module) {
    return "Object.defineProperty(module, \"exports\", { get: require("
        + quoted(way(place, bundle))
        + ")["
        + quoted(module)
        + "] }).exports;\n";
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
