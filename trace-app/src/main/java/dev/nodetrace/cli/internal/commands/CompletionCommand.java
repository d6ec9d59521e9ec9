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
  /** What can be offered as the value of an option. */
  private enum Offer {
    CHOICES,
    FOLDERS,
    FILES,
    NOTHING;

    /** Goes by what the help calls the value. */
    static Offer of(Option option) {
      return switch (option.value()) {
        case "DIR" -> FOLDERS;
        case "FILE", "PATH", "GLOB", "SPECIFIER" -> FILES;
        default -> option.choices().isEmpty() ? NOTHING : CHOICES;
      };
    }
  }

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
          case "zsh" -> zsh();
          case "fish" -> fish();
          default -> throw Failure.usage("completion needs one of bash, zsh, fish");
        });
    return ExitStatus.DONE;
  }

  private static String bash() {
    StringJoiner commands = new StringJoiner(" ");
    StringBuilder values = new StringBuilder();
    StringBuilder flags = new StringBuilder();
    for (Command command : Commands.ALL) {
      commands.add(command.name());
      StringJoiner names = new StringJoiner(" ");
      for (Option option : Commands.optionsOf(command)) {
        names.add(option.name());
        if (option.takesValue()) {
          values.append(bashCase(command.name() + ":" + option.name() + ":*", bashValue(option)));
        }
      }
      flags.append(bashCase(command.name() + ":*:-*", "offered='" + names + "'"));
    }
    return """
        _nodetrace() {
          local at=$COMP_CWORD current=${COMP_WORDS[COMP_CWORD]} option prefix= offered= paths=
          # Bash splits a word such as --format=json at each = and :, so it is joined again.
          while [[ $at -gt 2 && (${COMP_WORDS[at]} == [=:] || ${COMP_WORDS[at-1]} == [=:]) ]]; do
            at=$((at - 1))
            current=${COMP_WORDS[at]}$current
          done
          option=${COMP_WORDS[at-1]}
          if [[ $current == --*=* ]]; then
            option=${current%%%%=*} current=${current#*=}
            [[ $at -lt $COMP_CWORD ]] || prefix=$option=
          fi
          case ${COMP_WORDS[1]}:$option:$current in
            completion:completion:*) offered='bash zsh fish' ;;
        %s%s    *) paths=default ;;
          esac
          [[ $COMP_CWORD -gt 1 ]] || offered='%s --help --version' paths=
          COMPREPLY=($(compgen -P "$prefix" -W "$offered" -- "$current"))
          # Bash 3 has no compopt, and offers files wherever nothing else fits.
          [[ $paths == default ]] || compopt +o default ${paths:+-o} $paths 2>/dev/null || :
        }
        complete -o default -F _nodetrace nodetrace
        """
        .formatted(values, flags, commands);
  }

  private static String bashValue(Option option) {
    return switch (Offer.of(option)) {
      case CHOICES -> "offered='" + String.join(" ", option.choices()) + "'";
      case FOLDERS -> "paths=dirnames";
      case FILES -> "paths=default";
      case NOTHING -> "paths=";
    };
  }

  private static String bashCase(String pattern, String action) {
    return "    " + pattern + ") " + action + " ;;\n";
  }

  private static String zsh() {
    StringJoiner commands = new StringJoiner(" ");
    StringBuilder cases = new StringBuilder();
    for (Command command : Commands.ALL) {
      commands.add(command.name());
      cases.append("    " + command.name() + ") _arguments -S");
      for (Option option : Commands.optionsOf(command)) {
        cases.append(" '*" + option.name() + (option.takesValue() ? zshValue(option) : "") + "'");
      }
      cases.append(
          command instanceof CompletionCommand
              ? " '1: :(bash zsh fish)' ;;\n"
              : " '*: :_files' ;;\n");
    }
    return """
        (( $+functions[compdef] )) || { autoload -Uz compinit && compinit; }
        _nodetrace() {
          if (( CURRENT == 2 )); then
            compadd -- %s --help --version
            return
          fi
          shift words
          (( CURRENT-- ))
          case $words[1] in
        %s  esac
        }
        compdef _nodetrace nodetrace
        """
        .formatted(commands, cases);
  }

  private static String zshValue(Option option) {
    return "=: :"
        + switch (Offer.of(option)) {
          case CHOICES -> "(" + String.join(" ", option.choices()) + ")";
          case FOLDERS -> "_files -/";
          case FILES -> "_files";
          case NOTHING -> " ";
        };
  }

  private static String fish() {
    StringBuilder script = new StringBuilder();
    for (Command command : Commands.ALL) {
      script.append("complete -c nodetrace -f -n __fish_use_subcommand -a " + command.name());
      script.append(" -d " + fishQuoted(command.summary()) + "\n");
      for (Option option : Commands.optionsOf(command)) {
        String name = option.name();
        script.append("complete -c nodetrace -n '__fish_seen_subcommand_from " + command.name());
        script.append(
            name.startsWith("--") ? "' -l " + name.substring(2) : "' -s " + name.substring(1));
        script.append(option.takesValue() ? fishValue(option) : "");
        script.append(" -d " + fishQuoted(option.help()) + "\n");
      }
    }
    return script.toString();
  }

  private static String fishValue(Option option) {
    return switch (Offer.of(option)) {
      case CHOICES -> " -x -a " + fishQuoted(String.join(" ", option.choices()));
      case FOLDERS -> " -x -a '(__fish_complete_directories)'";
      case FILES -> " -r";
      case NOTHING -> " -x";
    };
  }

  private static String fishQuoted(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}
