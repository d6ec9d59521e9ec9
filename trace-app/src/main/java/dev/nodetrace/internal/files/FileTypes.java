package dev.nodetrace.internal.files;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.resolver.NodeVersion;
import java.util.List;

/** What a file is, going by its name. */
public final class FileTypes {
  /** The packages that compile TypeScript as it is loaded. */
  public static final List<String> TYPESCRIPT_LOADERS =
      List.of(
          "tsx", "ts-node", "jiti", "@swc-node/register", "esbuild-register", "@babel/register");

  private FileTypes() {}

  public static boolean isScript(String name) {
    return isJavaScript(name) || isTypeScript(name);
  }

  public static boolean isJavaScript(String name) {
    return name.endsWith(".js")
        || name.endsWith(".mjs")
        || name.endsWith(".cjs")
        || name.endsWith(".jsx");
  }

  public static boolean isTypeScript(String name) {
    if (name.endsWith("js")) {
      // Most names end so, and every edge of a trace is asked about.
      return false;
    }
    boolean isTyped =
        name.endsWith(".ts")
            || name.endsWith(".tsx")
            || name.endsWith(".mts")
            || name.endsWith(".cts");
    // To TypeScript, a.d.ts and a.d.css.ts are declarations, which hold no code.
    return isTyped && !PosixPaths.basename(name).contains(".d.");
  }

  public static boolean needsCompiler(String name) {
    return isTypeScript(name) || name.endsWith(".jsx");
  }

  /** Whether a specifier names no file. The builtins that came after Node 20 need the prefix. */
  public static boolean isBuiltin(String specifier) {
    return specifier.startsWith("node:") || NodeVersion.of(20).isBuiltin(specifier);
  }

  public static boolean hasNoExtension(String name) {
    return PosixPaths.extname(name).isEmpty();
  }

  /** Whether the nearest package.json decides how Node loads the file. */
  public static boolean dependsOnScope(String name) {
    return name.endsWith(".js") || name.endsWith(".ts") || hasNoExtension(name);
  }

  public static boolean isAddon(String name) {
    return name.endsWith(".node");
  }

  public static boolean isSharedLibrary(String name) {
    return name.endsWith(".so")
        || name.endsWith(".dylib")
        || name.endsWith(".dll")
        || PosixPaths.basename(name).contains(".so.");
  }

  /** Whether the file may be machine code, and so be made for one platform. */
  public static boolean mayBeNative(String name) {
    return isAddon(name)
        || isSharedLibrary(name)
        || name.endsWith(".exe")
        || name.endsWith(".bare")
        || hasNoExtension(name);
  }

  /** Whether loading the file as a module can lead to no other file. */
  public static boolean isData(String name) {
    return name.endsWith(".json") || name.endsWith(".wasm") || name.endsWith(".d.ts");
  }
}
