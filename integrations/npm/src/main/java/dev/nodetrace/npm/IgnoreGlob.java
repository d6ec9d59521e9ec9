package dev.nodetrace.npm;

import dev.nodetrace.fs.internal.GlobAutomaton;
import dev.nodetrace.fs.internal.Piece;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A glob as nft's {@code ignore} reads it. Unlike {@link dev.nodetrace.fs.Glob}, it has groups such
 * as {@code (a|b)} and {@code !(a)}, no wildcard stands for the dot at the start of a name, and a
 * bracket that is never closed is a plain character. nft uses a JavaScript library for this, but
 * our package must install without a registry.
 */
final class IgnoreGlob implements Predicate<String> {
  private static final Piece SLASH = new Piece.Text("/");
  private static final Piece NO_DOT = new Piece.NotBefore(new Piece.Text("."));
  private static final Piece NAME = Piece.sequence(NO_DOT, Piece.anyCharacter(), Piece.star());
  private static final Piece FOLDERS = new Piece.Repeated(Piece.sequence(NAME, SLASH), true);
  private static final Piece END =
      new Piece.NotBefore(new Piece.Either(List.of(Piece.anyCharacter(), SLASH)));

  private static final Pattern RANGE = Pattern.compile("\\{(\\w)\\.\\.(\\w)\\}");
  private static final Pattern CLASS = Pattern.compile("\\[:(\\w+):\\]");

  private final String glob;
  private final boolean isNegated;
  private final GlobAutomaton automaton;

  IgnoreGlob(String text) {
    isNegated = text.startsWith("!") && !text.startsWith("!(");
    glob = text.substring(isNegated ? 1 : 0);
    automaton = new GlobAutomaton(read(0, glob.length()));
  }

  @Override
  public boolean test(String file) {
    return (file.equals(glob) || automaton.matches(file, 0)) != isNegated;
  }

  private Piece read(int from, int to) {
    List<Piece> pieces = new ArrayList<>();
    for (int at = from; at < to; ) {
      at = addElement(at, to, pieces);
    }
    return new Piece.Sequence(pieces);
  }

  /** Reads what starts at a position, and gives the position after it. */
  private int addElement(int at, int to, List<Piece> pieces) {
    char c = glob.charAt(at);
    boolean startsName = at == 0 || glob.charAt(at - 1) == '/';
    if (glob.startsWith("/**", at) && at + 3 == to) {
      // "a/**" also matches "a", but "a/*/**" needs a folder.
      pieces.add(new Piece.Repeated(Piece.sequence(SLASH, NAME), !glob.startsWith("*", at - 1)));
      return to;
    }
    if ((startsName || "{,(|".indexOf(glob.charAt(at - 1)) >= 0)
        && glob.startsWith("**", at)
        && (at + 2 == to || glob.charAt(at + 2) == '/')) {
      pieces.add(at + 2 == to ? Piece.sequence(FOLDERS, NO_DOT, Piece.star()) : FOLDERS);
      return Math.min(at + 3, to);
    }
    int open = "@!+*?".indexOf(c) >= 0 && glob.startsWith("(", at + 1) ? at + 1 : at;
    int close = closerOf(open, to);
    if (close >= 0) {
      pieces.add(glob.charAt(open) == '[' ? characterSet(open, close) : group(c, open, close, to));
      return close + 1;
    }
    if (c == '*' || c == '?') {
      Piece wildcard = c == '*' ? Piece.star() : Piece.anyCharacter();
      pieces.add(startsName ? Piece.sequence(NO_DOT, wildcard) : wildcard);
      return at + 1;
    }
    int plain = c == '\\' && at + 1 < to ? at + 1 : at;
    int end = glob.offsetByCodePoints(plain, 1);
    pieces.add(new Piece.Text(glob.substring(plain, end)));
    return end;
  }

  private Piece group(char sign, int open, int close, int to) {
    Matcher range = RANGE.matcher(glob).region(open, close + 1);
    if (range.matches() && range.group(1).compareTo(range.group(2)) <= 0) {
      return new Piece.OneOf(
          List.of(glob.codePointAt(open + 1), glob.codePointAt(close - 1)), false);
    }
    List<Piece> choices = new ArrayList<>();
    int start = open + 1;
    for (int at = start; at <= close; at = Math.max(at, closerOf(at, close)) + 1) {
      if (at == close || glob.charAt(at) == (sign == '{' ? ',' : '|')) {
        choices.add(read(start, at));
        start = at + 1;
      }
    }
    if (sign == '{' && choices.size() == 1) {
      return Piece.sequence(new Piece.Text("{"), choices.get(0), new Piece.Text("}"));
    }
    if (sign == '!') {
      // Unless it ends the glob, "!(a)" also refuses all that begins with "a".
      Piece any = new Piece.Either(choices);
      return Piece.sequence(
          new Piece.NotBefore(close + 1 == to ? Piece.sequence(any, END) : any), Piece.star());
    }
    return Piece.group(sign, choices);
  }

  /** A set also matches its own text, so that "[id].js" finds the file of that name. */
  private Piece characterSet(int open, int close) {
    boolean isInverse = glob.charAt(open + 1) == '^';
    List<Integer> bounds = new ArrayList<>();
    for (int at = open + (isInverse ? 2 : 1); at < close; at++) {
      Matcher name = CLASS.matcher(glob).region(at, close);
      List<Integer> named = name.lookingAt() ? Piece.OneOf.boundsOf(name.group(1)) : null;
      int low = glob.charAt(at);
      if (named != null) {
        bounds.addAll(named);
        at = name.end() - 1;
      } else {
        at += at + 2 < close && glob.charAt(at + 1) == '-' && low <= glob.charAt(at + 2) ? 2 : 0;
        bounds.addAll(List.of(low, (int) glob.charAt(at)));
      }
    }
    Piece written = new Piece.Text(glob.substring(open, close + 1));
    return new Piece.Either(List.of(new Piece.OneOf(bounds, isInverse), written));
  }

  /** Where the bracket at a position is closed, or -1. */
  private int closerOf(int open, int to) {
    int kind = open < to ? "([{".indexOf(glob.charAt(open)) : -1;
    int depth = 0;
    for (int at = open; kind >= 0 && at < to; at++) {
      char c = glob.charAt(at);
      if (c == '\\') {
        at++;
      } else if (c == glob.charAt(open)) {
        depth++;
      } else if (c == ")]}".charAt(kind) && --depth == 0) {
        return at > open + 1 ? at : -1;
      }
    }
    return -1;
  }
}
