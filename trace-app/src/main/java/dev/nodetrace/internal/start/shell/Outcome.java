package dev.nodetrace.internal.start.shell;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the shell holds after a command has succeeded or failed. Null where it never does. */
record Outcome(@Nullable Scope success, @Nullable Scope failure) {
  /** The script does not go on from here. */
  static final Outcome NONE = new Outcome(null, null);

  static Outcome succeeding(@Nullable Scope scope) {
    return new Outcome(scope, null);
  }

  static Outcome failing(@Nullable Scope scope) {
    return new Outcome(null, scope);
  }

  static Outcome open(@Nullable Scope scope) {
    return new Outcome(scope, scope);
  }

  Outcome or(Outcome other) {
    return new Outcome(Scope.either(success, other.success), Scope.either(failure, other.failure));
  }

  Outcome negated() {
    return new Outcome(/* success= */ failure, /* failure= */ success);
  }

  @Nullable Scope any() {
    return Scope.either(success, failure);
  }

  Outcome map(UnaryOperator<Scope> change) {
    return new Outcome(
        success == null ? null : change.apply(success),
        failure == null ? null : change.apply(failure));
  }
}
