package dev.nodetrace.analyzer.internal.syntax;

/** Statements and declarations. */
final class Statements extends Grammar {
  Statements(Parser parser) {
    super(parser);
  }

  /** Adds one node, or none for a declaration of types. */
  void statement() {
    parser.enter();
    int mark = mark();
    int start = lexer.start;
    switch (lexer.token) {
      case Token.OPEN_BRACE -> block(0);
      case Token.SEMICOLON -> leaf(Kind.EMPTY);
      case Token.IF -> ifChain();
      case Token.RETURN, Token.THROW -> exit(mark, start);
      case Token.FOR -> forLoop(mark, start);
      case Token.WHILE, Token.WITH -> {
        Kind kind = at(Token.WHILE) ? Kind.LOOP : Kind.BLOCK;
        lexer.next();
        condition();
        body();
        close(kind, mark, start);
      }
      case Token.DO -> {
        lexer.next();
        body();
        expect(Token.WHILE);
        condition();
        eat(Token.SEMICOLON);
        close(Kind.LOOP, mark, start);
      }
      case Token.SWITCH -> switchStatement(mark, start);
      case Token.TRY -> tryStatement(mark, start);
      case Token.BREAK, Token.CONTINUE -> {
        lexer.next();
        if (!lexer.newlineBefore && Token.isIdentifier(lexer.token)) {
          lexer.next();
        }
        semicolon();
        close(Kind.JUMP, mark, start);
      }
      case Token.DEBUGGER -> {
        leaf(Kind.EMPTY);
        semicolon();
      }
      case Token.EXPORT -> parser.modules.export(mark, start);
      case Token.IMPORT -> {
        if (parser.modules.atImportDeclaration()) {
          parser.modules.importDeclaration();
        } else {
          expressionOrLabel(mark);
        }
      }
      case Token.AT -> {
        parser.members.decorators();
        if (at(Token.EXPORT)) {
          parser.modules.export(mark, start);
        } else {
          parser.members.classDefinition(Flag.DECLARATION.bit(), mark, start);
        }
      }
      default -> {
        if (!declaration(mark, start)) {
          expressionOrLabel(mark);
        }
      }
    }
    parser.leave();
  }

  /** Reads a declaration if one starts here. A class's decorators may follow {@code mark}. */
  boolean declaration(int mark, int start) {
    if (at(Token.IDENTIFIER) || at(Token.ENUM)) {
      return typed && parser.typeScript().declaration(mark, start);
    } else if (at(Token.FUNCTION)) {
      parser.functions.function(Flag.DECLARATION.bit(), start);
    } else if (at(Token.CLASS) || at(Token.AT)) {
      parser.members.classDefinition(Flag.DECLARATION.bit(), mark, start);
    } else if (at(Token.ASYNC) && lexer.peekOnLine() == Token.FUNCTION) {
      lexer.next();
      parser.functions.function(Flag.DECLARATION.bit() | Flag.ASYNC.bit(), start);
    } else if (typed && at(Token.CONST) && lexer.peek() == Token.ENUM) {
      lexer.next();
      return parser.typeScript().declaration(mark, start);
    } else if (atVariables()) {
      variables(0);
      semicolon();
    } else {
      return false;
    }
    return true;
  }

  private boolean atVariables() {
    return switch (lexer.token) {
      case Token.VAR, Token.CONST -> true;
      case Token.LET -> {
        int following = lexer.peek();
        yield Token.isIdentifier(following)
            || following == Token.OPEN_BRACKET
            || following == Token.OPEN_BRACE;
      }
      case Token.USING -> {
        int name = lexer.peekOnLine();
        yield Token.isIdentifier(name) && name != Token.OF;
      }
      case Token.AWAIT -> {
        int before = lexer.previousEnd;
        boolean declares =
            lexer.peekOnLine() == Token.USING
                && eat(Token.AWAIT)
                && Token.isIdentifier(lexer.peekOnLine());
        lexer.resumeAt(before);
        yield declares;
      }
      default -> false;
    };
  }

  private void variables(int context) {
    int mark = mark();
    int start = lexer.start;
    eatAwait();
    int flags = at(Token.VAR) ? Flag.VAR.bit() : at(Token.LET) ? 0 : Flag.CONST.bit();
    lexer.next();
    do {
      int declarator = mark();
      int declaratorStart = lexer.start;
      parser.operands.pattern();
      if (typed && !lexer.newlineBefore) {
        eat(Token.BANG);
      }
      annotation();
      if (eat(Token.ASSIGN)) {
        parser.expressions.assignment(context);
      } else {
        empty();
      }
      close(Kind.DECLARATOR, declarator, declaratorStart);
      if (declarator > mark) {
        parser.abridger.offerItem(declarator);
      }
    } while (eat(Token.COMMA));
    close(Kind.VARIABLES, flags, mark, start);
  }

  private void eatAwait() {
    if (eat(Token.AWAIT) && !parser.inFunction) {
      lexer.module = true;
      parser.awaitsAtTopLevel = true;
    }
  }

  private void expressionOrLabel(int mark) {
    parser.expressions.expression();
    if (at(Token.COLON) && mark() == mark + 1 && nodes.kind(mark) == Kind.IDENTIFIER) {
      parser.truncate(mark);
      lexer.next();
      statement();
    } else {
      semicolon();
    }
  }

  void block(int flags) {
    int mark = mark();
    int start = lexer.start;
    expect(Token.OPEN_BRACE);
    while (!eat(Token.CLOSE_BRACE)) {
      listedStatement();
    }
    close(Kind.BLOCK, flags, mark, start);
  }

  void listedStatement() {
    int mark = mark();
    statement();
    parser.abridger.offerItem(mark);
  }

  /** A statement in a place that needs exactly one node. */
  private void body() {
    int mark = mark();
    statement();
    if (mark() == mark) {
      empty();
    }
  }

  private void condition() {
    expect(Token.OPEN_PAREN);
    parser.expressions.expression();
    expect(Token.CLOSE_PAREN);
  }

  private void ifChain() {
    int base = parser.pending.size();
    boolean hasElse;
    do {
      postpone(Kind.IF, 0, mark(), lexer.start);
      lexer.next();
      condition();
      body();
      hasElse = eat(Token.ELSE);
    } while (hasElse && at(Token.IF));
    if (hasElse) {
      body();
    } else {
      empty();
    }
    closePending(base);
  }

  private void exit(int mark, int start) {
    Kind kind = at(Token.RETURN) ? Kind.RETURN : Kind.THROW;
    lexer.next();
    if (kind == Kind.RETURN && atStatementEnd()) {
      empty();
    } else {
      parser.expressions.expression();
    }
    semicolon();
    close(kind, mark, start);
  }

  private void forLoop(int mark, int start) {
    lexer.next();
    eatAwait();
    expect(Token.OPEN_PAREN);
    if (at(Token.SEMICOLON)) {
      empty();
    } else if (atVariables()) {
      variables(Expressions.NO_IN);
    } else {
      parser.expressions.expression(Expressions.NO_IN);
    }
    Kind kind = eat(Token.IN) ? Kind.FOR_IN : eat(Token.OF) ? Kind.FOR_OF : Kind.LOOP;
    if (kind == Kind.LOOP) {
      expect(Token.SEMICOLON);
      optionalExpression(Token.SEMICOLON);
    }
    optionalExpression(Token.CLOSE_PAREN);
    body();
    close(kind, mark, start);
  }

  private void optionalExpression(int closer) {
    if (at(closer)) {
      empty();
    } else {
      parser.expressions.expression();
    }
    expect(closer);
  }

  private void switchStatement(int mark, int start) {
    lexer.next();
    condition();
    expect(Token.OPEN_BRACE);
    while (!eat(Token.CLOSE_BRACE)) {
      int clause = mark();
      int clauseStart = lexer.start;
      if (eat(Token.DEFAULT)) {
        empty();
      } else {
        expect(Token.CASE);
        parser.expressions.expression(Expressions.CONSEQUENT);
      }
      expect(Token.COLON);
      while (!at(Token.CASE) && !at(Token.DEFAULT) && !at(Token.CLOSE_BRACE)) {
        listedStatement();
      }
      close(Kind.CASE, clause, clauseStart);
      parser.abridger.offerItem(clause);
    }
    close(Kind.SWITCH, mark, start);
  }

  private void tryStatement(int mark, int start) {
    lexer.next();
    block(0);
    int clause = mark();
    int clauseStart = lexer.start;
    if (eat(Token.CATCH)) {
      if (eat(Token.OPEN_PAREN)) {
        parser.operands.pattern();
        annotation();
        expect(Token.CLOSE_PAREN);
      } else {
        empty();
      }
      block(0);
      close(Kind.CATCH, clause, clauseStart);
    } else {
      empty();
    }
    if (eat(Token.FINALLY)) {
      block(0);
    } else {
      empty();
    }
    close(Kind.TRY, mark, start);
  }
}
