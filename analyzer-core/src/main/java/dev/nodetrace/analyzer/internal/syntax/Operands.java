package dev.nodetrace.analyzer.internal.syntax;

/** What an expression can start with: literals, names, groups and prefix operators. */
final class Operands extends Grammar {
  Operands(Parser parser) {
    super(parser);
  }

  /** Returns false after an arrow function or a yield, which no operator may follow. */
  boolean operand(int context) {
    return at(Token.IDENTIFIER) ? variable(context) : otherOperand(context);
  }

  private boolean otherOperand(int context) {
    return switch (lexer.token) {
      case Token.GET, Token.SET, Token.LET, Token.OF, Token.STATIC, Token.USING ->
          variable(context);
      case Token.STRING, Token.NUMBER -> {
        leaf(at(Token.STRING) ? Kind.STRING : Kind.NUMBER);
        yield true;
      }
      case Token.OPEN_PAREN -> parser.functions.groupOrArrow(lexer.start, context);
      case Token.ASYNC -> parser.functions.afterAsync(context);
      case Token.AWAIT -> awaitOperand(context);
      case Token.YIELD ->
          (parser.functionFlags & Flag.STAR.bit()) != 0 ? yieldOperand(context) : variable(context);
      case Token.LESS -> angleBracket(context);
      default -> {
        closedOperand();
        yield true;
      }
    };
  }

  private void closedOperand() {
    switch (lexer.token) {
      case Token.BIGINT -> leaf(Kind.BIGINT);
      case Token.TRUE -> leaf(Kind.TRUE);
      case Token.FALSE -> leaf(Kind.FALSE);
      case Token.NULL -> leaf(Kind.NULL);
      case Token.THIS -> leaf(Kind.THIS);
      case Token.SUPER -> leaf(Kind.SUPER);
      case Token.PRIVATE_NAME -> name();
      case Token.BACKTICK -> template();
      case Token.OPEN_BRACKET, Token.OPEN_BRACE -> dataLiteral();
      case Token.FUNCTION -> parser.functions.function(0, lexer.start);
      case Token.CLASS, Token.AT -> parser.members.classDefinition(0, mark(), lexer.start);
      case Token.NEW -> construction();
      case Token.IMPORT -> parser.modules.importExpression();
      case Token.BANG -> prefixed(Operator.NOT);
      case Token.MINUS -> prefixed(Operator.NEGATE);
      case Token.TYPEOF -> prefixed(Operator.TYPEOF);
      case Token.VOID -> prefixed(Operator.VOID);
      case Token.UPDATE -> prefixed(Operator.UPDATE);
      case Token.PLUS, Token.TILDE, Token.DELETE -> prefixed(Operator.OTHER);
      default -> {
        check(lexer.startsWith('/'));
        lexer.regex();
        leaf(Kind.REGEX);
      }
    }
  }

  /** A variable, which may turn out to be an arrow function's parameter. */
  boolean variable(int context) {
    int start = lexer.start;
    addWord(Kind.IDENTIFIER);
    lexer.next();
    if (!at(Token.ARROW)) {
      return true;
    }
    parser.functions.arrow(0, mark() - 1, start, context);
    return false;
  }

  private void prefixed(Operator operator) {
    int mark = mark();
    int start = lexer.start;
    lexer.next();
    parser.expressions.unary();
    close(Kind.UNARY, operator.bits(), mark, start);
  }

  /** Outside async functions {@code await} is a variable in scripts, so what follows decides. */
  private boolean awaitOperand(int context) {
    if ((parser.functionFlags & Flag.ASYNC.bit()) == 0 && !lexer.module) {
      int following = lexer.peekOnLine();
      if (Token.onlyStartsExpression(following) && following != Token.OF) {
        lexer.module = !parser.inFunction;
      } else if (parser.inFunction || !startsAwaitedGroup(following)) {
        parser.tookAwaitForVariable |= !parser.inFunction;
        return variable(context);
      }
    }
    parser.awaitsAtTopLevel |= !parser.inFunction;
    prefixed(Operator.AWAIT);
    return true;
  }

  private boolean startsAwaitedGroup(int following) {
    return following == Token.OPEN_BRACKET
        || (following == Token.OPEN_PAREN && lexer.at(lexer.end + 1) != ')');
  }

  private boolean yieldOperand(int context) {
    int mark = mark();
    int start = lexer.start;
    lexer.next();
    int flags = !lexer.newlineBefore && eat(Token.STAR) ? Flag.STAR.bit() : 0;
    boolean bare =
        switch (lexer.token) {
          case Token.CLOSE_PAREN, Token.CLOSE_BRACKET, Token.COMMA, Token.COLON, Token.IN -> true;
          default -> flags == 0 && atStatementEnd();
        };
    if (bare) {
      empty();
    } else {
      parser.expressions.assignment(context);
    }
    close(Kind.UNARY, Operator.YIELD.bits() | flags, mark, start);
    return false;
  }

  private boolean angleBracket(int context) {
    int start = lexer.start;
    if (typed && parser.types().skipArrowParameters()) {
      return parser.functions.groupOrArrow(start, context);
    }
    if (parser.dialect == Dialect.TS) {
      parser.types().arguments();
      parser.expressions.unary();
    } else {
      parser.jsx().element();
    }
    return true;
  }

  private void construction() {
    int mark = mark();
    int start = lexer.start;
    lexer.next();
    if (eat(Token.DOT)) {
      check(eatWord("target"));
      close(Kind.NEW_TARGET, mark, start);
      return;
    }
    parser.expressions.leftHandSide(Expressions.NO_CALL);
    if (at(Token.OPEN_PAREN)) {
      parser.expressions.arguments();
    }
    close(Kind.NEW, mark, start);
  }

  void template() {
    int mark = mark();
    int start = lexer.start;
    while (lexer.templatePiece()) {
      leaf(Kind.STRING);
      parser.expressions.expression();
      check(at(Token.CLOSE_BRACE));
    }
    leaf(Kind.STRING);
    if (mark() > mark + 1) {
      close(Kind.TEMPLATE, mark, start);
    }
  }

  private void dataLiteral() {
    int mark = mark();
    arrayOrObject();
    if (!at(Token.ASSIGN)) {
      parser.abridger.offerWhole(mark);
    }
  }

  /** What a declaration binds. Destructuring is read as the literal that it looks like. */
  void pattern() {
    if (at(Token.OPEN_BRACKET) || at(Token.OPEN_BRACE)) {
      arrayOrObject();
    } else {
      identifier();
    }
  }

  private void arrayOrObject() {
    int mark = mark();
    int start = lexer.start;
    boolean array = at(Token.OPEN_BRACKET);
    int closer = array ? Token.CLOSE_BRACKET : Token.CLOSE_BRACE;
    boolean abridged = false;
    lexer.next();
    while (!at(closer)) {
      int item = mark();
      if (array && at(Token.COMMA)) {
        empty();
      } else if (array || at(Token.ELLIPSIS)) {
        parser.expressions.element();
      } else {
        parser.members.property();
      }
      abridged |= parser.abridger.offerItem(item);
      separator(closer);
    }
    if (abridged) {
      // A spread of something unknown stands for what was dropped.
      empty();
      close(Kind.SPREAD, mark() - 1, lexer.previousEnd);
    }
    lexer.next();
    close(array ? Kind.ARRAY : Kind.OBJECT, mark, start);
  }
}
