package dev.nodetrace.internal.files;

import dev.nodetrace.internal.options.WindowsText;
import java.nio.file.Path;

/** Writes a text as one word for the shell of the system on which a project lies. */
public final class ShellWord {
  private ShellWord() {}

  public static String quoted(String text, Path project) {
    return WindowsText.isWindows(project)
        ? WindowsText.quoted(text)
        : "'" + text.replace("'", "'\\''") + "'";
  }

  /** In quotes only where it needs them. */
  public static String plain(String text, Path project) {
    return text.matches("[\\w./@:=+-]+") ? text : quoted(text, project);
  }
}
