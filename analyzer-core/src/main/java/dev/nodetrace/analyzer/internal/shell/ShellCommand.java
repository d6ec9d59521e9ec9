package dev.nodetrace.analyzer.internal.shell;

import java.util.List;

/** A node of a shell script's syntax tree. */
public sealed interface ShellCommand {
  /** {@code A=1 node server.js}. Either list may be empty. */
  record Simple(List<Assignment> assignments, List<Word> words) implements ShellCommand {}

  /** {@code a; b}, or the same in braces. */
  record Sequence(List<ShellCommand> commands) implements ShellCommand {}

  /** {@code a && b || c} */
  record Chain(ShellCommand first, List<Link> links) implements ShellCommand {}

  /** {@code a | b} */
  record Pipeline(List<ShellCommand> commands) implements ShellCommand {}

  /** {@code ! a} */
  record Not(ShellCommand command) implements ShellCommand {}

  /** {@code (a)} */
  record Subshell(ShellCommand body) implements ShellCommand {}

  /** {@code a &} */
  record Background(ShellCommand body) implements ShellCommand {}

  /** An {@code elif} is another of these, in the place of {@code otherwise}. */
  record If(ShellCommand test, ShellCommand then, ShellCommand otherwise) implements ShellCommand {}

  /** For {@code until}, the test is a {@link Not}. */
  record While(ShellCommand test, ShellCommand body) implements ShellCommand {}

  record For(String name, List<Word> items, ShellCommand body) implements ShellCommand {}

  record Case(Word subject, List<Arm> arms) implements ShellCommand {}

  /** {@code name() { body; }} */
  record Definition(String name, ShellCommand body) implements ShellCommand {}

  /** {@code a < input > output} */
  record Redirected(ShellCommand command, List<Redirection> redirections) implements ShellCommand {}

  record Assignment(String name, Word value) {}

  /** A command after {@code &&}, or else after {@code ||}. */
  record Link(boolean needsSuccess, ShellCommand command) {}

  record Arm(List<Word> patterns, ShellCommand body) {}

  /**
   * Such as {@code 2> errors.txt}.
   *
   * @param stream the number before the operator, or empty
   * @param target a file, a stream's number, or the text of a here-document. The parser adds that
   *     text once it reaches the next line
   */
  record Redirection(String stream, String operator, List<Word> target) {}
}
