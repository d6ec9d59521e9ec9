package dev.nodetrace.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a command has of the outside: its folder and three streams, all in UTF-8. */
public final class Terminal {
  /** What stderr can show. */
  public enum Kind {
    PLAIN,
    MONOCHROME,
    COLOUR;

    public static Kind of(boolean isTerminal, @Nullable String term, @Nullable String noColor) {
      if (!isTerminal || "dumb".equals(term)) {
        return PLAIN;
      }
      return noColor == null || noColor.isEmpty() ? COLOUR : MONOCHROME;
    }
  }

  public static final String BOLD = "1";
  public static final String DIM = "2";
  static final String RED = "31";
  public static final String YELLOW = "33";

  private static final int BUFFER_CHARS = 1 << 15;

  private final Path folder;
  private final InputStream in;
  private final OutputStream out;
  private final OutputStream err;
  private final Kind kind;
  private final @Nullable HostLog log;
  private final StringBuilder pending = new StringBuilder();
  private List<Path> outputs = new ArrayList<>();

  public Terminal(Path folder, InputStream in, OutputStream out, OutputStream err, Kind kind) {
    this(folder, in, out, err, kind, null);
  }

  /** The terminal of a build tool, which has no input, and a log in place of stderr. */
  public Terminal(Path folder, OutputStream out, HostLog log) {
    this(
        folder,
        InputStream.nullInputStream(),
        out,
        OutputStream.nullOutputStream(),
        Kind.PLAIN,
        log);
  }

  private Terminal(
      Path folder,
      InputStream in,
      OutputStream out,
      OutputStream err,
      Kind kind,
      @Nullable HostLog log) {
    this.folder = folder.toAbsolutePath();
    this.in = in;
    this.out = out;
    this.err = err;
    this.kind = kind;
    this.log = log;
  }

  /** The same terminal, for the words of a command whose stdout is taken by a result. */
  public Terminal onStderr() {
    Terminal other = new Terminal(folder, in, err, err, kind, log);
    other.outputs = outputs;
    return other;
  }

  /** The current folder, absolute. */
  public Path folder() {
    return folder;
  }

  /** A path as the user typed it, made absolute. */
  public Path path(String typed) {
    return folder.resolve(typed).normalize();
  }

  /** A path as short as it can be shown. */
  public String show(Path path) {
    return path.startsWith(folder) && !path.equals(folder)
        ? folder.relativize(path).toString()
        : path.toString();
  }

  /** A traced file in a warning. A log holds many projects, so there its path is absolute. */
  public String showTraced(Path base, String file) {
    return log == null ? file : (base + "/" + file).replace('/', File.separatorChar);
  }

  /**
   * Remembers a folder or an archive that the command has made, for a build tool that passes it on.
   */
  public void noteOutput(Path output) {
    outputs.add(output);
  }

  public List<Path> outputs() {
    return List.copyOf(outputs);
  }

  public InputStream in() {
    return in;
  }

  /** Stderr, for what another program says. */
  public OutputStream err() {
    return err;
  }

  /** Adds to the result on stdout, which is buffered. */
  public Terminal print(String text) {
    pending.append(text);
    if (pending.length() >= BUFFER_CHARS) {
      flush();
    }
    return this;
  }

  public void println(String line) {
    print(line).print("\n");
  }

  /** A file's name on a line. With a control character in it, it is quoted as in JSON. */
  public void printName(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (Character.isISOControl(name.charAt(i))) {
        println(JsonText.quote(name));
        return;
      }
    }
    println(name);
  }

  public void flush() {
    byte[] bytes = pending.toString().getBytes(UTF_8);
    pending.setLength(0);
    try {
      out.write(bytes);
      out.flush();
    } catch (IOException fault) {
      // A reader such as head closes the pipe once it has enough, which is no fault.
      if (!String.valueOf(fault.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
        throw Failure.failed("cannot write to stdout: " + fault.getMessage());
      }
    }
  }

  /** A line on stderr. Text that comes from a project must have been made {@link #printable}. */
  public void note(String line) {
    if (log == null) {
      writeToStderr(line + "\n");
    } else {
      log.info().accept(line);
    }
  }

  /** As {@link #note}, for text that is a warning and says so itself. */
  public void noteWarning(String text) {
    if (log == null) {
      note(text);
    } else {
      log.warn().accept(text);
    }
  }

  public void warn(String message) {
    noteWarning((log == null ? paint(YELLOW, "warning: ") : "") + printable(message));
  }

  public void error(String message) {
    note(paint(RED, "nodetrace: ") + printable(message));
  }

  public boolean showsProgress() {
    return kind != Kind.PLAIN;
  }

  /** Replaces the line of progress. An empty text removes it. */
  public void progress(String text) {
    writeToStderr("\r\033[K" + text);
  }

  /** Styles text for stderr. */
  public String paint(String style, String text) {
    return kind == Kind.COLOUR ? "\033[" + style + "m" + text + "\033[0m" : text;
  }

  /** The text on one line, without the control characters that could steer a terminal. */
  public static String printable(String text) {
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

  /** How the user of the build tool that runs this command gives an option, if not as a flag. */
  public Optional<String> hostsWordsFor(Advice advice) {
    return log == null ? Optional.empty() : log.wording().apply(advice);
  }
}
