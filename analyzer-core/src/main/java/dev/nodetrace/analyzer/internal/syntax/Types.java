package dev.nodetrace.analyzer.internal.syntax;

/**
 * Skips TypeScript's types. All that matters is where one ends, so whatever stands in brackets is
 * passed over by counting them.
 */
final class Types extends Grammar {
  private static final String[] PRIMITIVES = {
    "any", "bigint", "never", "number", "string", "unknown"
  };

  Types(Parser parser) {
    super(parser);
  }

  void type() {
    parser.enter();
    union();
    while (at(Token.EXTENDS) && !lexer.newlineBefore) {
      lexer.next();
      union();
      // Without a question mark it was the constraint of an infer, or a function's return type.
      if (eat(Token.QUESTION)) {
        type();
        expect(Token.COLON);
        union();
      }
    }
    parser.leave();
  }

  private void union() {
    if (!eat(Token.BAR)) {
      eat(Token.AMPERSAND);
    }
    do {
      primary();
      while (at(Token.OPEN_BRACKET) && !lexer.newlineBefore) {
        brackets();
      }
    } while (eat(Token.BAR) || eat(Token.AMPERSAND));
  }

  private void primary() {
    while (atPrefix()) {
      lexer.next();
    }
    switch (lexer.token) {
      case Token.OPEN_BRACE, Token.OPEN_BRACKET -> brackets();
      case Token.BACKTICK -> template();
      case Token.STRING, Token.NUMBER, Token.BIGINT -> lexer.next();
      case Token.MINUS -> {
        lexer.next();
        check(eat(Token.NUMBER) || eat(Token.BIGINT));
      }
      case Token.NEW, Token.LESS -> {
        eat(Token.NEW);
        typeParameters();
        signature();
      }
      case Token.OPEN_PAREN -> {
        if (atParameters()) {
          signature();
        } else {
          brackets();
        }
      }
      default -> reference();
    }
  }

  private boolean atPrefix() {
    if (at(Token.TYPEOF)) {
      return true;
    }
    if (lexer.isWord("keyof") || lexer.isWord("readonly")) {
      int following = lexer.peek();
      return Token.startsKey(following)
          || following == Token.OPEN_PAREN
          || following == Token.OPEN_BRACE;
    }
    return (lexer.isWord("infer")
            || lexer.isWord("unique")
            || lexer.isWord("asserts")
            || lexer.isWord("abstract"))
        && Token.isName(lexer.peekOnLine());
  }

  private void reference() {
    check(Token.isName(lexer.token));
    int start = lexer.start;
    if (eat(Token.IMPORT)) {
      check(at(Token.OPEN_PAREN));
      brackets();
    } else {
      lexer.next();
    }
    while (eat(Token.DOT)) {
      check(Token.isName(lexer.token) || at(Token.PRIVATE_NAME));
      lexer.next();
    }
    if (lexer.newlineBefore) {
      return;
    }
    if (eatWord("is")) {
      type();
    } else if (atArguments() && !isPrimitive(start, lexer.previousEnd)) {
      arguments();
    }
  }

  /** These take no arguments, so {@code a as number < b} is a comparison. */
  private boolean isPrimitive(int start, int end) {
    for (String word : PRIMITIVES) {
      if (Characters.areAt(lexer.source, start, end, word)) {
        return true;
      }
    }
    return false;
  }

  private void signature() {
    check(at(Token.OPEN_PAREN));
    brackets();
    expect(Token.ARROW);
    type();
  }

  /** Whether this parenthesis opens a function type's parameters rather than a group. */
  private boolean atParameters() {
    Parser.Checkpoint checkpoint = parser.checkpoint();
    lexer.next();
    boolean parameters = at(Token.CLOSE_PAREN) || at(Token.ELLIPSIS);
    if (Token.isName(lexer.token) || at(Token.OPEN_BRACE) || at(Token.OPEN_BRACKET)) {
      brackets();
      parameters =
          at(Token.COLON)
              || at(Token.COMMA)
              || at(Token.QUESTION)
              || at(Token.ASSIGN)
              || (eat(Token.CLOSE_PAREN) && at(Token.ARROW));
    }
    checkpoint.rewind();
    return parameters;
  }

  /** Skips one token, or if it opens a bracket, all up to its partner. */
  void brackets() {
    int open = 0;
    do {
      switch (lexer.token) {
        case Token.OPEN_PAREN, Token.OPEN_BRACKET, Token.OPEN_BRACE -> open++;
        case Token.CLOSE_PAREN, Token.CLOSE_BRACKET, Token.CLOSE_BRACE -> open--;
        case Token.BACKTICK -> {
          template();
          continue;
        }
        default -> check(!at(Token.END));
      }
      lexer.next();
    } while (open > 0);
  }

  private void template() {
    while (lexer.templatePiece()) {
      lexer.next();
      type();
      check(at(Token.CLOSE_BRACE));
    }
    lexer.next();
  }

  private boolean atArguments() {
    return at(Token.LESS) || (at(Token.SHIFT) && lexer.startsWith('<'));
  }

  /** {@code <A, B>} */
  void arguments() {
    argumentsUpToCloser();
    angle('>');
  }

  private void argumentsUpToCloser() {
    angle('<');
    do {
      type();
    } while (eat(Token.COMMA) && !lexer.startsWith('>'));
  }

  /** {@code <const A extends B = C>} */
  void parameters() {
    angle('<');
    while (!lexer.startsWith('>')) {
      check(Token.isName(lexer.token));
      while (Token.isName(lexer.token) && !at(Token.EXTENDS)) {
        lexer.next();
      }
      if (eat(Token.EXTENDS)) {
        type();
      }
      if (eat(Token.ASSIGN)) {
        type();
      }
      check(eat(Token.COMMA) || lexer.startsWith('>'));
    }
    angle('>');
  }

  /** Takes one angle bracket, which may be only the start of a token such as {@code >>=}. */
  private void angle(char bracket) {
    check(lexer.startsWith(bracket));
    lexer.resumeAt(lexer.start + 1);
  }

  /** After an operand: skips a {@code !} or type arguments, if either is there. */
  boolean skipSuffix() {
    if (at(Token.BANG)) {
      return !lexer.newlineBefore && eat(Token.BANG);
    }
    if (!atArguments()) {
      return false;
    }
    Parser.Checkpoint checkpoint = parser.checkpoint();
    try {
      argumentsUpToCloser();
      if (eat(Token.GREATER) && mayFollowArguments()) {
        return true;
      }
      checkpoint.rewind();
    } catch (ParseFailure failure) {
      checkpoint.rewindAfter(failure);
    }
    return false;
  }

  /** False where {@code a < b > c} is better read as two comparisons. */
  private boolean mayFollowArguments() {
    return switch (lexer.token) {
      case Token.PLUS, Token.MINUS, Token.LESS, Token.GREATER -> false;
      case Token.OPEN_BRACKET, Token.UPDATE -> lexer.newlineBefore;
      default ->
          lexer.newlineBefore
              || !Token.onlyStartsExpression(lexer.token)
              || lexer.isWord("as")
              || lexer.isWord("satisfies");
    };
  }

  /** At a {@code <} that starts an operand: skips it if it opens a generic arrow function. */
  boolean skipArrowParameters() {
    if (parser.dialect == Dialect.TSX) {
      int before = lexer.previousEnd;
      lexer.next();
      eat(Token.CONST);
      boolean generic =
          eat(Token.IDENTIFIER) && (at(Token.COMMA) || at(Token.ASSIGN) || at(Token.EXTENDS));
      lexer.resumeAt(before);
      if (!generic) {
        return false;
      }
    }
    return skipParametersBeforeParen();
  }

  boolean skipParametersBeforeParen() {
    if (!at(Token.LESS)) {
      return false;
    }
    Parser.Checkpoint checkpoint = parser.checkpoint();
    try {
      parameters();
      check(at(Token.OPEN_PAREN));
      return true;
    } catch (ParseFailure failure) {
      checkpoint.rewindAfter(failure);
      return false;
    }
  }

  boolean skipReturnTypeBeforeArrow() {
    Parser.Checkpoint checkpoint = parser.checkpoint();
    try {
      annotation();
      check(at(Token.ARROW));
      return true;
    } catch (ParseFailure failure) {
      checkpoint.rewindAfter(failure);
      return false;
    }
  }
}
