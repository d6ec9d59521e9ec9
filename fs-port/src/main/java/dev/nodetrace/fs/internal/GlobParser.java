package dev.nodetrace.fs.internal;

import java.util.ArrayList;
import java.util.List;

/** Reads the dialect of {@link dev.nodetrace.fs.Glob}. A fault is an IllegalArgumentException. */
public final class GlobParser {
  private static final int DEEPEST = 100;

  private final String pattern;
  private final boolean hasGroups;
  private int at;
  private int depth;

  private GlobParser(String pattern, boolean hasGroups) {
    this.pattern = pattern;
    this.hasGroups = hasGroups;
  }

  public static Piece parse(String pattern) {
    return new GlobParser(pattern, false).whole();
  }

  /** The same, with the shell's groups within a name, as in {@code packages/!(docs)}. */
  public static Piece parseWithGroups(String pattern) {
    return new GlobParser(pattern, true).whole();
  }

  private Piece whole() {
    while (pattern.startsWith("./", at)) {
      at += 2;
    }
    if (atEnd()) {
      throw malformed("names no file");
    }
    List<Piece> pieces = new ArrayList<>();
    while (!atEnd()) {
      pieces.add(isAtGlobstar() ? globstar() : segment());
    }
    return new Piece.Sequence(pieces);
  }

  /** Reads a name with its slash. One with brackets or braces also matches as it is written. */
  private Piece segment() {
    int from = at;
    boolean isBracketed = false;
    List<Piece> pieces = new ArrayList<>();
    while (!atEnd() && !isAt("/")) {
      isBracketed |= isAt("[{");
      pieces.add(element(at == from));
    }
    Piece name = new Piece.Sequence(pieces);
    Piece written = new Piece.Text(pattern.substring(from, at));
    return Piece.sequence(
        isBracketed ? new Piece.Either(List.of(name, written)) : name,
        new Piece.Text(take('/') ? "/" : ""));
  }

  private Piece element(boolean startsSegment) {
    if (hasGroups && isAt("@?*+!") && pattern.startsWith("(", at + 1)) {
      return group();
    } else if (take('*')) {
      return Piece.star();
    } else if (take('?')) {
      return Piece.anyCharacter();
    } else if (take('[')) {
      return characterSet();
    } else if (take('{')) {
      return braces(startsSegment);
    }
    return new Piece.Text(Character.toString(plainCharacter()));
  }

  /** Whether a {@code **} follows that is a whole segment. */
  private boolean isAtGlobstar() {
    return pattern.startsWith("**", at)
        && (at + 2 == pattern.length()
            || (depth > 0 ? "/,}" : "/").indexOf(pattern.charAt(at + 2)) >= 0);
  }

  private Piece globstar() {
    at += 2;
    return take('/') ? Piece.folders() : Piece.sequence(Piece.folders(), Piece.star());
  }

  private Piece braces(boolean startsSegment) {
    enter("braces");
    List<Piece> choices = new ArrayList<>();
    do {
      List<Piece> pieces = new ArrayList<>();
      for (boolean isAtStart = startsSegment; !atEnd() && !isAt(",}"); ) {
        boolean isGlobstar = isAtStart && isAtGlobstar();
        boolean endsSegment = isGlobstar || isAt("/");
        pieces.add(isGlobstar ? globstar() : element(isAtStart));
        isAtStart = endsSegment;
      }
      choices.add(new Piece.Sequence(pieces));
    } while (take(','));
    leave('}', "has a { that is never closed; write \\{ for the character itself");
    return new Piece.Either(choices);
  }

  private Piece group() {
    char sign = pattern.charAt(at);
    at += 2;
    enter("groups");
    List<Piece> choices = new ArrayList<>();
    do {
      List<Piece> pieces = new ArrayList<>();
      // Parentheses without a sign are plain text, and come in pairs.
      for (int open = 0; !atEnd() && !isAt(open == 0 ? "/|)" : "/"); ) {
        open += isAt("(") ? 1 : isAt(")") ? -1 : 0;
        pieces.add(element(false));
      }
      choices.add(new Piece.Sequence(pieces));
    } while (take('|'));
    leave(')', "has a group that must close within its name");
    return Piece.group(sign, choices);
  }

  private void enter(String what) {
    if (++depth > DEEPEST) {
      throw malformed("nests " + what + " more than " + DEEPEST + " deep");
    }
  }

  private void leave(char closer, String problem) {
    depth--;
    if (!take(closer)) {
      throw malformed(problem);
    }
  }

  private Piece characterSet() {
    boolean isNegated = take('!') || take('^');
    List<Integer> bounds = new ArrayList<>();
    do {
      if (atEnd()) {
        throw malformed("has a [ that is never closed; write \\[ for the character itself");
      }
      int low = plainCharacter();
      boolean isRange = at + 1 < pattern.length() && pattern.charAt(at + 1) != ']' && take('-');
      bounds.add(low);
      // A backward range is empty, not malformed: [post-id].js is a usual file name.
      bounds.add(isRange ? plainCharacter() : low);
    } while (!take(']'));
    return new Piece.OneOf(bounds, isNegated);
  }

  private int plainCharacter() {
    if (take('\\') && atEnd()) {
      throw malformed("ends with a backslash; folders are separated by /");
    }
    int codePoint = pattern.codePointAt(at);
    at += Character.charCount(codePoint);
    return codePoint;
  }

  private boolean atEnd() {
    return at == pattern.length();
  }

  /** Whether the next character is one of these. */
  private boolean isAt(String characters) {
    return !atEnd() && characters.indexOf(pattern.charAt(at)) >= 0;
  }

  private boolean take(char c) {
    boolean found = !atEnd() && pattern.charAt(at) == c;
    at += found ? 1 : 0;
    return found;
  }

  private IllegalArgumentException malformed(String problem) {
    return new IllegalArgumentException("The pattern \"" + pattern + "\" " + problem + ".");
  }
}
