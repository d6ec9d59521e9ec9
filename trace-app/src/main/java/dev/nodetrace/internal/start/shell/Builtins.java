package dev.nodetrace.internal.start.shell;

import static dev.nodetrace.internal.start.shell.Scope.COMPUTED;
import static dev.nodetrace.internal.start.shell.Scope.FOLDER;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The commands that change the shell itself, and those whose output a script builds paths from. All
 * others go to the host.
 */
final class Builtins {
  static final List<String> DECLARATIONS = List.of("export", "local", "readonly", "declare");

  private static final String NAMES =
      " : true false cd pushd popd export local readonly declare unset set SET shift read getopts"
          + " exit return break continue exec command eval trap . source test [ [[ (( echo pwd"
          + " dirname basename realpath readlink which ";

  private final Shell shell;
  private final Host host;
  private final Call call;
  private final List<String> arguments;
  private final Scope scope;

  Builtins(Shell shell, Call call, Scope scope) {
    this.shell = shell;
    this.host = shell.host;
    this.call = call;
    this.arguments = call.arguments();
    this.scope = scope;
  }

  static boolean has(String name) {
    return NAMES.contains(" " + name + " ");
  }

  static boolean isAssignment(String word) {
    return word.indexOf('=') > 0 && isName(word.substring(0, word.indexOf('=')));
  }

  private static boolean isName(String word) {
    return word.matches("[A-Za-z_]\\w*");
  }

  Outcome run() {
    return switch (call.program()) {
      case ":", "true" -> Outcome.succeeding(scope);
      case "false" -> Outcome.failing(scope);
      case "cd" -> Outcome.succeeding(changeFolder());
      case "pushd" -> Outcome.succeeding(pushFolder());
      case "popd" -> Outcome.succeeding(popFolder());
      case "export", "local", "readonly", "declare" -> Outcome.succeeding(declare());
      case "unset" -> Outcome.succeeding(unset());
      case "set", "SET" -> Outcome.succeeding(set());
      case "shift" -> Outcome.succeeding(shift());
      case "read", "getopts" -> Outcome.open(read());
      case "exit", "return", "break", "continue" -> leave();
      case "exec" -> exec();
      case "command" -> command();
      case "eval" -> shell.run(String.join(" ", arguments), scope);
      case "trap" -> trap();
      case ".", "source" -> source();
      case "test", "[", "[[" -> TestCommand.of(call, scope, host);
      case "((" -> Outcome.open(scope);
      case "echo" -> print(echoed() + "\n");
      case "pwd" -> print(call.folder() + "\n");
      case "dirname" -> print(operands().size() == 1 ? dirname(operand()) + "\n" : COMPUTED);
      case "basename" -> print(operands().size() == 1 ? basename(operand()) + "\n" : COMPUTED);
      case "realpath", "readlink" -> print(absolute() + "\n");
      case "which" -> Outcome.open(scope.printing(Set.of(operand() + "\n")));
      default -> runProgram(call);
    };
  }

  private Outcome runProgram(Call program) {
    host.run(program);
    return Outcome.open(scope.printing(Set.of(COMPUTED)));
  }

  private List<String> operands() {
    return arguments.stream().filter(word -> word.equals("-") || !word.startsWith("-")).toList();
  }

  private String operand() {
    return operands().isEmpty() ? COMPUTED : operands().get(0);
  }

  private Outcome print(String text) {
    return Outcome.succeeding(scope.printing(Set.of(text)));
  }

  /** Shells differ in what they make of flags and backslashes here. */
  private String echoed() {
    String text = String.join(" ", arguments);
    return text.matches("(?s)-[neE]+( .*)?") || text.contains("\\") ? COMPUTED : text;
  }

  private static String dirname(String path) {
    return Holes.in(path) ? COMPUTED : PosixPaths.dirname(PosixPaths.withoutFinalSlash(path));
  }

  private static String basename(String path) {
    return Holes.in(path) ? COMPUTED : PosixPaths.basename(PosixPaths.withoutFinalSlash(path));
  }

  private String absolute() {
    boolean isPlain =
        call.program().equals("realpath")
            ? arguments.stream().noneMatch(word -> word.startsWith("--r"))
            : arguments.contains("-f");
    return isPlain ? host.resolve(call.folder(), operand()) : COMPUTED;
  }

  private Scope changeFolder() {
    Scope left = scope.with("OLDPWD", call.folder());
    if (operand().equals("-")) {
      return left.with(FOLDER, scope.get("OLDPWD"));
    }
    host.visits(call.folder(), operand());
    return left.with(FOLDER, host.resolve(call.folder(), operand()));
  }

  /** Only the last folder is remembered. */
  private Scope pushFolder() {
    return changeFolder().with(" pushed", call.folder());
  }

  private Scope popFolder() {
    return scope.with(FOLDER, scope.get(" pushed")).with(" pushed", COMPUTED);
  }

  private Scope declare() {
    boolean exports = call.program().equals("export") || arguments.contains("-x");
    Scope changed = scope;
    for (String word : operands()) {
      if (isAssignment(word) || isName(word)) {
        String name = word.split("=", 2)[0];
        if (call.program().equals("local")) {
          // The value from before comes back when the function ends, so both may hold.
          changed = perhaps(changed, word.contains("=") ? word : word + "=");
        } else if (word.contains("=")) {
          changed = changed.with(name, word.substring(name.length() + 1));
        }
        changed = exports ? changed.exporting(name) : changed;
      } else {
        for (String assignment : assignmentsFor(word)) {
          changed = perhaps(changed, assignment).exporting(assignment.split("=", 2)[0]);
        }
      }
    }
    return changed;
  }

  private List<String> assignmentsFor(String word) {
    List<String> assignments = Holes.in(word) ? host.assignmentsReadLast() : List.of();
    if (assignments.isEmpty()) {
      throw new NotUnderstood("it is unknown which variables " + call.show(word) + " sets");
    }
    return assignments;
  }

  private Scope perhaps(Scope before, String assignment) {
    shell.effort.spend(before.size());
    String[] nameAndValue = assignment.split("=", 2);
    Set<String> values = new LinkedHashSet<>(before.get(nameAndValue[0]));
    values.add(nameAndValue[1]);
    return before.with(nameAndValue[0], values);
  }

  private Scope unset() {
    Scope changed = scope;
    for (String name : arguments.contains("-f") ? List.<String>of() : operands()) {
      changed = isName(name) ? changed.without(name) : changed;
    }
    return changed;
  }

  private Scope set() {
    if (!arguments.isEmpty() && isAssignment(arguments.get(0))) {
      // This sets a variable on Windows only.
      String assignment = String.join(" ", arguments);
      return perhaps(scope, assignment).exporting(assignment.split("=", 2)[0]);
    }
    Scope changed = scope;
    for (int i = 0; i < arguments.size(); i++) {
      String word = arguments.get(i);
      if (word.equals("--") || !word.matches("[-+][A-Za-z]*")) {
        int first = word.equals("--") ? i + 1 : i;
        return changed.withArguments(Set.of(arguments.subList(first, arguments.size())));
      }
      String option = word.endsWith("o") && i + 1 < arguments.size() ? arguments.get(++i) : "";
      if (word.contains("a") || option.equals("allexport")) {
        changed = changed.with(Scope.EXPORTS_ALL, word.startsWith("-") ? "on" : "off");
      }
    }
    return changed;
  }

  private Scope shift() {
    String count = arguments.isEmpty() ? "1" : arguments.get(0);
    Set<List<String>> shifted = new LinkedHashSet<>();
    for (List<String> all : scope.arguments()) {
      int most = count.matches("\\d{1,4}") ? Integer.parseInt(count) : all.size();
      for (int by = count.matches("\\d{1,4}") ? most : 0; by <= most; by++) {
        shifted.add(all.subList(Math.min(by, all.size()), all.size()));
      }
    }
    return scope.withArguments(shifted);
  }

  private Scope read() {
    Scope changed = scope.with("OPTARG", COMPUTED).with("OPTIND", COMPUTED);
    for (String name : operands()) {
      changed = isName(name) ? changed.with(name, COMPUTED) : changed;
    }
    return changed;
  }

  private Outcome leave() {
    String status = arguments.isEmpty() ? "" : arguments.get(0);
    Outcome outcome =
        status.equals("0")
            ? Outcome.succeeding(scope)
            : status.matches("[1-9]\\d?") ? Outcome.failing(scope) : Outcome.open(scope);
    switch (call.program()) {
      case "exit" -> shell.exited = shell.exited.or(outcome);
      case "return" -> shell.returned = shell.returned.or(outcome);
      default -> {
        if (!status.isEmpty() && !status.equals("1")) {
          throw new NotUnderstood("\"" + call.program() + "\" leaves more than one loop");
        } else if (call.program().equals("break")) {
          shell.broken = Scope.either(shell.broken, scope);
        } else {
          shell.continued = Scope.either(shell.continued, scope);
        }
      }
    }
    return Outcome.NONE;
  }

  private Outcome exec() {
    List<String> words = arguments.subList(arguments.indexOf("--") == 0 ? 1 : 0, arguments.size());
    if (words.isEmpty()) {
      return Outcome.succeeding(scope);
    }
    shell.exited = shell.exited.or(runProgram(call.running(words)));
    return Outcome.NONE;
  }

  private Outcome command() {
    if (arguments.isEmpty() || arguments.get(0).equalsIgnoreCase("-v")) {
      return Outcome.open(scope.printing(Set.of(operand() + "\n")));
    }
    shell.effort.enter();
    try {
      return new Builtins(shell, call.running(arguments), scope).run();
    } finally {
      shell.effort.leave();
    }
  }

  /** The handler runs at some later time, and changes nothing for the commands in between. */
  private Outcome trap() {
    if (arguments.size() > 1 && !arguments.get(0).startsWith("-")) {
      new Shell(host, shell.effort).run(arguments.get(0), scope);
    }
    return Outcome.succeeding(scope);
  }

  /** Such a file often differs from one machine to the next, so its values are not certain. */
  private Outcome source() {
    if (arguments.isEmpty()) {
      return Outcome.failing(scope);
    }
    String file = call.known(arguments.get(0));
    Scope inner = scope.with("BASH_SOURCE", file);
    List<Outcome> outcomes = new ArrayList<>();
    host.source(
        call.folder(),
        file,
        text -> outcomes.add(shell.untilReturn(each -> shell.run(text, each), inner)));
    return outcomes.isEmpty()
        ? Outcome.open(scope)
        : outcomes.get(0).map(after -> after.restoring("BASH_SOURCE", scope).doubtingSince(scope));
  }
}
