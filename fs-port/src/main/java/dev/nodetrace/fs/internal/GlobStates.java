package dev.nodetrace.fs.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * Lays a piece out as the states of a {@link GlobAutomaton}. Each leads to the next in the list.
 */
final class GlobStates {
  /** Each level multiplies the steps of a match by the length of the name. */
  private static final int DEEPEST_CHECKS = 4;

  sealed interface State {}

  /** Reads this code point. */
  record Literal(int codePoint) implements State {}

  /** Reads one of these code points. */
  record Wildcard(Piece.OneOf allowed) implements State {}

  /** Goes on at both states without reading. */
  record Fork(int first, int second) implements State {}

  /** Asks another automaton, for a {@link Piece.Except} or else a {@link Piece.NotBefore}. */
  record Check(GlobAutomaton refused, boolean readsText) implements State {}

  private final List<State> states = new ArrayList<>();
  private final int depth;

  private GlobStates(int depth) {
    this.depth = depth;
  }

  /** The depth is the number of checks that the piece lies in. */
  static State[] of(Piece piece, int depth) {
    if (depth > DEEPEST_CHECKS) {
      throw new IllegalArgumentException(
          "a pattern nests !(...) more than " + DEEPEST_CHECKS + " deep");
    }
    GlobStates laid = new GlobStates(depth);
    laid.add(piece);
    return laid.states.toArray(new State[0]);
  }

  private void add(Piece piece) {
    if (piece instanceof Piece.Text plain) {
      String text = plain.text();
      for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
        states.add(new Literal(text.codePointAt(i)));
      }
    } else if (piece instanceof Piece.OneOf allowed) {
      states.add(new Wildcard(allowed));
    } else if (piece instanceof Piece.Sequence sequence) {
      for (Piece each : sequence.pieces()) {
        add(each);
      }
    } else if (piece instanceof Piece.Either either) {
      addChoices(either.choices());
    } else if (piece instanceof Piece.Repeated repeated) {
      addRepeated(repeated);
    } else if (piece instanceof Piece.Except except) {
      states.add(new Check(new GlobAutomaton(except.piece(), depth + 1), true));
    } else if (piece instanceof Piece.NotBefore next) {
      states.add(new Check(new GlobAutomaton(next.piece(), depth + 1), false));
    }
  }

  private void addChoices(List<Piece> choices) {
    List<Integer> exits = new ArrayList<>();
    for (Piece choice : choices.subList(0, choices.size() - 1)) {
      int fork = reserve();
      add(choice);
      exits.add(reserve());
      states.set(fork, new Fork(fork + 1, states.size()));
    }
    add(choices.get(choices.size() - 1));
    for (int exit : exits) {
      states.set(exit, new Fork(states.size(), states.size()));
    }
  }

  private void addRepeated(Piece.Repeated repeated) {
    int before = reserve();
    add(repeated.piece());
    states.add(new Fork(before + 1, states.size() + 1));
    if (repeated.mayLack()) {
      states.set(before, new Fork(before + 1, states.size()));
    }
  }

  /** Adds a state that only goes on to the next, until it is replaced. */
  private int reserve() {
    int state = states.size();
    states.add(new Fork(state + 1, state + 1));
    return state;
  }
}
