package dev.nodetrace.analyzer.internal.syntax;

/** The grammar that a source is read with. */
public enum Dialect {
  /** JavaScript, script or module, with JSX allowed. */
  JS,
  /** TypeScript, where {@code <T>x} is a cast. */
  TS,
  /** TypeScript with JSX. */
  TSX;

  /** The dialect that a file's extension implies. */
  public static Dialect of(String fileName) {
    if (fileName.endsWith(".tsx")) {
      return TSX;
    }
    boolean typed =
        fileName.endsWith(".ts") || fileName.endsWith(".mts") || fileName.endsWith(".cts");
    return typed ? TS : JS;
  }
}
