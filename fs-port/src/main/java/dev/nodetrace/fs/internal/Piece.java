package dev.nodetrace.fs.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a glob or a part of one matches, in no dialect's syntax. */
public sealed interface Piece {
  /** This very text. */
  record Text(String text) implements Piece {}

  /**
   * One character, never a slash, that is in or outside some ranges.
   *
   * @param bounds the first and the last code point of each range
   */
  record OneOf(List<Integer> bounds, boolean isNegated) implements Piece {
    /** The bounds of a class such as {@code [:digit:]}, or null if there is none of that name. */
    public static @Nullable List<Integer> boundsOf(String className) {
      String bounds =
          switch (className) {
            case "alnum" -> "09AZaz";
            case "alpha" -> "AZaz";
            case "blank" -> "\t\t  ";
            case "cntrl" -> "\0\37\177\177";
            case "digit" -> "09";
            case "graph" -> "!~";
            case "lower" -> "az";
            case "print" -> " ~";
            case "punct" -> "!/:@[`{~";
            case "space" -> "\t\n\r\r  ";
            case "upper" -> "AZ";
            case "xdigit" -> "09AFaf";
            default -> null;
          };
      return bounds == null ? null : bounds.chars().boxed().toList();
    }

    boolean has(int codePoint) {
      boolean isInside = false;
      for (int i = 0; i < bounds.size() && !isInside; i += 2) {
        isInside = bounds.get(i) <= codePoint && codePoint <= bounds.get(i + 1);
      }
      return isInside != isNegated && codePoint != '/';
    }
  }

  record Sequence(List<Piece> pieces) implements Piece {}

  record Either(List<Piece> choices) implements Piece {}

  /** The piece any number of times. */
  record Repeated(Piece piece, boolean mayLack) implements Piece {}

  /** Any part of one name that the piece does not match. */
  record Except(Piece piece) implements Piece {}

  /** No text, at a place where no match of the piece begins. */
  record NotBefore(Piece piece) implements Piece {}

  /** {@code ?} */
  static Piece anyCharacter() {
    return new OneOf(List.of(), true);
  }

  /** {@code *} */
  static Piece star() {
    return new Repeated(anyCharacter(), true);
  }

  /** Any number of folders, each with its slash. */
  static Piece folders() {
    return new Repeated(sequence(star(), new Text("/")), true);
  }

  static Piece sequence(Piece... pieces) {
    return new Sequence(List.of(pieces));
  }

  /** A group of the shell, by the sign before it, as in {@code +(a|b)}. */
  static Piece group(char sign, List<Piece> choices) {
    Piece one = new Either(choices);
    return switch (sign) {
      case '?' -> new Either(List.of(one, new Text("")));
      case '*', '+' -> new Repeated(one, sign == '*');
      case '!' -> new Except(one);
      default -> one;
    };
  }
}
