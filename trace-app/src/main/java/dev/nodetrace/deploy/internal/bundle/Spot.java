package dev.nodetrace.deploy.internal.bundle;

import dev.nodetrace.resolver.internal.JsonText;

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
    /** The argument of an {@code import()} that is no plain string. */
    COMPUTED_IMPORT("");

    /** The function of {@link JsText#helpersFor} that gives the same. */
    final String helper;

    Meaning(String helper) {
      this.helper = helper;
    }
  }

  /**
   * Makes it mean in a bundle what it did in its own file.
   *
   * @param url leads from the bundle to where that file would lie
   */
  void edit(ModuleNode file, String url, SourceEdits edits) {
    if (meaning == Meaning.IS_MAIN) {
      replace("Boolean(0)", edits);
    } else if (meaning == Meaning.COMPUTED_IMPORT) {
      // esbuild would take a name with a known beginning for a glob, and bundle its matches.
      boolean isCompiled = file.needsCompiler();
      edits.insert(
          start, isCompiled ? "__nodetrace_compiledUrl(" + JsonText.quote(url) + ", (" : "[(");
      edits.insert(end, isCompiled ? "))" : ")][0]");
    } else if (isGlobalIn(file)) {
      replace("globalThis." + typed, edits);
    } else if (meaning == Meaning.REQUIRE && file.needsCompiler()) {
      replace(JsText.call("requireCompiled", url), edits);
    } else {
      replace(JsText.call(meaning.helper, url), edits);
    }
  }

  /** The same for the file whose place the bundle takes, where most spots can stay as they are. */
  void editInEntry(ModuleNode file, String url, boolean isBundleModule, SourceEdits edits) {
    if (meaning == Meaning.COMPUTED_IMPORT
        || meaning == Meaning.REQUIRE
        || (meaning != Meaning.IS_MAIN && isGlobalIn(file))) {
      edit(file, url, edits);
    } else if (isOfModule() != isBundleModule) {
      replace(JsText.call(meaning.helper, url), edits);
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
