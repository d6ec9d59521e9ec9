package dev.nodetrace.resolver;

/** A release line of Node.js. Everything in which the lines resolve differently is stated here. */
public enum NodeVersion {
  /** As 20.20. */
  V20(20),
  /** As 22.24. */
  V22(22),
  /** As 24.24. */
  V24(24),
  /** As 26.15. */
  V26(26);

  /** A behaviour, and the first and last line that has it. */
  enum Trait {
    /** package.json goes through JSON.parse. Later lines scan it for the fields they want. */
    PARSES_PACKAGE_JSON(20, 20),
    /** Under import, {@code main} is a URL. Later it is a path. */
    MAIN_IS_URL(20, 20),
    /** Under import, the search for a scope stops at any folder whose name ends in node_modules. */
    SCOPE_ENDS_AT_SUFFIX(20, 20),
    /** In a link's target, {@code a/..} cancels out even if {@code a} is a link. */
    TEXTUAL_REAL_PATHS(20, 24),
    /**
     * In an absolute URL, dot segments after a hidden name such as .pnpm are left to the system.
     */
    MISSES_DOTS_AFTER_HIDDEN_NAME(20, 22),
    /** Finding the scope for a require fails if its {@code imports} is not JSON. */
    REQUIRE_SCOPE_PARSES_MAPS(22, 22),
    /**
     * Finding the scope for an import fails if its {@code exports} or {@code imports} is not JSON.
     */
    IMPORT_SCOPE_PARSES_MAPS(22, 24),
    /** A URL's path has {@code ^} escaped, and an opaque path its last blank. */
    ESCAPES_MORE_IN_URLS(24),
    STREAM_INTERNALS_ARE_BUILTIN(20, 24),
    STRIPS_TYPES(22),
    IMPORTS_WASM(22),
    SQLITE_IS_BUILTIN(22),
    IMPORTS_ADDONS(24),
    ALLOWS_HASH_SLASH(24),
    /** A link cycle on the way to a package.json is an error, rather than an absent file. */
    REFUSES_CYCLIC_PACKAGE_JSON(24),
    FFI_IS_BUILTIN(26);

    private final int first;
    private final int last;

    Trait(int first) {
      this(first, Integer.MAX_VALUE);
    }

    Trait(int first, int last) {
      this.first = first;
      this.last = last;
    }
  }

  private final int major;

  NodeVersion(int major) {
    this.major = major;
  }

  /**
   * The line with this major version.
   *
   * @throws IllegalArgumentException if it is not one of the constants
   */
  public static NodeVersion of(int major) {
    for (NodeVersion version : values()) {
      if (version.major == major) {
        return version;
      }
    }
    throw new IllegalArgumentException("Node version must be 20, 22, 24 or 26, not " + major);
  }

  /** The major version, such as 24. */
  public int major() {
    return major;
  }

  /** Whether the specifier, with or without {@code node:}, names a module built into this line. */
  public boolean isBuiltin(String specifier) {
    boolean prefixed = specifier.startsWith("node:");
    return switch (prefixed ? specifier.substring("node:".length()) : specifier) {
      case "_http_agent",
          "_http_client",
          "_http_common",
          "_http_incoming",
          "_http_outgoing",
          "_http_server",
          "_tls_common",
          "_tls_wrap",
          "assert",
          "assert/strict",
          "async_hooks",
          "buffer",
          "child_process",
          "cluster",
          "console",
          "constants",
          "crypto",
          "dgram",
          "diagnostics_channel",
          "dns",
          "dns/promises",
          "domain",
          "events",
          "fs",
          "fs/promises",
          "http",
          "http2",
          "https",
          "inspector",
          "inspector/promises",
          "module",
          "net",
          "os",
          "path",
          "path/posix",
          "path/win32",
          "perf_hooks",
          "process",
          "punycode",
          "querystring",
          "readline",
          "readline/promises",
          "repl",
          "stream",
          "stream/consumers",
          "stream/promises",
          "stream/web",
          "string_decoder",
          "sys",
          "timers",
          "timers/promises",
          "tls",
          "trace_events",
          "tty",
          "url",
          "util",
          "util/types",
          "v8",
          "vm",
          "wasi",
          "worker_threads",
          "zlib" ->
          true;
      case "_stream_duplex",
          "_stream_passthrough",
          "_stream_readable",
          "_stream_transform",
          "_stream_wrap",
          "_stream_writable" ->
          has(Trait.STREAM_INTERNALS_ARE_BUILTIN);
      case "sea", "test", "test/reporters" -> prefixed;
      case "sqlite" -> prefixed && has(Trait.SQLITE_IS_BUILTIN);
      case "ffi" -> prefixed && has(Trait.FFI_IS_BUILTIN);
      default -> false;
    };
  }

  boolean has(Trait trait) {
    return trait.first <= major && major <= trait.last;
  }
}
