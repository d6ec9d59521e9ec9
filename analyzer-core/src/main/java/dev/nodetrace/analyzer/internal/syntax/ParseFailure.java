package dev.nodetrace.analyzer.internal.syntax;

/** Unwinds the parser. It has no stack trace, because TypeScript is parsed by trial and error. */
final class ParseFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int offset;

  /** A limit was passed, so that trying another reading is pointless. */
  final boolean fatal;

  private final String problem;

  ParseFailure(int offset, String problem, boolean fatal) {
    super(problem, null, false, false);
    this.offset = offset;
    this.problem = problem;
    this.fatal = fatal;
  }

  SyntaxError toError() {
    return new SyntaxError(offset, problem);
  }
}
