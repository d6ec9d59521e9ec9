package dev.nodetrace.internal.start.shell;

import java.util.List;
import java.util.function.Consumer;

/** All that lies outside the shell: programs, files and the variables of the machine. */
public interface Host {
  /** Takes note of a program that the script runs. */
  void run(Call call);

  /** Takes note of a word that is not understood. */
  void refuse(NotUnderstood refusal);

  /** The value of a variable that no script has set. Mostly that is {@link Scope#OUTSIDE}. */
  String outside(String name);

  /** The absolute path that a word means in a folder. */
  String resolve(String folder, String word);

  /** Takes note of a file that the script reads. */
  void reads(String folder, String word);

  /** Takes note of a file that it writes or a folder that it enters. */
  void visits(String folder, String word);

  /** Takes note of a path that it tests for. True if that is certain to be there when it runs. */
  boolean probes(String folder, String word);

  /** The files that a word with wildcards stands for, or else the word itself. */
  List<String> matches(String folder, String word);

  /** Gives the reader the text of a file that the script sources, if the file is there. */
  void source(String folder, String word, Consumer<String> reader);

  /** The variables that the file read last sets, for {@code export $(cat .env)}. */
  List<String> assignmentsReadLast();
}
