package dev.nodetrace.fs.internal;

import dev.nodetrace.fs.internal.GlobStates.Check;
import dev.nodetrace.fs.internal.GlobStates.Fork;
import dev.nodetrace.fs.internal.GlobStates.Literal;
import dev.nodetrace.fs.internal.GlobStates.State;
import dev.nodetrace.fs.internal.GlobStates.Wildcard;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A glob as a nondeterministic automaton. All ways through it are followed at once, as a set of
 * states, so no pattern can make it backtrack. The state after the last one accepts.
 */
public final class GlobAutomaton {
  private static final int MOST_LITERALS = 64;

  /**
   * What the next name of a path may be.
   *
   * @param literals the names that the pattern gives in full
   * @param open whether other names may match too
   */
  public record Names(Set<String> literals, boolean open) {}

  /** The beginning of a name, and the state that it leads to. */
  private record Begun(String text, int state) {}

  private final State[] states;
  private final BitSet start;
  private final BitSet checks = new BitSet();

  /** The text with which every match begins, and that with which it ends. */
  private final String prefix;

  private final String suffix;

  /** A piece that nests too deeply is an {@link IllegalArgumentException}. */
  public GlobAutomaton(Piece piece) {
    this(piece, 0);
  }

  GlobAutomaton(Piece piece, int depth) {
    states = GlobStates.of(piece, depth);
    start = only(0);
    int lastJoin = 0;
    for (int s = 0; s < states.length; s++) {
      checks.set(s, states[s] instanceof Check);
      if (!(states[s] instanceof Literal)) {
        lastJoin = Math.max(lastJoin, states[s] instanceof Fork fork ? fork.second() : s + 1);
      }
    }
    prefix = literalsFrom(0);
    suffix = literalsFrom(lastJoin);
  }

  private String literalsFrom(int first) {
    StringBuilder text = new StringBuilder();
    for (int s = first; s < states.length && states[s] instanceof Literal next; s++) {
      text.appendCodePoint(next.codePoint());
    }
    return text.toString();
  }

  /** Whether it matches all of a text from an offset on. */
  public boolean matches(String text, int offset) {
    // The two ends settle most cases.
    return text.startsWith(prefix, offset)
        && text.endsWith(suffix)
        && accepts(run(start, text, offset, new BitSet()));
  }

  /** Like every set of states here, it must not be altered. */
  public BitSet start() {
    return start;
  }

  public boolean accepts(BitSet current) {
    return current.get(states.length);
  }

  /** The states after one whole name, or after a slash. */
  public BitSet after(BitSet from, String name) {
    return run(from, name, 0, new BitSet());
  }

  /** Gives the states at the end of the text, and notes each place up to which it matches. */
  private BitSet run(BitSet from, String text, int offset, BitSet ends) {
    Map<Integer, BitSet> later = new HashMap<>();
    BitSet current = from;
    for (int at = offset; ; at = text.offsetByCodePoints(at, 1)) {
      current = checks.isEmpty() ? current : pastChecks(current, text, at, later);
      ends.set(at, accepts(current));
      if (at == text.length() || (current.isEmpty() && later.isEmpty())) {
        return current;
      }
      current = afterReading(current, text.codePointAt(at));
    }
  }

  private BitSet afterReading(BitSet current, int codePoint) {
    BitSet next = new BitSet(states.length + 1);
    for (int s = current.nextSetBit(0);
        s >= 0 && s < states.length;
        s = current.nextSetBit(s + 1)) {
      if ((states[s] instanceof Literal literal && literal.codePoint() == codePoint)
          || (states[s] instanceof Wildcard wildcard && wildcard.allowed().has(codePoint))) {
        next.set(s + 1);
      }
    }
    return pastForks(next);
  }

  /**
   * Adds the states that the checks let through at a place in the text.
   *
   * @param later the states that earlier checks let through, by the place where they do
   */
  private BitSet pastChecks(BitSet from, String text, int at, Map<Integer, BitSet> later) {
    BitSet current = new BitSet();
    current.or(from);
    BitSet open = new BitSet();
    open.or(checks);
    while (true) {
      current.or(Objects.requireNonNullElseGet(later.remove(at), BitSet::new));
      int s = open.stream().filter(current::get).findFirst().orElse(-1);
      if (s < 0) {
        return current;
      }
      open.clear(s);
      for (int end : endsOf((Check) states[s], text, at).stream().toArray()) {
        later.computeIfAbsent(end, unused -> new BitSet()).or(only(s + 1));
      }
    }
  }

  /** The places at which the text goes on after a check. */
  private static BitSet endsOf(Check check, String text, int at) {
    BitSet refused = new BitSet();
    check.refused().run(check.refused().start, text, at, refused);
    BitSet ends = new BitSet();
    if (check.readsText()) {
      int slash = text.indexOf('/', at);
      ends.set(at, (slash < 0 ? text.length() : slash) + 1);
      ends.andNot(refused);
    } else {
      ends.set(at, refused.isEmpty());
    }
    return ends;
  }

  public Names nextNames(BitSet current) {
    Set<String> literals = new HashSet<>();
    boolean open = false;
    int branches = 0;
    Deque<Begun> pending = new ArrayDeque<>();
    push(pending, "", current);
    while (!pending.isEmpty()) {
      Begun begun = pending.pop();
      StringBuilder name = new StringBuilder(begun.text());
      int s = begun.state();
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

  private static void push(Deque<Begun> pending, String text, BitSet next) {
    for (int s = next.nextSetBit(0); s >= 0; s = next.nextSetBit(s + 1)) {
      pending.push(new Begun(text, s));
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
