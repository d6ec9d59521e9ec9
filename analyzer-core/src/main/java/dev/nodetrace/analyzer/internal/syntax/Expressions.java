package dev.nodetrace.analyzer.internal.syntax;

/** Operators, by precedence climbing, and the calls and accesses that follow an operand. */
final class Expressions extends Grammar {
  /** Context: in the head of a {@code for}, where {@code in} is no operator. */
  static final int NO_IN = 1;

  /** Context: between {@code ?} and {@code :}, where a colon may not start a return type. */
  static final int CONSEQUENT = 2;

  /** Context: after an operator, where no arrow function can start. */
  static final int OPERAND = 4;

  /** Context: after {@code new}, where the first arguments end the callee. */
  static final int NO_CALL = 8;

  /** Context: in a class member's decorator, where a bracket starts the member's key. */
  static final int NO_INDEX = 16;

  private static final int RELATIONAL = 8;
  private static final int EXPONENT = 12;

  Expressions(Parser parser) {
    super(parser);
  }

  void expression() {
    expression(0);
  }

  void expression(int context) {
    int mark = mark();
    int start = lexer.start;
    assignment(context);
    if (at(Token.COMMA)) {
      while (eat(Token.COMMA)) {
        int item = mark();
        assignment(context);
        if (at(Token.COMMA)) {
          parser.abridger.offerItem(item);
        }
      }
      close(Kind.SEQUENCE, mark, start);
    }
  }

  void assignment(int context) {
    int mark = mark();
    int start = lexer.start;
    binary(0, context);
    if (lexer.token >= Token.QUESTION && lexer.token <= Token.COMPOUND_ASSIGN) {
      assignmentChain(mark, start, context);
    }
  }

  /** The rest of {@code a = b = c} and {@code a ? b : c ? d : e}, which generators make long. */
  private void assignmentChain(int firstMark, int firstStart, int context) {
    int base = parser.pending.size();
    int mark = firstMark;
    int start = firstStart;
    while (true) {
      if (at(Token.ASSIGN) || at(Token.COMPOUND_ASSIGN)) {
        Operator operator = at(Token.ASSIGN) ? Operator.ASSIGN : operatorOf(lexer.compound);
        postpone(Kind.ASSIGN, operator.bits(), mark, start);
        lexer.next();
      } else if (at(Token.QUESTION) && !(typed && marksOptionalParameter())) {
        postpone(Kind.CONDITIONAL, 0, mark, start);
        lexer.next();
        parser.enter();
        assignment(CONSEQUENT);
        parser.leave();
        expect(Token.COLON);
      } else {
        closePending(base);
        return;
      }
      mark = mark();
      start = lexer.start;
      binary(0, context);
    }
  }

  private boolean marksOptionalParameter() {
    int following = lexer.peek();
    return following == Token.COLON || following == Token.COMMA || following == Token.CLOSE_PAREN;
  }

  /** An operand of a prefix operator. */
  void unary() {
    binary(EXPONENT, OPERAND);
  }

  /** An operand with the operators that bind tighter than {@code floor}. */
  private void binary(int floor, int context) {
    int mark = mark();
    int start = lexer.start;
    parser.enter();
    if (parser.operands.operand(context) && lexer.token > Token.COLON) {
      suffixes(mark, start, 0);
      if (lexer.token >= Token.NULLISH) {
        operators(mark, start, floor, context);
      }
    }
    parser.leave();
  }

  private void operators(int mark, int start, int floor, int context) {
    while (lexer.token >= Token.NULLISH) {
      int token = lexer.token;
      int precedence = precedenceOf(token);
      if (precedence > floor && !(token == Token.IN && (context & NO_IN) != 0)) {
        lexer.next();
        binary(token == Token.POWER ? precedence - 1 : precedence, context | OPERAND);
        close(Kind.BINARY, operatorOf(token).bits(), mark, start);
      } else if (typed && floor < RELATIONAL && atCast()) {
        lexer.next();
        parser.types().type();
      } else {
        return;
      }
    }
  }

  private boolean atCast() {
    return !lexer.newlineBefore && (lexer.isWord("as") || lexer.isWord("satisfies"));
  }

  private static int precedenceOf(int token) {
    return switch (token) {
      case Token.NULLISH -> 1;
      case Token.OR -> 2;
      case Token.AND -> 3;
      case Token.BAR -> 4;
      case Token.CARET -> 5;
      case Token.AMPERSAND -> 6;
      case Token.EQUAL, Token.NOT_EQUAL, Token.STRICT_EQUAL, Token.STRICT_NOT_EQUAL -> 7;
      case Token.LESS, Token.GREATER, Token.COMPARE, Token.IN, Token.INSTANCEOF -> RELATIONAL;
      case Token.SHIFT -> 9;
      case Token.PLUS, Token.MINUS -> 10;
      case Token.STAR, Token.SLASH, Token.PERCENT -> 11;
      case Token.POWER -> EXPONENT;
      default -> 0;
    };
  }

  private static Operator operatorOf(int token) {
    return switch (token) {
      case Token.NULLISH -> Operator.NULLISH;
      case Token.OR -> Operator.OR;
      case Token.AND -> Operator.AND;
      case Token.EQUAL -> Operator.EQUAL;
      case Token.NOT_EQUAL -> Operator.NOT_EQUAL;
      case Token.STRICT_EQUAL -> Operator.STRICT_EQUAL;
      case Token.STRICT_NOT_EQUAL -> Operator.STRICT_NOT_EQUAL;
      case Token.PLUS -> Operator.ADD;
      case Token.MINUS -> Operator.SUBTRACT;
      default -> Operator.OTHER;
    };
  }

  /** An operand with its accesses and calls, but no operator. */
  void leftHandSide(int context) {
    int mark = mark();
    int start = lexer.start;
    parser.enter();
    if (parser.operands.operand(OPERAND)) {
      suffixes(mark, start, context);
    }
    parser.leave();
  }

  private void suffixes(int mark, int start, int context) {
    while (lexer.token > Token.COLON) {
      switch (lexer.token) {
        case Token.DOT -> {
          lexer.next();
          member(0, mark, start);
        }
        case Token.OPEN_PAREN -> {
          if ((context & NO_CALL) != 0) {
            return;
          }
          arguments();
          close(Kind.CALL, mark, start);
        }
        case Token.OPEN_BRACKET -> {
          if ((context & NO_INDEX) != 0) {
            return;
          }
          index(0, mark, start);
        }
        case Token.QUESTION_DOT -> optional(mark, start);
        case Token.BACKTICK -> {
          parser.operands.template();
          close(Kind.TAGGED_TEMPLATE, mark, start);
        }
        case Token.UPDATE -> {
          if (!lexer.newlineBefore) {
            lexer.next();
            close(Kind.UNARY, Operator.UPDATE.bits(), mark, start);
          }
          return;
        }
        default -> {
          if (!typed || !parser.types().skipSuffix()) {
            return;
          }
        }
      }
    }
  }

  private void member(int flags, int mark, int start) {
    check(Token.isName(lexer.token) || at(Token.PRIVATE_NAME));
    addWord(Kind.NAME);
    lexer.next();
    close(Kind.MEMBER, flags, mark, start);
  }

  private void index(int flags, int mark, int start) {
    lexer.next();
    expression();
    expect(Token.CLOSE_BRACKET);
    close(Kind.INDEX, flags, mark, start);
  }

  private void optional(int mark, int start) {
    lexer.next();
    if (typed && lexer.startsWith('<')) {
      parser.types().arguments();
    }
    if (at(Token.OPEN_PAREN)) {
      arguments();
      close(Kind.CALL, Flag.OPTIONAL.bit(), mark, start);
    } else if (at(Token.OPEN_BRACKET)) {
      index(Flag.OPTIONAL.bit(), mark, start);
    } else {
      member(Flag.OPTIONAL.bit(), mark, start);
    }
  }

  void arguments() {
    expect(Token.OPEN_PAREN);
    while (!eat(Token.CLOSE_PAREN)) {
      element();
      separator(Token.CLOSE_PAREN);
    }
  }

  /** An expression or a spread. */
  void element() {
    if (at(Token.ELLIPSIS)) {
      int mark = mark();
      int start = lexer.start;
      lexer.next();
      assignment(0);
      close(Kind.SPREAD, mark, start);
    } else {
      assignment(0);
    }
  }
}
