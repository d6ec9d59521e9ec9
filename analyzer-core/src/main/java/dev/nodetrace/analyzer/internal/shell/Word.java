package dev.nodetrace.analyzer.internal.shell;

import java.util.List;

/**
 * One word of a command, before the shell expands it.
 *
 * @param source the word as it is written
 */
public record Word(String source, List<Part> parts) {
  /** The shell splits the value of a part at its blanks, unless the part is in quotes. */
  public sealed interface Part {}

  public record Text(String text, boolean isQuoted) implements Part {}

  /**
   * {@code $NAME} or <code>${NAME:-operand}</code>.
   *
   * @param operator such as {@code :-} or {@code %%}, or empty
   */
  public record Variable(String name, String operator, Word operand, boolean isQuoted)
      implements Part {}

  /** {@code $(command)}, or the same in backticks. */
  public record Substitution(ShellCommand command, boolean isQuoted) implements Part {}

  /** A form whose value is never worked out, such as {@code $((1 + $(nproc)))}. */
  public record Opaque(Word inner) implements Part {}

  static final Word EMPTY = new Word("", List.of());

  static Word of(String text) {
    return new Word(text, List.of(new Text(text, true)));
  }
}
