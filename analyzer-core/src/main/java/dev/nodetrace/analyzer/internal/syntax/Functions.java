package dev.nodetrace.analyzer.internal.syntax;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Functions and arrows. What stands in parentheses is read once, as expressions, and becomes a list
 * of parameters if an arrow follows.
 */
final class Functions extends Grammar {
  /** Colons known to belong to a conditional, so that no arrow's body is tried twice. */
  private @Nullable Set<Integer> conditionalColons;

  Functions(Parser parser) {
    super(parser);
  }

  /** From the {@code function} keyword on. An overload leaves nothing. */
  void function(int flags, int start) {
    int mark = mark();
    expect(Token.FUNCTION);
    int star = eat(Token.STAR) ? Flag.STAR.bit() : 0;
    if (Token.isIdentifier(lexer.token)) {
      identifier();
    } else {
      empty();
    }
    if (!signatureAndBody(flags | star, mark, start)) {
      check((flags & Flag.DECLARATION.bit()) != 0);
      semicolon();
    }
  }

  /** All after a function's name. Returns false, leaving nothing, for a bare signature. */
  boolean signatureAndBody(int flags, int mark, int start) {
    int outerFlags = parser.functionFlags;
    boolean wasInFunction = parser.inFunction;
    parser.functionFlags = flags;
    parser.inFunction = true;
    typeParameters();
    parameters();
    annotation();
    boolean hasBody = !typed || at(Token.OPEN_BRACE);
    if (hasBody) {
      body();
      close(Kind.FUNCTION, flags, mark, start);
    } else {
      parser.truncate(mark);
    }
    parser.functionFlags = outerFlags;
    parser.inFunction = wasInFunction;
    return hasBody;
  }

  /** A class field's value, which is a function of its own as far as await and yield go. */
  void initialiser() {
    int outerFlags = parser.functionFlags;
    boolean wasInFunction = parser.inFunction;
    parser.functionFlags = 0;
    parser.inFunction = true;
    parser.expressions.assignment(0);
    parser.functionFlags = outerFlags;
    parser.inFunction = wasInFunction;
  }

  private void body() {
    int mark = mark();
    parser.statements.block(0);
    parser.abridger.offerWhole(mark);
  }

  private void parameters() {
    int mark = mark();
    int start = lexer.start;
    expect(Token.OPEN_PAREN);
    while (!eat(Token.CLOSE_PAREN)) {
      parameter();
      separator(Token.CLOSE_PAREN);
    }
    close(Kind.PARAMETERS, mark, start);
  }

  private void parameter() {
    int mark = mark();
    if (at(Token.AT)) {
      parser.members.decorators();
      parser.truncate(mark);
    }
    if (typed) {
      parser.typeScript().skipParameterModifiers();
      if (eat(Token.THIS)) {
        annotation();
        return;
      }
    }
    int start = lexer.start;
    boolean rest = eat(Token.ELLIPSIS);
    parser.operands.pattern();
    if (rest) {
      close(Kind.SPREAD, mark, start);
    }
    typeAndDefault(mark, start);
  }

  private void typeAndDefault(int mark, int start) {
    if (typed) {
      eat(Token.QUESTION);
      annotation();
    }
    defaultValue(mark, start);
  }

  void defaultValue(int mark, int start) {
    if (eat(Token.ASSIGN)) {
      parser.expressions.assignment(0);
      close(Kind.ASSIGN, Operator.ASSIGN.bits(), mark, start);
    }
  }

  /** Reads {@code (...)}, and returns false if it began an arrow function. */
  boolean groupOrArrow(int start, int context) {
    int mark = mark();
    int firstStart = lexer.end;
    int count = parenthesizedList();
    if (finishArrow(0, mark, start, context)) {
      return false;
    }
    check(count > 0);
    if (count > 1) {
      nodes.add(Kind.SEQUENCE.code(), mark, firstStart, lexer.previousEnd - 1);
    }
    return true;
  }

  private int parenthesizedList() {
    int count = 0;
    expect(Token.OPEN_PAREN);
    for (; !eat(Token.CLOSE_PAREN); count++) {
      int mark = mark();
      int start = lexer.start;
      parser.expressions.element();
      if (typed) {
        typeAndDefault(mark, start);
      }
      separator(Token.CLOSE_PAREN);
    }
    return count;
  }

  /** An operand that starts with {@code async}. Returns false after an arrow function. */
  boolean afterAsync(int context) {
    int mark = mark();
    int start = lexer.start;
    int async = Flag.ASYNC.bit();
    if (!parser.operands.variable(context)) {
      return false;
    }
    if (lexer.newlineBefore) {
      return true;
    }
    if (at(Token.FUNCTION)) {
      parser.truncate(mark);
      function(async, start);
    } else if (Token.isIdentifier(lexer.token) && lexer.peek() == Token.ARROW) {
      parser.truncate(mark);
      identifier();
      arrow(async, mark, start, context);
      return false;
    } else if (at(Token.OPEN_PAREN) || (typed && parser.types().skipParametersBeforeParen())) {
      int callee = nodes.head(mark);
      int calleeEnd = nodes.end(mark);
      parser.truncate(mark);
      parenthesizedList();
      if (finishArrow(async, mark, start, context)) {
        return false;
      }
      // The rare call of a function named async.
      nodes.add(callee, mark(), start, calleeEnd);
      parser.rotate(mark, mark() - 1, mark());
      close(Kind.CALL, mark, start);
    }
    return true;
  }

  /** Makes an arrow function of the list since {@code mark}, if one follows. */
  private boolean finishArrow(int flags, int mark, int start, int context) {
    if (!at(Token.ARROW)) {
      boolean mayHaveType = typed && at(Token.COLON) && (context & Expressions.OPERAND) == 0;
      if (!mayHaveType) {
        return false;
      }
      if ((context & Expressions.CONSEQUENT) != 0) {
        return finishArrowInConsequent(flags, mark, start, context);
      }
      if (!parser.types().skipReturnTypeBeforeArrow()) {
        return false;
      }
    }
    arrow(flags, mark, start, context);
    return true;
  }

  /** In {@code a ? (b) : c => d}, {@code c} is a return type only if another colon follows. */
  private boolean finishArrowInConsequent(int flags, int mark, int start, int context) {
    if (conditionalColons == null) {
      conditionalColons = new HashSet<>();
    }
    Set<Integer> known = conditionalColons;
    int colon = lexer.start;
    Parser.Checkpoint checkpoint = parser.checkpoint();
    if (known.contains(colon) || !parser.types().skipReturnTypeBeforeArrow()) {
      return false;
    }
    try {
      int body = arrowBody(flags, mark, start, context);
      check(at(Token.COLON));
      closeArrow(flags, mark, body, start);
      return true;
    } catch (ParseFailure failure) {
      checkpoint.rewindAfter(failure);
      known.add(colon);
      return false;
    }
  }

  /** From the arrow on, with the parameters added since {@code mark}. */
  void arrow(int flags, int mark, int start, int context) {
    closeArrow(flags, mark, arrowBody(flags, mark, start, context), start);
  }

  /** Closes the parameters, reads the body, and returns the body's mark. */
  private int arrowBody(int flags, int mark, int start, int context) {
    close(Kind.PARAMETERS, mark, start);
    int body = mark();
    int outerFlags = parser.functionFlags;
    boolean wasInFunction = parser.inFunction;
    parser.functionFlags = flags;
    parser.inFunction = true;
    nodes.add(Kind.EMPTY.code(), body, start, start);
    expect(Token.ARROW);
    if (at(Token.OPEN_BRACE)) {
      body();
    } else {
      parser.expressions.assignment(context & ~Expressions.OPERAND);
    }
    parser.functionFlags = outerFlags;
    parser.inFunction = wasInFunction;
    return body;
  }

  private void closeArrow(int flags, int mark, int body, int start) {
    // The absent name was added after the parameters, and belongs before them.
    parser.rotate(mark, body, body + 1);
    close(Kind.FUNCTION, flags | Flag.ARROW.bit(), mark, start);
  }
}
