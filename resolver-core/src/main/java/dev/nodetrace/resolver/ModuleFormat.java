package dev.nodetrace.resolver;

import java.util.Locale;

/** How Node would load a file. */
public enum ModuleFormat {
  COMMONJS,
  MODULE,
  COMMONJS_TYPESCRIPT,
  MODULE_TYPESCRIPT,
  JSON,
  WASM,
  ADDON,
  /** Node would refuse to load it, for its extension or for a broken package.json above it. */
  UNKNOWN;

  /** Node's name for the format, such as {@code module-typescript}. */
  public String nodeName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
