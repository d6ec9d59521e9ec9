package dev.nodetrace.resolver;

import java.nio.file.Path;
import java.util.function.Function;

/** ESM_FILE_FORMAT, and its counterpart in the CommonJS loader. */
final class Formats implements Function<Path, ModuleFormat> {
  private final Options options;
  private final FileCache cache;
  private final Mode mode;

  Formats(Options options, FileCache cache, Mode mode) {
    this.options = options;
    this.cache = cache;
    this.mode = mode;
  }

  /** Whether the {@code type} of the package scope decides the format of a file with this name. */
  boolean dependsOnScope(String name) {
    return name.endsWith(".js")
        || (name.endsWith(".ts") && options.version.has(NodeVersion.Trait.STRIPS_TYPES))
        || (mode == Mode.IMPORT && name.lastIndexOf('.') <= 0);
  }

  @Override
  public ModuleFormat apply(Path path) {
    Location file = cache.locate(path);
    int dot = file.name.lastIndexOf('.');
    String extension = dot <= 0 ? "" : file.name.substring(dot);
    boolean required = mode == Mode.REQUIRE;
    boolean typed = options.version.has(NodeVersion.Trait.STRIPS_TYPES);
    ModuleFormat byName =
        switch (extension) {
          case ".mjs" -> ModuleFormat.MODULE;
          case ".cjs" -> ModuleFormat.COMMONJS;
          case ".json" -> ModuleFormat.JSON;
          case ".mts" -> typed ? ModuleFormat.MODULE_TYPESCRIPT : null;
          case ".cts" -> typed ? ModuleFormat.COMMONJS_TYPESCRIPT : null;
          case ".node" ->
              required || options.version.has(NodeVersion.Trait.IMPORTS_ADDONS)
                  ? ModuleFormat.ADDON
                  : null;
          case ".wasm" ->
              !required && options.version.has(NodeVersion.Trait.IMPORTS_WASM)
                  ? ModuleFormat.WASM
                  : null;
          default -> null;
        };
    if (byName != null) {
      return byName;
    }
    if (!dependsOnScope(file.name)) {
      return required ? detect(file) : ModuleFormat.UNKNOWN;
    }
    Manifest scope = new Lookup(options, cache, mode, null).scopeOrBroken(file.up(), mode);
    if (scope != null && scope.problem != null) {
      return ModuleFormat.UNKNOWN;
    }
    ModuleFormat format = scope != null && scope.type != null ? scope.type : detect(file);
    if (!extension.equals(".ts")) {
      return format;
    }
    return format == ModuleFormat.MODULE
        ? ModuleFormat.MODULE_TYPESCRIPT
        : ModuleFormat.COMMONJS_TYPESCRIPT;
  }

  /** DETECT_MODULE_SYNTAX. */
  private ModuleFormat detect(Location file) {
    SyntaxDetector detector = options.syntaxDetector;
    if (detector == null) {
      return ModuleFormat.COMMONJS;
    }
    byte[] source = cache.read(file);
    return source != null && detector.isModule(file.existingPath(), source)
        ? ModuleFormat.MODULE
        : ModuleFormat.COMMONJS;
  }
}
