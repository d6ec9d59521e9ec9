package dev.nodetrace.resolver;

import org.jspecify.annotations.Nullable;

/**
 * What a step found, before links are followed.
 *
 * @param kind what sort of answer it is
 * @param file the file, if that is the sort
 * @param text a file's suffix, a builtin's name or a URL
 */
record Hit(Kind kind, @Nullable Location file, String text) {
  enum Kind {
    FILE,
    BUILTIN,
    URL,
    IGNORED
  }

  static final Hit IGNORED = new Hit(Kind.IGNORED, null, "");

  static Hit of(Location file) {
    return new Hit(Kind.FILE, file, "");
  }

  static Hit builtin(String specifier) {
    return new Hit(
        Kind.BUILTIN, null, specifier.startsWith("node:") ? specifier : "node:" + specifier);
  }

  Hit withSuffix(String suffix) {
    return file == null || suffix.isEmpty() ? this : new Hit(kind, file, suffix);
  }
}
