package dev.nodetrace.internal.git;

import dev.nodetrace.fs.internal.GlobAutomaton;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of one ignore file, in front of those of the files that it overrides. */
final class IgnoreRules {
  static final IgnoreRules NONE = new IgnoreRules(List.of(), 0, null);

  /**
   * One line of an ignore file.
   *
   * @param isAnchored whether it matches the path from the file's folder, and not just a name
   */
  private record Line(
      GlobAutomaton pattern, boolean isNegated, boolean isForFolders, boolean isAnchored) {}

  private final List<Line> lines;

  /** Where the part below this file's folder starts in a path. */
  private final int start;

  private final @Nullable IgnoreRules outer;

  private IgnoreRules(List<Line> lines, int start, @Nullable IgnoreRules outer) {
    this.lines = lines;
    this.start = start;
    this.outer = outer;
  }

  /** These rules, overridden by the text of the ignore file in a folder. */
  IgnoreRules with(String text, String folder, boolean ignoresCase) {
    List<Line> parsed = new ArrayList<>();
    for (String written : text.split("\n", -1)) {
      Line line = written.startsWith("#") ? null : parse(trim(written), ignoresCase);
      if (line != null) {
        parsed.add(line);
      }
    }
    return new IgnoreRules(parsed, folder.isEmpty() ? 0 : folder.length() + 1, this);
  }

  /** The last line that matches decides. The folders above the path are not looked at. */
  boolean exclude(String path, boolean isFolder) {
    int nameStart = path.lastIndexOf('/') + 1;
    for (IgnoreRules file = this; file != null; file = file.outer) {
      for (int i = file.lines.size() - 1; i >= 0; i--) {
        Line line = file.lines.get(i);
        if ((isFolder || !line.isForFolders())
            && line.pattern().matches(path, line.isAnchored() ? file.start : nameStart)) {
          return !line.isNegated();
        }
      }
    }
    return false;
  }

  /** Drops one carriage return from the end, and then the spaces that no backslash protects. */
  private static String trim(String line) {
    int length = line.endsWith("\r") ? line.length() - 1 : line.length();
    int end = 0;
    for (int i = 0; i < length; i++) {
      if (line.charAt(i) == '\\') {
        i++;
        end = Math.min(i + 1, length);
      } else if (line.charAt(i) != ' ') {
        end = i + 1;
      }
    }
    return line.substring(0, end);
  }

  /** Null for a line that can match nothing. */
  private static @Nullable Line parse(String line, boolean ignoresCase) {
    boolean isNegated = line.startsWith("!");
    boolean isForFolders = line.endsWith("/");
    String text = line.substring(isNegated ? 1 : 0, line.length() - (isForFolders ? 1 : 0));
    if (text.isEmpty()) {
      return null;
    }
    GlobAutomaton pattern =
        Wildmatch.compile(text.startsWith("/") ? text.substring(1) : text, ignoresCase);
    return pattern == null ? null : new Line(pattern, isNegated, isForFolders, text.contains("/"));
  }
}
