package dev.nodetrace.cli.internal.rebuild;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Something that a build has asked of the disk. */
record Question(Kind kind, Path path, String detail) {
  enum Kind {
    STAT,
    STAT_IF_NO_LINK,
    LINK,
    LISTING,
    CONTENT,
    /** The detail has the offset and the length. */
    PART,
    /** Which packages a file imports, among those that the detail names. */
    IMPORTS,
    MODE,
    /** All that is in a built folder or archive. */
    OUTPUT
  }

  Question(Kind kind, Path path) {
    this(kind, path, "");
  }

  // These two are written out, since those of a record take milliseconds to link on first use.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Question that
        && kind == that.kind
        && path.equals(that.path)
        && detail.equals(that.detail);
  }

  @Override
  public int hashCode() {
    return (path.hashCode() * 31 + detail.hashCode()) * 31 + kind.hashCode();
  }
}
