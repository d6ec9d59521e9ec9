package dev.nodetrace.npm;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The call of {@code nodeFileTrace} that a thread works for. Calls that share a cache share one
 * tree, but each must be asked through its own hooks.
 */
record Caller(long trace, Questions questions) {
  /** A trace starts threads of its own, which inherit this. */
  private static final ThreadLocal<@Nullable Caller> CURRENT = new InheritableThreadLocal<>();

  static Caller current() {
    return Objects.requireNonNull(CURRENT.get());
  }

  void enter() {
    CURRENT.set(this);
  }

  Message ask(String hook, Object argument) {
    return questions.ask(trace, hook, List.of(argument.toString()), null);
  }
}
