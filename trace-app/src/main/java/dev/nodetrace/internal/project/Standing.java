package dev.nodetrace.internal.project;

/**
 * What one of the project's own files is.
 *
 * @param isIgnored whether git would not commit it
 */
public record Standing(Kind kind, Content content, boolean isIgnored) {
  /** Whose the file is. */
  public enum Kind {
    /** Git would commit it. */
    SOURCE,
    /** Git ignores it, but the project's build makes it. */
    BUILT,
    /** It is the developer's own. */
    LOCAL
  }

  /** What the file holds. A secret may be of any kind, since people commit those too. */
  public enum Content {
    ORDINARY,
    SECRET,
    /** The settings or the history of a developer's tool, such as git or an editor. */
    OF_TOOL,
    DUMP,
    DATABASE,
    /** Uploads, logs and sessions. */
    FROM_RUNS
  }

  public boolean isLocal() {
    return kind == Kind.LOCAL;
  }
}
