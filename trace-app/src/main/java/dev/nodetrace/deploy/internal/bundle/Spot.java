package dev.nodetrace.deploy.internal.bundle;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;

/** A piece of source that means something else once it is bundled, and so must be replaced. */
record Spot(Meaning meaning, int start, int end, String typed, boolean isShorthand) {
  enum Meaning {
    FOLDER("folder"),
    FILE("path"),
    URL("url"),
    /** {@code require}, other than in a call with a plain string. */
    REQUIRE("require"),
    /** {@code require.main === module}, or {@code import.meta.main}. */
    IS_MAIN("isMain"),
    /** In JavaScript, the argument of an {@code import()} that is no plain string. */
    COMPUTED_IMPORT(""),
    /** In TypeScript, the keyword of such an import. */
    IMPORT("importCompiled"),
    /**
     * The path of a TypeScript file where its ending is looked at, as in {@code
     * extname(__filename)}.
     */
    OWN_ENDING("");

    /** The function of {@link JsText#helpersFor} that gives the same. */
    final String helper;

    Meaning(String helper) {
      this.helper = helper;
    }
  }

  /**
   * Makes it mean in a bundle what it did in its own file.
   *
   * @param paths writes the ways from the bundle
   */
  void edit(ModuleNode file, PinnedLoads paths, SourceEdits edits) throws IOException {
    if (meaning == Meaning.IS_MAIN) {
      replace("Boolean(0)", edits);
    } else if (meaning == Meaning.OWN_ENDING) {
      // The trace has taken the ending of the source, and has packed what the code makes of that.
      edits.insert(start, "String(");
      edits.insert(
          end, ").replace(/\\.[cm]?js$/, " + JsonText.quote(PosixPaths.extname(file.name)) + ")");
    } else if (meaning == Meaning.IMPORT) {
      replace(paths.loaderOfCompiled(meaning.helper, file), edits);
    } else if (meaning == Meaning.COMPUTED_IMPORT) {
      // esbuild would take a name with a known beginning for a glob, and bundle its matches.
      edits.insert(start, "[(");
      edits.insert(end, ")][0]");
    } else if (isGlobalIn(file)) {
      replace("globalThis." + typed, edits);
    } else if (meaning == Meaning.REQUIRE && file.needsCompiler()) {
      replace(paths.loaderOfCompiled("requireCompiled", file), edits);
    } else {
      replace(JsText.call(meaning.helper, paths.homeUrlOf(file)), edits);
    }
  }

  /**
   * The same for the file whose place the bundle takes, where its own location can stay as it is.
   */
  void editInEntry(ModuleNode file, PinnedLoads paths, boolean isBundleModule, SourceEdits edits)
      throws IOException {
    boolean isLocation =
        meaning == Meaning.FOLDER || meaning == Meaning.FILE || meaning == Meaning.URL;
    if (meaning != Meaning.IS_MAIN && (!isLocation || isGlobalIn(file))) {
      edit(file, paths, edits);
    } else if (isOfModule() != isBundleModule) {
      replace(JsText.call(meaning.helper, paths.homeUrlOf(file)), edits);
    }
  }

  void replace(String text, SourceEdits edits) {
    edits.replace(start, end, isShorthand ? typed + ": " + text : text);
  }

  /** An ES module has no require and no __dirname, unless the program has made them global. */
  private boolean isGlobalIn(ModuleNode file) {
    return file.format == ModuleNode.Format.ES_MODULE && !file.needsCompiler() && !isOfModule();
  }

  private boolean isOfModule() {
    return typed.startsWith("import");
  }
}
