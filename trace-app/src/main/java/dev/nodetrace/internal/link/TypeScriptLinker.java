package dev.nodetrace.internal.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.resolve.ModuleLocator;
import dev.nodetrace.resolver.TsconfigScope;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Adds what a file needs because it is compiled when it is loaded: its tsconfig, and the modules
 * that the compiler imports for it.
 */
public final class TypeScriptLinker {
  private static final List<String> OPTIONS_OF_OUTPUT =
      List.of(
          "alwaysStrict",
          "emitDecoratorMetadata",
          "experimentalDecorators",
          "importsNotUsedAsValues",
          "jsx",
          "jsxFactory",
          "jsxFragmentFactory",
          "jsxImportSource",
          "preserveValueImports",
          "strict",
          "target",
          "useDefineForClassFields",
          "verbatimModuleSyntax");

  private final AnalysisOptions options;
  private final ModuleLocator locator;
  private final ModuleLinker modules;

  @Inject
  TypeScriptLinker(AnalysisOptions options, ModuleLocator locator, ModuleLinker modules) {
    this.options = options;
    this.locator = locator;
    this.modules = modules;
  }

  public void link(byte[] source, DependencyCollector collector) throws IOException {
    String file = collector.file;
    boolean allowsJsx = file.endsWith(".tsx") || file.endsWith(".jsx");
    if (!allowsJsx && !FileTypes.isTypeScript(file)) {
      return;
    }
    collector.moveTo(null);
    List<TsconfigScope> tsconfigs =
        options.isInstalled(file) ? List.of() : locator.tsconfigsOf(file);
    if (!tsconfigs.isEmpty()) {
      Map<String, String> own = new TreeMap<>();
      for (String name : OPTIONS_OF_OUTPUT) {
        tsconfigs.get(0).compilerOption(name).ifPresent(value -> own.put(name, value));
      }
      collector.noteCompilerOptions(own);
    }
    Map<String, Certainty> implied = new LinkedHashMap<>();
    for (TsconfigScope tsconfig : tsconfigs) {
      collector.addPassedFiles(tsconfig.files());
      if (option(tsconfig, "importHelpers").equals("true")) {
        implied.put("tslib", Certainty.POSSIBLE);
      }
    }
    String text = allowsJsx ? new String(source, ISO_8859_1) : "";
    // Every element ends in one of these.
    if (text.contains("</") || text.contains("/>")) {
      addJsxRuntime(text, tsconfigs.isEmpty() ? null : tsconfigs.get(0), true, implied);
      for (TsconfigScope other : tsconfigs) {
        addJsxRuntime(text, other, false, implied);
      }
    }
    for (Map.Entry<String, Certainty> module : implied.entrySet()) {
      Reference reference =
          new Reference(Use.IMPORT, module.getKey(), file, module.getValue(), 0, 0);
      collector.moveTo(reference);
      modules.link(reference, collector, new PrebuiltPackages());
    }
  }

  /** With the automatic runtime, {@code <p/>} compiles to an import of "react/jsx-runtime". */
  private static void addJsxRuntime(
      String text,
      @Nullable TsconfigScope tsconfig,
      boolean isOwn,
      Map<String, Certainty> implied) {
    String runtime = pragma(text, "@jsxRuntime");
    String mode = option(tsconfig, "jsx");
    String named = pragma(text, "@jsxImportSource");
    named = named.isEmpty() ? option(tsconfig, "jsxImportSource") : named;
    boolean isAutomatic = runtime.equals("automatic") || mode.startsWith("react-jsx");
    // Under "preserve" another tool compiles the JSX, and most of them use the automatic runtime.
    boolean mayBeAutomatic = !named.isEmpty() || mode.equals("preserve");
    if (runtime.equals("classic") || !(isAutomatic || mayBeAutomatic) || Holes.in(named)) {
      return;
    }
    String library = named.isEmpty() ? "react" : named;
    implied.putIfAbsent(
        library + (mode.equals("react-jsxdev") ? "/jsx-dev-runtime" : "/jsx-runtime"),
        isOwn && isAutomatic ? Certainty.CERTAIN : Certainty.POSSIBLE);
    // <p {...props} key="a"/> compiles to createElement, which the library itself exports.
    int spread = text.indexOf("...");
    if (spread >= 0 && text.indexOf("key=", spread) >= 0) {
      implied.putIfAbsent(library, Certainty.POSSIBLE);
    }
  }

  private static String option(@Nullable TsconfigScope tsconfig, String name) {
    return tsconfig == null ? "" : tsconfig.compilerOption(name).orElse("");
  }

  /** The word after a pragma that opens a comment or a line of one; empty if there is none. */
  private static String pragma(String text, String name) {
    for (int at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      String before = text.substring(text.lastIndexOf('\n', at) + 1, at).strip();
      if (before.startsWith("/*")
          || before.startsWith("//")
          || before.startsWith("*")
          || before.isEmpty()) {
        int start = at + name.length();
        while (start < text.length() && (text.charAt(start) == ' ' || text.charAt(start) == '\t')) {
          start++;
        }
        int end = start;
        while (end < text.length() && text.charAt(end) > ' ' && text.charAt(end) != '*') {
          end++;
        }
        return text.substring(start, end);
      }
    }
    return "";
  }
}
