package dev.nodetrace.internal.git;

import dev.nodetrace.fs.internal.GlobAutomaton;
import dev.nodetrace.fs.internal.Piece;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a pattern of an ignore file. Unlike a glob it has no braces, and it matches bytes. */
final class Wildmatch {
  private final String pattern;
  private final boolean ignoresCase;
  private int at;

  private Wildmatch(String pattern, boolean ignoresCase) {
    this.pattern = pattern;
    this.ignoresCase = ignoresCase;
  }

  /**
   * Null for a malformed pattern, which git lets match nothing. A pattern that ignores case must be
   * given text in lower case.
   */
  static @Nullable GlobAutomaton compile(String pattern, boolean ignoresCase) {
    Wildmatch reader = new Wildmatch(pattern, ignoresCase);
    List<Piece> pieces = new ArrayList<>();
    while (reader.at < pattern.length()) {
      Piece piece = reader.next();
      if (piece == null) {
        return null;
      }
      pieces.add(piece);
    }
    return new GlobAutomaton(new Piece.Sequence(pieces));
  }

  private @Nullable Piece next() {
    char c = pattern.charAt(at++);
    return switch (c) {
      case '*' -> stars(at - 1);
      case '?' -> Piece.anyCharacter();
      case '[' -> characterSet();
      case '\\' ->
          at == pattern.length() ? null : new Piece.Text(String.valueOf(pattern.charAt(at++)));
      default -> new Piece.Text(String.valueOf(ignoresCase ? GitText.lowerCase(c) : c));
    };
  }

  private Piece stars(int first) {
    while (pattern.startsWith("*", at)) {
      at++;
    }
    boolean mayCrossFolders = at - first > 1 && (first == 0 || pattern.charAt(first - 1) == '/');
    if (mayCrossFolders && pattern.startsWith("/", at)) {
      at++;
      return Piece.folders();
    }
    boolean endsName = at == pattern.length() || pattern.startsWith("\\/", at);
    return mayCrossFolders && endsName
        ? Piece.sequence(Piece.folders(), Piece.star())
        : Piece.star();
  }

  /** Reads a class such as {@code [!a-f[:digit:]]}, from after its first bracket. */
  private @Nullable Piece characterSet() {
    boolean isNegated = pattern.startsWith("!", at) || pattern.startsWith("^", at);
    int first = at + (isNegated ? 1 : 0);
    List<Integer> bounds = new ArrayList<>();
    int rangeStart = -1;
    int closing = -1;
    for (at = first; at < pattern.length(); at++) {
      char c = pattern.charAt(at);
      if (c == ']' && at > first) {
        at++;
        return new Piece.OneOf(bounds, isNegated);
      }
      closing = closing > at ? closing : pattern.indexOf(']', at + 1);
      if (closing < 0) {
        return null;
      }
      if (c == '-' && rangeStart >= 0 && closing > at + 1) {
        at += pattern.charAt(at + 1) == '\\' ? 2 : 1;
        addRange(rangeStart, pattern.charAt(at), bounds);
        rangeStart = -1;
      } else if (pattern.startsWith("[:", at)
          && closing > at + 2
          && pattern.charAt(closing - 1) == ':') {
        List<Integer> named = Piece.OneOf.boundsOf(pattern.substring(at + 2, closing - 1));
        if (named == null) {
          return null;
        }
        for (int i = 0; i < named.size(); i += 2) {
          addRange(named.get(i), named.get(i + 1), bounds);
        }
        at = closing;
        rangeStart = -1;
      } else {
        at += c == '\\' ? 1 : 0;
        rangeStart = pattern.charAt(at);
        bounds.addAll(List.of(rangeStart, rangeStart));
      }
    }
    return null;
  }

  /** Where case is ignored, git folds the letters of a range, but not a single letter. */
  private void addRange(int from, int to, List<Integer> bounds) {
    bounds.addAll(List.of(from, to));
    if (ignoresCase) {
      int toLowerCase = 'a' - 'A';
      bounds.addAll(List.of(Math.max(from, 'A') + toLowerCase, Math.min(to, 'Z') + toLowerCase));
    }
  }
}
