package dev.nodetrace.internal.start.shell;

import static dev.nodetrace.internal.start.shell.Scope.COMPUTED;
import static dev.nodetrace.internal.start.shell.Scope.FOLDER;
import static dev.nodetrace.internal.start.shell.Scope.OUTPUT;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.shell.ShellCommand;
import dev.nodetrace.analyzer.internal.shell.ShellParser;
import dev.nodetrace.analyzer.internal.shell.ShellSyntaxException;
import dev.nodetrace.analyzer.internal.shell.Word;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Follows the lists, branches and loops of a script. An instance stands for one process. */
public final class Shell {
  final Host host;
  final Effort effort;

  // The ways that have left by exit, by return, and by break or continue.
  Outcome exited = Outcome.NONE;
  Outcome returned = Outcome.NONE;
  @Nullable Scope broken;
  @Nullable Scope continued;

  Shell(Host host, Effort effort) {
    this.host = host;
    this.effort = effort;
  }

  /** Tells the host what a script does. The words of the call are its name and its arguments. */
  public static void read(String script, Call call, Host host, Effort effort) {
    new Shell(host, effort).run(script, Scope.of(call, host::outside));
  }

  /** A word as a script must write it. */
  public static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  Outcome run(String script, Scope scope) {
    effort.spend(script.length());
    try {
      return run(ShellParser.parse(script), scope);
    } catch (ShellSyntaxException wrong) {
      host.refuse(new NotUnderstood("there is a fault of syntax: " + wrong.getMessage()));
      return Outcome.open(scope);
    }
  }

  Outcome run(ShellCommand command, @Nullable Scope scope) {
    if (scope == null) {
      return Outcome.NONE;
    }
    effort.spend(10L * scope.size());
    effort.enter();
    try {
      return follow(command, scope);
    } catch (NotUnderstood refusal) {
      host.refuse(refusal);
      return Outcome.open(scope.printing(Set.of(COMPUTED)));
    } finally {
      effort.leave();
    }
  }

  private Outcome follow(ShellCommand command, Scope scope) {
    if (command instanceof ShellCommand.Simple simple) {
      return new SimpleCommand(this, scope).run(simple);
    } else if (command instanceof ShellCommand.Sequence sequence) {
      Outcome last = Outcome.succeeding(scope);
      for (ShellCommand each : sequence.commands()) {
        last = run(each, last.any());
      }
      return last;
    } else if (command instanceof ShellCommand.Chain chain) {
      return chain(chain, scope);
    } else if (command instanceof ShellCommand.Pipeline pipeline) {
      pipeline.commands().forEach(each -> apart(each, scope));
      // With pipefail, any of the commands decides the status.
      return Outcome.open(scope.printing(Set.of(COMPUTED)));
    } else if (command instanceof ShellCommand.Not not) {
      return run(not.command(), scope).negated();
    } else if (command instanceof ShellCommand.Subshell subshell) {
      return apart(subshell.body(), scope).map(inner -> scope.restoring(OUTPUT, inner));
    } else if (command instanceof ShellCommand.Background background) {
      apart(background.body(), scope);
      return Outcome.succeeding(scope.printing(Set.of(COMPUTED)));
    } else if (command instanceof ShellCommand.If branch) {
      Outcome test = run(branch.test(), scope);
      return run(branch.then(), test.success()).or(run(branch.otherwise(), test.failure()));
    } else if (command instanceof ShellCommand.While loop) {
      return repeat(scope, each -> run(loop.test(), each), loop.body());
    } else if (command instanceof ShellCommand.For loop) {
      return forEach(loop, scope);
    } else if (command instanceof ShellCommand.Case choice) {
      return choose(choice, scope);
    } else if (command instanceof ShellCommand.Definition definition) {
      return Outcome.succeeding(scope.defining(definition.name(), definition.body()));
    }
    return redirect((ShellCommand.Redirected) command, scope);
  }

  /** Runs a command in a process of its own, which an {@code exit} ends. */
  private Outcome apart(ShellCommand command, Scope scope) {
    Shell child = new Shell(host, effort);
    return child.run(command, scope).or(child.exited).or(child.returned);
  }

  Set<String> outputOf(ShellCommand command, Scope scope) {
    Scope after = apart(command, scope.with(OUTPUT, "")).any();
    return after == null ? Set.of(COMPUTED) : after.get(OUTPUT);
  }

  /** Runs a function or a sourced file, which a {@code return} ends. */
  Outcome untilReturn(Function<Scope, Outcome> body, Scope scope) {
    Outcome outer = returned;
    returned = Outcome.NONE;
    Outcome outcome = body.apply(scope).or(returned);
    returned = outer;
    return outcome;
  }

  private Outcome chain(ShellCommand.Chain chain, Scope scope) {
    Outcome last = run(chain.first(), scope);
    for (ShellCommand.Link link : chain.links()) {
      last =
          link.needsSuccess()
              ? run(link.command(), last.success()).or(Outcome.failing(last.failure()))
              : run(link.command(), last.failure()).or(Outcome.succeeding(last.success()));
    }
    return last;
  }

  /** Runs the body until another round can add nothing new. */
  private Outcome repeat(Scope start, Function<Scope, Outcome> test, ShellCommand body) {
    Scope outerBroken = broken;
    broken = null;
    Scope ended = null;
    for (Scope scope = start; scope != null; ) {
      Outcome tested = test.apply(scope);
      ended = Scope.either(ended, tested.failure());
      Scope next = Scope.either(scope, round(body, tested.success()));
      scope = next == null || next.isSameAs(scope) ? null : next;
    }
    ended = Scope.either(ended, broken);
    broken = outerBroken;
    return Outcome.open(ended);
  }

  private @Nullable Scope round(ShellCommand body, @Nullable Scope scope) {
    Scope outerContinued = continued;
    continued = null;
    Scope after = Scope.either(run(body, scope).any(), continued);
    continued = outerContinued;
    return after;
  }

  private Outcome forEach(ShellCommand.For loop, Scope start) {
    Expansion expansion = new Expansion(this, start);
    Set<List<String>> lines = expansion.lines(loop.items());
    Scope outerBroken = broken;
    broken = null;
    Scope ended = null;
    for (List<String> items : lines) {
      for (String folder : start.get(FOLDER)) {
        Scope scope = expansion.scope;
        for (String item : items) {
          for (String value : host.matches(folder, item)) {
            scope = scope == null ? null : roundsFor(value, loop, scope);
          }
        }
        ended = Scope.either(ended, scope);
      }
    }
    ended = Scope.either(ended, broken);
    broken = outerBroken;
    return Outcome.open(ended);
  }

  /** An unknown item may be any number of items. */
  private @Nullable Scope roundsFor(String item, ShellCommand.For loop, Scope scope) {
    return Holes.in(item)
        ? repeat(scope, each -> new Outcome(each.with(loop.name(), item), each), loop.body()).any()
        : round(loop.body(), scope.with(loop.name(), item));
  }

  private Outcome choose(ShellCommand.Case choice, Scope scope) {
    Expansion expansion = new Expansion(this, scope);
    List<String> unmatched = List.copyOf(expansion.values(choice.subject()));
    Outcome outcome = Outcome.NONE;
    for (ShellCommand.Arm arm : choice.arms()) {
      boolean mayMatch = false;
      for (Word word : arm.patterns()) {
        Set<String> patterns = expansion.patterns(word);
        List<String> before = unmatched;
        for (String pattern : patterns) {
          before.forEach(value -> effort.spend((long) value.length() * pattern.length()));
          mayMatch |= before.stream().anyMatch(value -> TestCommand.mayMatch(pattern, value));
        }
        unmatched =
            before.stream()
                .filter(
                    value -> patterns.stream().anyMatch(each -> TestCommand.mayDiffer(each, value)))
                .toList();
      }
      outcome = outcome.or(run(arm.body(), mayMatch ? expansion.scope : null));
    }
    return outcome.or(Outcome.succeeding(unmatched.isEmpty() ? null : expansion.scope));
  }

  private Outcome redirect(ShellCommand.Redirected redirected, Scope scope) {
    Expansion expansion = new Expansion(this, scope);
    boolean hidesOutput = false;
    for (ShellCommand.Redirection redirection : redirected.redirections()) {
      String operator = redirection.operator();
      hidesOutput |= operator.contains(">") && List.of("", "1").contains(redirection.stream());
      for (Word target : redirection.target()) {
        for (String word : expansion.values(target)) {
          for (String folder : scope.get(FOLDER)) {
            if (operator.equals("<") || operator.equals("<>")) {
              host.reads(folder, word);
            } else if (!operator.startsWith("<")) {
              host.visits(folder, word);
            }
          }
        }
      }
    }
    Outcome outcome = run(redirected.command(), expansion.scope);
    return hidesOutput ? outcome.map(after -> after.restoring(OUTPUT, scope)) : outcome;
  }
}
