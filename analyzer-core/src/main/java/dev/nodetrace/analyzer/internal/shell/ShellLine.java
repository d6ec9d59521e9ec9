package dev.nodetrace.analyzer.internal.shell;

import java.util.ArrayList;
import java.util.List;

/**
 * The words of a command line, without their quotes, for those who need not know what runs when. A
 * variable stays as {@code $NAME}, unless it has a default.
 */
public final class ShellLine {
  private final List<List<String>> commands = new ArrayList<>();
  private final List<String> words = new ArrayList<>();

  private ShellLine(String line) {
    try {
      add(ShellParser.parse(line));
    } catch (ShellSyntaxException noScript) {
      // A string in code may be only a piece of a line, or be meant for the shell of Windows.
      for (String piece : line.split("[;&|\n]", -1)) {
        List<String> command = new ArrayList<>(List.of(piece.split("[\\s'\"]", -1)));
        command.removeIf(String::isEmpty);
        addCommand(command);
      }
    }
  }

  /** Each simple command in the line, from the name of its program on. */
  public static List<List<String>> commands(String line) {
    return new ShellLine(line).commands;
  }

  /** All words, with the values of variables that are set and the targets of redirections. */
  public static List<String> words(String line) {
    return new ShellLine(line).words;
  }

  private void add(ShellCommand command) {
    if (command instanceof ShellCommand.Simple simple) {
      simple.assignments().forEach(assignment -> words.add(textOf(assignment.value())));
      addCommand(textsOf(simple.words()));
    } else if (command instanceof ShellCommand.Redirected redirected) {
      add(redirected.command());
      redirected.redirections().forEach(each -> words.addAll(textsOf(each.target())));
    } else if (command instanceof ShellCommand.Sequence sequence) {
      sequence.commands().forEach(this::add);
    } else if (command instanceof ShellCommand.Pipeline pipeline) {
      pipeline.commands().forEach(this::add);
    } else if (command instanceof ShellCommand.Chain chain) {
      add(chain.first());
      chain.links().forEach(link -> add(link.command()));
    } else if (command instanceof ShellCommand.If branch) {
      List.of(branch.test(), branch.then(), branch.otherwise()).forEach(this::add);
    } else if (command instanceof ShellCommand.While loop) {
      List.of(loop.test(), loop.body()).forEach(this::add);
    } else if (command instanceof ShellCommand.For loop) {
      words.addAll(textsOf(loop.items()));
      add(loop.body());
    } else if (command instanceof ShellCommand.Case choice) {
      choice.arms().forEach(arm -> add(arm.body()));
    } else if (command instanceof ShellCommand.Not not) {
      add(not.command());
    } else if (command instanceof ShellCommand.Subshell subshell) {
      add(subshell.body());
    } else if (command instanceof ShellCommand.Background background) {
      add(background.body());
    } else if (command instanceof ShellCommand.Definition definition) {
      add(definition.body());
    }
  }

  private void addCommand(List<String> command) {
    if (!command.isEmpty()) {
      commands.add(command);
      words.addAll(command);
    }
  }

  private List<String> textsOf(List<Word> parsed) {
    List<String> texts = new ArrayList<>();
    for (Word word : parsed) {
      texts.add(textOf(word));
    }
    return texts;
  }

  private String textOf(Word word) {
    StringBuilder text = new StringBuilder();
    for (Word.Part part : word.parts()) {
      if (part instanceof Word.Text plain) {
        text.append(plain.text());
      } else if (part instanceof Word.Variable variable) {
        text.append(
            variable.operator().endsWith("-") ? textOf(variable.operand()) : "$" + variable.name());
      } else {
        if (part instanceof Word.Substitution substitution) {
          add(substitution.command());
        }
        text.append("$_");
      }
    }
    return text.toString();
  }
}
