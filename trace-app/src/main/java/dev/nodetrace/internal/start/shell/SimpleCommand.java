package dev.nodetrace.internal.start.shell;

import static dev.nodetrace.internal.start.shell.Scope.FOLDER;
import static dev.nodetrace.internal.start.shell.Scope.OUTSIDE;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.shell.ShellCommand;
import dev.nodetrace.analyzer.internal.shell.ShellCommand.Assignment;
import java.util.List;
import java.util.Set;

/** Follows a command such as {@code A=1 node $FLAGS server.js}, in each form that it may take. */
final class SimpleCommand {
  /** The variables that are set before one of these stay set. */
  private static final List<String> SPECIAL =
      List.of(":", ".", "eval", "export", "readonly", "set", "shift", "trap", "unset");

  private final Shell shell;
  private final Expansion expansion;

  SimpleCommand(Shell shell, Scope scope) {
    this.shell = shell;
    this.expansion = new Expansion(shell, scope);
  }

  Outcome run(ShellCommand.Simple command) {
    Set<List<String>> lines = expansion.lines(command.words());
    Scope before = expansion.scope;
    for (Assignment assignment : command.assignments()) {
      Set<String> values = expansion.values(assignment.value());
      expansion.scope = expansion.scope.with(assignment.name(), values);
    }
    Outcome outcome = Outcome.NONE;
    for (List<String> words : lines) {
      if (words.isEmpty()) {
        Scope after = expansion.scope;
        outcome = outcome.or(new Outcome(after, expansion.hasRunCommand ? after : null));
      } else if (!hasDefault(words, lines)) {
        outcome = outcome.or(runWith(command.assignments(), words, before));
      }
    }
    return outcome;
  }

  /**
   * Whether another form gives a value for what this one takes from outside, as with <code>
   * node ${MAIN:-server.js}</code>. Only that form is followed, since any other value is the
   * program's input. The shell's own commands get both.
   */
  private boolean hasDefault(List<String> words, Set<List<String>> lines) {
    String line = String.join("\n", words);
    if (!line.contains(OUTSIDE) || !isProgram(words.get(0))) {
      return false;
    }
    for (List<String> other : lines) {
      String text = String.join("\n", other);
      shell.effort.spend((long) line.length() * text.length() / 16);
      if (!other.isEmpty()
          && isProgram(other.get(0))
          && Holes.matches(line, text)
          && !Holes.matches(text, line)) {
        return true;
      }
    }
    return false;
  }

  private boolean isProgram(String name) {
    return expansion.scope.functions(name).isEmpty()
        && (!Builtins.has(name) || List.of("exec", "cd", ".", "source", "eval").contains(name));
  }

  private Outcome runWith(List<Assignment> assignments, List<String> words, Scope before) {
    Scope scope = expansion.scope;
    boolean isSpecial = SPECIAL.contains(words.get(0));
    for (Assignment assignment : isSpecial ? List.<Assignment>of() : assignments) {
      scope = scope.exporting(assignment.name());
    }
    Outcome outcome = Outcome.NONE;
    for (String folder : scope.get(FOLDER)) {
      Call call = new Call(words, folder, scope.environment(), expansion.sources);
      shell.effort.spend(200 + 10L * scope.size());
      outcome = outcome.or(run(call, scope));
    }
    for (Assignment assignment : isSpecial ? List.<Assignment>of() : assignments) {
      outcome = outcome.map(after -> after.restoring(assignment.name(), before));
    }
    return outcome;
  }

  private Outcome run(Call call, Scope scope) {
    Set<Scope.Function> functions = scope.functions(call.program());
    if (functions.isEmpty()) {
      try {
        return new Builtins(shell, call, scope).run();
      } catch (NotUnderstood refusal) {
        shell.host.refuse(refusal);
        return Outcome.open(scope);
      }
    }
    Outcome outcome = Outcome.NONE;
    for (Scope.Function function : functions) {
      Scope inner = scope.withArguments(Set.of(call.arguments()));
      outcome = outcome.or(shell.untilReturn(each -> shell.run(function.body(), each), inner));
    }
    return outcome.map(after -> after.withArguments(scope.arguments()));
  }
}
