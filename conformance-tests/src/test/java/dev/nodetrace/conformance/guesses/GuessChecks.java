package dev.nodetrace.conformance.guesses;

import java.util.List;

/** Switches each guess off in turn, and tells which ones nothing needs. See .ci/guess-checks. */
public final class GuessChecks {
  private GuessChecks() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    System.exit(run(List.of(arguments), System.out) ? 0 : 1);
  }

  /** Runs the check on a copy of the product that has switches. Tells whether it passed. */
  static boolean run(List<String> arguments, Appendable out) throws ReflectiveOperationException {
    return (Boolean)
        new SwitchingLoader()
            .loadClass(GuessCommand.class.getName())
            .getMethod("run", List.class, Appendable.class)
            .invoke(null, arguments, out);
  }
}
