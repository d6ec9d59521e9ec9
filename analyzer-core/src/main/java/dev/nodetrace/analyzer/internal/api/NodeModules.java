package dev.nodetrace.analyzer.internal.api;

import org.jspecify.annotations.Nullable;

/** The builtin modules and globals that hold the {@link NodeFunction}s. */
public final class NodeModules {
  private NodeModules() {}

  /**
   * The name under which a module's functions stand in the table: {@code fs} for {@code
   * node:fs/promises}. Null if it has none there.
   */
  public static @Nullable String module(String specifier) {
    String name = specifier.startsWith("node:") ? specifier.substring(5) : specifier;
    return switch (name) {
      case "fs", "fs/promises" -> "fs";
      case "path", "path/posix" -> "path";
      case "url", "os", "module", "process", "child_process", "worker_threads", "util" -> name;
      // Without the prefix these two are packages.
      case "sqlite", "ffi" -> specifier.equals(name) ? null : name;
      default -> null;
    };
  }

  /** The name under which a global variable stands in the table. Null if it does not. */
  public static @Nullable String global(String name) {
    return switch (name) {
      case "globalThis", "global" -> "global";
      case "URL" -> "url.URL";
      case "process",
          "console",
          "eval",
          "Function",
          "Object",
          "Array",
          "String",
          "JSON",
          "Promise",
          "RegExp",
          "structuredClone",
          "Map",
          "Set",
          "Error",
          "TypeError",
          "decodeURI",
          "decodeURIComponent" ->
          name;
      default -> null;
    };
  }

  /** Whether a result of {@link #module} has functions that take paths. */
  public static boolean takesPaths(@Nullable String module) {
    return module != null && !module.equals("util") && !module.equals("os");
  }

  /** Whether a dotted name is that of a whole module, such as {@code fs}. */
  public static boolean isModule(String builtin) {
    return module("node:" + builtin) != null;
  }
}
