package dev.nodetrace.fs;

import dev.nodetrace.fs.internal.GlobAutomaton;
import dev.nodetrace.fs.internal.GlobParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pattern for relative paths with forward slashes. Immutable, and sensitive to case.
 *
 * <ul>
 *   <li>{@code *} is any part of one name and {@code ?} one character. Both match a leading dot.
 *   <li>{@code **} as a whole segment is any number of folders; at the end, everything below.
 *   <li>{@code [a-c]} is one character of a set, {@code [!a-c]} or {@code [^a-c]} one outside it.
 *   <li><code>{a,b}</code> is one of the alternatives, which may nest and hold slashes.
 *   <li>A backslash makes the next character plain. A leading {@code ./} is dropped.
 * </ul>
 *
 * <p>A name that equals its segment as written matches too, so {@code pages/[id].js} finds the file
 * of that name. Matching takes at most the pattern's length times the path's in steps.
 */
public final class Glob {
  private static final String SPECIAL = "\\*?[]{},";

  private final String pattern;
  private final GlobAutomaton automaton;

  private Glob(String pattern) {
    this.pattern = pattern;
    this.automaton = new GlobAutomaton(GlobParser.parse(pattern));
  }

  /**
   * Reads a pattern.
   *
   * @throws IllegalArgumentException if it is malformed
   */
  public static Glob of(String pattern) {
    return new Glob(pattern);
  }

  /** The pattern text that matches exactly this text, also between braces. */
  public static String escape(String literal) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < literal.length(); i++) {
      char c = literal.charAt(i);
      if (SPECIAL.indexOf(c) >= 0) {
        escaped.append('\\');
      }
      escaped.append(c);
    }
    return escaped.toString();
  }

  /** Whether the whole of a relative path with forward slashes matches. */
  public boolean matches(String relativePath) {
    return automaton.matches(relativePath, 0);
  }

  /**
   * The matching regular files below {@code root}, sorted, named by the way they were reached.
   *
   * <p>Only folders that may hold a match are entered, and only those under a wildcard are listed.
   * Links are followed, but not round a cycle, and any one link by at most 16 different routes.
   */
  public List<Path> expand(FileTree files, Path root) throws IOException {
    return new GlobWalk(automaton, files).from(root);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Glob glob && pattern.equals(glob.pattern);
  }

  @Override
  public int hashCode() {
    return pattern.hashCode();
  }

  /** The pattern as written. */
  @Override
  public String toString() {
    return pattern;
  }
}
