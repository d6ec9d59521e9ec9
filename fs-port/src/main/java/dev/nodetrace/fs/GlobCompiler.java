package dev.nodetrace.fs;

import dev.nodetrace.fs.GlobAutomaton.Fork;
import dev.nodetrace.fs.GlobAutomaton.Literal;
import dev.nodetrace.fs.GlobAutomaton.State;
import dev.nodetrace.fs.GlobAutomaton.Wildcard;
import java.util.ArrayList;
import java.util.List;

/** Turns the text of a glob into its automaton. */
final class GlobCompiler {
  private static final int DEEPEST_BRACES = 100;

  private final String pattern;
  private final List<State> states = new ArrayList<>();
  private int at;

  private GlobCompiler(String pattern) {
    this.pattern = pattern;
  }

  static GlobAutomaton compile(String pattern) {
    GlobCompiler compiler = new GlobCompiler(pattern);
    while (pattern.startsWith("./", compiler.at)) {
      compiler.at += 2;
    }
    if (compiler.atEnd()) {
      throw compiler.malformed("names no file");
    }
    while (!compiler.atEnd()) {
      compiler.segment();
    }
    return new GlobAutomaton(compiler.states);
  }

  private void segment() {
    if (globstar(0)) {
      return;
    }
    int from = at;
    int fork = reserve();
    boolean bracketed = false;
    while (!atEnd() && !isAt('/')) {
      bracketed |= isAt('[') || isAt('{');
      element(0, at == from);
    }
    if (bracketed) {
      int skip = reserve();
      forkToHere(fork);
      for (int i = from; i < at; i = pattern.offsetByCodePoints(i, 1)) {
        states.add(new Literal(pattern.codePointAt(i)));
      }
      jumpToHere(skip);
    }
    if (take('/')) {
      states.add(new Literal('/'));
    }
  }

  private void element(int depth, boolean startsSegment) {
    if (take('*')) {
      star();
    } else if (take('?')) {
      states.add(Wildcard.ANY);
    } else if (take('[')) {
      characterSet();
    } else if (take('{')) {
      alternatives(depth + 1, startsSegment);
    } else {
      states.add(new Literal(plainCharacter()));
    }
  }

  private void star() {
    int loop = reserve();
    states.add(Wildcard.ANY);
    states.add(new Fork(loop, loop));
    forkToHere(loop);
  }

  /** Reads a {@code **} that is a whole segment, with its slash, if there is one. */
  private boolean globstar(int depth) {
    if (!pattern.startsWith("**", at)) {
      return false;
    }
    at += 2;
    boolean last = atEnd() || (depth > 0 && (isAt(',') || isAt('}')));
    if (!last && !take('/')) {
      at -= 2;
      return false;
    }
    int loop = reserve();
    star();
    states.add(new Literal('/'));
    states.add(new Fork(loop, loop));
    forkToHere(loop);
    if (last) {
      star();
    }
    return true;
  }

  private void alternatives(int depth, boolean startsSegment) {
    if (depth > DEEPEST_BRACES) {
      throw malformed("nests braces more than " + DEEPEST_BRACES + " deep");
    }
    List<Integer> exits = new ArrayList<>();
    while (true) {
      int fork = reserve();
      alternative(depth, startsSegment);
      if (take('}')) {
        break;
      }
      if (!take(',')) {
        throw malformed("has a { that is never closed; write \\{ for the character itself");
      }
      exits.add(reserve());
      forkToHere(fork);
    }
    for (int exit : exits) {
      jumpToHere(exit);
    }
  }

  private void alternative(int depth, boolean startsSegment) {
    boolean fresh = startsSegment;
    while (!atEnd() && !isAt(',') && !isAt('}')) {
      if (!fresh || !globstar(depth)) {
        boolean slash = isAt('/');
        element(depth, fresh);
        fresh = slash;
      }
    }
  }

  private void characterSet() {
    boolean negated = take('!') || take('^');
    List<Integer> bounds = new ArrayList<>();
    do {
      if (atEnd()) {
        throw malformed("has a [ that is never closed; write \\[ for the character itself");
      }
      int low = plainCharacter();
      boolean range = at + 1 < pattern.length() && pattern.charAt(at + 1) != ']' && take('-');
      bounds.add(low);
      // A backward range is empty, not malformed: [post-id].js is a usual file name.
      bounds.add(range ? plainCharacter() : low);
    } while (!take(']'));
    states.add(new Wildcard(List.copyOf(bounds), negated));
  }

  private int plainCharacter() {
    if (take('\\') && atEnd()) {
      throw malformed("ends with a backslash; folders are separated by /");
    }
    int codePoint = pattern.codePointAt(at);
    at += Character.charCount(codePoint);
    return codePoint;
  }

  /** Adds a state that only goes on to the next, until it is made a fork or a jump. */
  private int reserve() {
    int state = states.size();
    states.add(new Fork(state + 1, state + 1));
    return state;
  }

  private void forkToHere(int state) {
    states.set(state, new Fork(state + 1, states.size()));
  }

  private void jumpToHere(int state) {
    states.set(state, new Fork(states.size(), states.size()));
  }

  private boolean atEnd() {
    return at == pattern.length();
  }

  private boolean isAt(char c) {
    return !atEnd() && pattern.charAt(at) == c;
  }

  private boolean take(char c) {
    boolean found = isAt(c);
    at += found ? 1 : 0;
    return found;
  }

  private IllegalArgumentException malformed(String problem) {
    return new IllegalArgumentException("The pattern \"" + pattern + "\" " + problem + ".");
  }
}
