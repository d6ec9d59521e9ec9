package dev.nodetrace.conformance.resolver;

import dev.nodetrace.resolver.Resolution;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a resolver says to a request. A format or an error code that it leaves out is not compared
 * with Node's.
 */
public final class Answer {
  private static final String BEFORE_FORMAT = " as ";
  private static final String BEFORE_URL = "url ";

  enum Kind {
    FILE,
    BUILTIN,
    URL,
    FAILURE,
    CRASH
  }

  final Kind kind;

  /** The path with its query and fragment, the name of the builtin, the URL or the error code. */
  final String value;

  final String format;

  private Answer(Kind kind, String value, String format) {
    this.kind = kind;
    this.value = value;
    this.format = format;
  }

  /** A file, by its real path. */
  public static Answer file(Path file) {
    return file(file.toString(), "");
  }

  /**
   * A file, with the details that count under import.
   *
   * @param suffix the query and the fragment, as {@code ?q#h}
   * @param format Node's name for it, such as {@code commonjs}, or nothing
   */
  public static Answer file(Path file, String suffix, String format) {
    return file(file + suffix, format);
  }

  static Answer file(String pathAndSuffix, String format) {
    return new Answer(Kind.FILE, pathAndSuffix, format);
  }

  /** A module that is built into Node, with or without {@code node:}. */
  public static Answer builtin(String name) {
    return new Answer(Kind.BUILTIN, name.startsWith("node:") ? name : "node:" + name, "");
  }

  /** A URL that is neither a file nor a builtin. */
  public static Answer url(String url) {
    return new Answer(Kind.URL, url, "");
  }

  /** A refusal, with Node's error code or with the empty string. */
  public static Answer failure(String code) {
    return new Answer(Kind.FAILURE, code, "");
  }

  /** The answer of nodetrace's resolver. */
  public static Answer of(Resolution resolution) {
    if (resolution instanceof Resolution.Found found) {
      return file(found.file(), found.suffix(), found.format().nodeName());
    }
    if (resolution instanceof Resolution.Failed failed) {
      return failure(failed.code().name());
    }
    if (resolution instanceof Resolution.Builtin builtin) {
      return builtin(builtin.name());
    }
    return resolution instanceof Resolution.Url url ? url(url.url()) : failure("IGNORED");
  }

  static Answer crash(String cause) {
    return new Answer(Kind.CRASH, cause, "");
  }

  /** Reads what {@link #toString} wrote for an answer of Node. */
  static Answer parse(String text) {
    if (text.startsWith("node:")) {
      return builtin(text);
    }
    if (text.startsWith(BEFORE_URL)) {
      return url(text.substring(BEFORE_URL.length()));
    }
    if (text.matches("[A-Z_]+")) {
      return failure(text);
    }
    int as = text.lastIndexOf(BEFORE_FORMAT);
    return as < 0
        ? file(text, "")
        : file(text.substring(0, as), text.substring(as + BEFORE_FORMAT.length()));
  }

  /** The answer as it reads wherever the tree was laid out. */
  Answer relativeTo(Path root) {
    return new Answer(kind, value.replace(root + "/", ""), format);
  }

  Answer withoutFormat() {
    return new Answer(kind, value, "");
  }

  boolean agreesWith(Answer node) {
    return kind == node.kind
        && (value.equals(node.value) || (kind == Kind.FAILURE && value.isEmpty()))
        && (format.isEmpty() || node.format.isEmpty() || format.equals(node.format));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Answer that && kind == that.kind && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return switch (kind) {
      case FILE -> format.isEmpty() ? value : value + BEFORE_FORMAT + format;
      case BUILTIN -> value;
      case URL -> BEFORE_URL + value;
      case FAILURE -> value.isEmpty() ? "a failure" : value;
      case CRASH -> "a crash: " + value;
    };
  }
}
