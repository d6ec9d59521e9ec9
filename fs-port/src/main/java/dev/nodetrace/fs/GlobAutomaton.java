package dev.nodetrace.fs;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A glob as a nondeterministic automaton. All ways through it are followed at once, as a set of
 * states, so no pattern can make it backtrack. The state after the last one accepts.
 */
final class GlobAutomaton {
  private static final int MOST_LITERALS = 64;

  sealed interface State {}

  /** Reads this code point. */
  record Literal(int codePoint) implements State {}

  /** Reads a code point, not a slash, that is in (or outside) the inclusive pairs of bounds. */
  record Wildcard(List<Integer> bounds, boolean negated) implements State {
    static final Wildcard ANY = new Wildcard(List.of(), true);

    boolean reads(int codePoint) {
      boolean inside = false;
      for (int i = 0; i < bounds.size() && !inside; i += 2) {
        inside = bounds.get(i) <= codePoint && codePoint <= bounds.get(i + 1);
      }
      return inside != negated && codePoint != '/';
    }
  }

  /** Goes on at both states without reading. */
  record Fork(int first, int second) implements State {}

  /**
   * What the next name of a path may be.
   *
   * @param literals the names that the pattern gives in full
   * @param open whether other names may match too
   */
  record Names(Set<String> literals, boolean open) {}

  private record Spelling(String text, int state) {}

  private final State[] states;
  private final BitSet start;

  GlobAutomaton(List<State> states) {
    this.states = states.toArray(new State[0]);
    this.start = only(0);
  }

  /** Like every set of states here, it must not be altered. */
  BitSet start() {
    return start;
  }

  boolean accepts(BitSet current) {
    return current.get(states.length);
  }

  BitSet after(BitSet from, String text) {
    BitSet current = from;
    for (int i = 0; i < text.length() && !current.isEmpty(); ) {
      int codePoint = text.codePointAt(i);
      i += Character.charCount(codePoint);
      BitSet next = new BitSet(states.length + 1);
      for (int s = current.nextSetBit(0);
          s >= 0 && s < states.length;
          s = current.nextSetBit(s + 1)) {
        if ((states[s] instanceof Literal literal && literal.codePoint() == codePoint)
            || (states[s] instanceof Wildcard wildcard && wildcard.reads(codePoint))) {
          next.set(s + 1);
        }
      }
      current = pastForks(next);
    }
    return current;
  }

  Names nextNames(BitSet current) {
    Set<String> literals = new HashSet<>();
    boolean open = false;
    int branches = 0;
    Deque<Spelling> pending = new ArrayDeque<>();
    push(pending, "", current);
    while (!pending.isEmpty()) {
      Spelling spelling = pending.pop();
      StringBuilder name = new StringBuilder(spelling.text());
      int s = spelling.state();
      while (s < states.length && states[s] instanceof Literal next && next.codePoint() != '/') {
        name.appendCodePoint(next.codePoint());
        s++;
      }
      if (s == states.length || states[s] instanceof Literal) {
        literals.add(name.toString());
      } else if (states[s] instanceof Fork && ++branches <= MOST_LITERALS) {
        push(pending, name.toString(), only(s));
      } else {
        open = true;
      }
    }
    return new Names(literals, open);
  }

  private static void push(Deque<Spelling> pending, String text, BitSet next) {
    for (int s = next.nextSetBit(0); s >= 0; s = next.nextSetBit(s + 1)) {
      pending.push(new Spelling(text, s));
    }
  }

  private BitSet only(int state) {
    BitSet set = new BitSet();
    set.set(state);
    return pastForks(set);
  }

  /** Replaces each fork in the set with the states that it leads to. */
  private BitSet pastForks(BitSet set) {
    BitSet passed = null;
    int s = set.nextSetBit(0);
    while (s >= 0 && s < states.length) {
      int resume = s + 1;
      if (states[s] instanceof Fork fork) {
        set.clear(s);
        passed = passed == null ? new BitSet(states.length) : passed;
        if (!passed.get(s)) {
          passed.set(s);
          set.set(fork.first());
          set.set(fork.second());
          resume = Math.min(resume, Math.min(fork.first(), fork.second()));
        }
      }
      s = set.nextSetBit(resume);
    }
    return set;
  }
}
