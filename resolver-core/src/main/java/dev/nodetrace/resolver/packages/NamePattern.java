package dev.nodetrace.resolver.packages;

import dev.nodetrace.fs.Glob;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A pattern for one name with the shell's extended groups: {@code @(a|b)} is one of the
 * alternatives, {@code ?(a)} at most one, {@code *(a)} any number, {@code +(a)} at least one, and
 * {@code !(a)} any other text. Around the groups it is a {@link Glob}.
 *
 * <p>Each piece works out once which stretches of the name it matches, so nothing backtracks.
 */
final class NamePattern {
  private static final int MAX_LENGTH = 1000;
  private static final String OPERATORS = "@?*+!";

  /** Plain text, or a group. */
  private sealed interface Piece {}

  private record Plain(Glob glob, boolean matchesEmpty) implements Piece {}

  private record Group(char operator, List<NamePattern> alternatives) implements Piece {}

  private final List<Piece> pieces = new ArrayList<>();

  /** Reads a pattern. A malformed one is an {@link IllegalArgumentException}. */
  NamePattern(String pattern) {
    if (pattern.length() > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "a name with groups is longer than " + MAX_LENGTH + " characters");
    }
    String rest = pattern;
    for (int start = startOfGroup(rest); start >= 0; start = startOfGroup(rest)) {
      addPlain(rest.substring(0, start));
      String inside = split(rest.substring(start + 2), ')').get(0);
      int end = start + 2 + inside.length();
      if (end == rest.length() || inside.indexOf('/') >= 0) {
        throw new IllegalArgumentException(
            "a group in \"" + pattern + "\" must close within its name");
      }
      pieces.add(
          new Group(
              rest.charAt(start), split(inside, '|').stream().map(NamePattern::new).toList()));
      rest = rest.substring(end + 1);
    }
    addPlain(rest);
  }

  private void addPlain(String text) {
    if (!text.isEmpty()) {
      pieces.add(new Plain(Glob.of(text), text.replace("*", "").isEmpty()));
    }
  }

  static boolean hasGroup(String pattern) {
    return startOfGroup(pattern) >= 0;
  }

  private static int startOfGroup(String text) {
    for (int i = 0; i + 1 < text.length(); i += text.charAt(i) == '\\' ? 2 : 1) {
      if (OPERATORS.indexOf(text.charAt(i)) >= 0 && text.charAt(i + 1) == '(') {
        return i;
      }
    }
    return -1;
  }

  /** Splits at each separator that stands outside parentheses and braces. */
  static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < text.length(); i += text.charAt(i) == '\\' ? 2 : 1) {
      char c = text.charAt(i);
      if (c == separator && depth == 0) {
        parts.add(text.substring(start, i));
        start = i + 1;
      } else if (c == '(' || c == '{') {
        depth++;
      } else if ((c == ')' || c == '}') && depth > 0) {
        depth--;
      }
    }
    parts.add(text.substring(start));
    return parts;
  }

  boolean matches(String name) {
    return stretches(name)[0].get(name.length());
  }

  /** For each place in the name, the places where a match that starts there may end. */
  private BitSet[] stretches(String name) {
    BitSet[] ends = none(name);
    for (int start = 0; start < ends.length; start++) {
      ends[start].set(start);
    }
    for (Piece piece : pieces) {
      BitSet[] next =
          piece instanceof Group group ? stretches(group, name) : stretches((Plain) piece, name);
      for (int start = 0; start < ends.length; start++) {
        ends[start] = after(ends[start], next);
      }
    }
    return ends;
  }

  private static BitSet[] stretches(Plain plain, String name) {
    BitSet[] ends = none(name);
    for (int start = 0; start < ends.length; start++) {
      ends[start].set(start, plain.matchesEmpty);
      for (int end = start + 1; end < ends.length; end++) {
        ends[start].set(end, plain.glob.matches(name.substring(start, end)));
      }
    }
    return ends;
  }

  private static BitSet[] stretches(Group group, String name) {
    BitSet[] ends = none(name);
    for (NamePattern alternative : group.alternatives) {
      BitSet[] own = alternative.stretches(name);
      for (int start = 0; start < ends.length; start++) {
        ends[start].or(own[start]);
      }
    }
    // Backwards, so that a repetition finds the later places already worked out.
    for (int start = name.length(); start >= 0; start--) {
      if (group.operator == '*' || group.operator == '+') {
        ends[start].or(after(ends[start], ends));
      }
      if (group.operator == '*' || group.operator == '?') {
        ends[start].set(start);
      } else if (group.operator == '!') {
        ends[start].flip(start, ends.length);
      }
    }
    return ends;
  }

  private static BitSet after(BitSet starts, BitSet[] stretches) {
    BitSet ends = new BitSet();
    starts.stream().forEach(start -> ends.or(stretches[start]));
    return ends;
  }

  private static BitSet[] none(String name) {
    BitSet[] ends = new BitSet[name.length() + 1];
    Arrays.setAll(ends, start -> new BitSet());
    return ends;
  }
}
