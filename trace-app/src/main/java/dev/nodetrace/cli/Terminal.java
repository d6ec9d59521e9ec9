package dev.nodetrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What a command has of the outside: its folder and three streams, all in UTF-8. */
final class Terminal {
  /** What stderr can show. */
  enum Kind {
    PLAIN,
    MONOCHROME,
    COLOUR;

    static Kind of(boolean isTerminal, @Nullable String term, @Nullable String noColor) {
      if (!isTerminal || "dumb".equals(term)) {
        return PLAIN;
      }
      return noColor == null || noColor.isEmpty() ? COLOUR : MONOCHROME;
    }
  }

  static final String BOLD = "1";
  static final String DIM = "2";
  static final String RED = "31";
  static final String YELLOW = "33";

  private static final int BUFFER_CHARS = 1 << 15;

  private final Path folder;
  private final InputStream in;
  private final OutputStream out;
  private final OutputStream err;
  private final Kind kind;
  private final StringBuilder pending = new StringBuilder();

  Terminal(Path folder, InputStream in, OutputStream out, OutputStream err, Kind kind) {
    this.folder = folder.toAbsolutePath();
    this.in = in;
    this.out = out;
    this.err = err;
    this.kind = kind;
  }

  /** The current folder, absolute. */
  Path folder() {
    return folder;
  }

  /** A path as the user typed it, made absolute. */
  Path path(String typed) {
    return folder.resolve(typed).normalize();
  }

  /** A path as short as it can be shown. */
  String show(Path path) {
    return path.startsWith(folder) && !path.equals(folder)
        ? folder.relativize(path).toString()
        : path.toString();
  }

  InputStream in() {
    return in;
  }

  /** Stderr, for what another program says. */
  OutputStream err() {
    return err;
  }

  /** Adds to the result on stdout, which is buffered. */
  Terminal print(String text) {
    pending.append(text);
    if (pending.length() >= BUFFER_CHARS) {
      flush();
    }
    return this;
  }

  void println(String line) {
    print(line).print("\n");
  }

  void flush() {
    byte[] bytes = pending.toString().getBytes(UTF_8);
    pending.setLength(0);
    try {
      out.write(bytes);
      out.flush();
    } catch (IOException fault) {
      throw Failure.failed("cannot write to stdout: " + fault.getMessage());
    }
  }

  /** A line on stderr. Text that comes from a project must have been made {@link #printable}. */
  void note(String line) {
    writeToStderr(line + "\n");
  }

  void warn(String message) {
    note(paint(YELLOW, "warning: ") + printable(message));
  }

  void error(String message) {
    note(paint(RED, "nodetrace: ") + printable(message));
  }

  boolean showsProgress() {
    return kind != Kind.PLAIN;
  }

  /** Replaces the line of progress. An empty text removes it. */
  void progress(String text) {
    writeToStderr("\r\033[K" + text);
  }

  /** Styles text for stderr. */
  String paint(String style, String text) {
    return kind == Kind.COLOUR ? "\033[" + style + "m" + text + "\033[0m" : text;
  }

  /** The text on one line, without the control characters that could steer a terminal. */
  static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i])) {
        chars[i] = Character.isWhitespace(chars[i]) ? ' ' : '?';
      }
    }
    return new String(chars);
  }

  private void writeToStderr(String text) {
    try {
      err.write(text.getBytes(UTF_8));
      err.flush();
    } catch (IOException closed) {
      // There is nowhere left to say so, and the result may still be wanted.
    }
  }
}
