package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.ExitStatus;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.Terminal;
import java.util.List;
import java.util.StringJoiner;

/** Prints a completion script, made from the table of commands. */
final class CompletionCommand implements Command {
  @Override
  public String name() {
    return "completion";
  }

  @Override
  public String operands() {
    return "bash|zsh|fish";
  }

  @Override
  public String summary() {
    return "Print a completion script for a shell";
  }

  @Override
  public List<Option> options() {
    return List.of();
  }

  @Override
  public List<String> examples() {
    return List.of("eval \"$(nodetrace completion bash)\"", "nodetrace completion fish | source");
  }

  @Override
  public int run(CommandLine arguments, Terminal terminal) {
    terminal.print(
        switch (String.join(" ", arguments.operands())) {
          case "bash" -> bash();
          case "zsh" ->
              "(( $+functions[compdef] )) || { autoload -Uz compinit && compinit; }\n"
                  + "autoload -Uz bashcompinit && bashcompinit\n"
                  + bash();
          case "fish" -> fish();
          default -> throw Failure.usage("completion needs one of bash, zsh, fish");
        });
    return ExitStatus.DONE;
  }

  private static String bash() {
    StringJoiner commands = new StringJoiner(" ");
    StringBuilder choices = new StringBuilder();
    StringBuilder flags = new StringBuilder();
    for (Command command : Commands.ALL) {
      commands.add(command.name());
      StringJoiner names = new StringJoiner(" ");
      for (Option option : Commands.optionsOf(command)) {
        names.add(option.name());
        if (!option.choices().isEmpty()) {
          choices.append(
              bashCase(
                  command.name() + ":" + option.name() + ":*", String.join(" ", option.choices())));
        }
      }
      flags.append(bashCase(command.name() + ":*:-*", names.toString()));
    }
    return """
        _nodetrace() {
          local current=${COMP_WORDS[COMP_CWORD]} offered=
          case ${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD-1]}:$current in
            completion:completion:*) offered='bash zsh fish' ;;
        %s%s  esac
          [ "$COMP_CWORD" -gt 1 ] || offered='%s --help --version'
          COMPREPLY=($(compgen -W "$offered" -- "$current"))
        }
        complete -o default -F _nodetrace nodetrace
        """
        .formatted(choices, flags, commands);
  }

  private static String bashCase(String pattern, String offered) {
    return "    " + pattern + ") offered='" + offered + "' ;;\n";
  }

  private static String fish() {
    StringBuilder script = new StringBuilder();
    for (Command command : Commands.ALL) {
      script.append("complete -c nodetrace -f -n __fish_use_subcommand -a " + command.name());
      script.append(" -d " + fishQuoted(command.summary()) + "\n");
      for (Option option : Commands.optionsOf(command)) {
        script.append("complete -c nodetrace -n '__fish_seen_subcommand_from " + command.name());
        script.append("' -l " + option.name().substring(2));
        if (!option.choices().isEmpty()) {
          script.append(" -x -a " + fishQuoted(String.join(" ", option.choices())));
        } else if (option.takesValue()) {
          script.append(" -r");
        }
        script.append(" -d " + fishQuoted(option.help()) + "\n");
      }
    }
    return script.toString();
  }

  private static String fishQuoted(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}
