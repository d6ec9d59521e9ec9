package dev.nodetrace.analyzer.internal.syntax;

/** Classes, and the members that they share with object literals. */
final class Members extends Grammar {
  Members(Parser parser) {
    super(parser);
  }

  /** A property of an object literal or pattern. */
  void property() {
    int mark = mark();
    int start = lexer.start;
    int flags = methodPrefix();
    boolean variable = Token.isIdentifier(lexer.token);
    key();
    if (flags == 0 && eat(Token.COLON)) {
      parser.expressions.assignment(0);
      close(Kind.PROPERTY, mark, start);
    } else if (flags != 0 || atSignature()) {
      method(flags, mark, start);
    } else {
      check(variable);
      repeatName(Kind.IDENTIFIER);
      parser.functions.defaultValue(mark + 1, start);
      close(Kind.PROPERTY, Flag.SHORTHAND.bit(), mark, start);
    }
  }

  private boolean atSignature() {
    return at(Token.OPEN_PAREN) || (typed && at(Token.LESS));
  }

  /** Takes {@code get}, {@code set}, {@code async} and {@code *}, unless the word is the key. */
  private int methodPrefix() {
    int flags = 0;
    if ((at(Token.GET) || at(Token.SET)) && Token.startsKey(lexer.peek())) {
      flags = at(Token.GET) ? Flag.GETTER.bit() : Flag.SETTER.bit();
      lexer.next();
    } else if (at(Token.ASYNC) && startsMember(lexer.peekOnLine())) {
      flags = Flag.ASYNC.bit();
      lexer.next();
    }
    return eat(Token.STAR) ? flags | Flag.STAR.bit() : flags;
  }

  private static boolean startsMember(int token) {
    return token == Token.STAR || Token.startsKey(token);
  }

  void key() {
    if (at(Token.OPEN_BRACKET)) {
      int mark = mark();
      int start = lexer.start;
      lexer.next();
      parser.expressions.assignment(0);
      expect(Token.CLOSE_BRACKET);
      close(Kind.COMPUTED_KEY, mark, start);
    } else {
      name();
    }
  }

  private void method(int flags, int mark, int start) {
    int ofFunction = flags & (Flag.ASYNC.bit() | Flag.STAR.bit());
    int function = mark();
    empty();
    if (parser.functions.signatureAndBody(ofFunction, function, lexer.previousEnd)) {
      close(Kind.PROPERTY, (flags & ~ofFunction) | Flag.METHOD.bit(), mark, start);
    } else {
      parser.truncate(mark);
    }
  }

  void decorators() {
    while (eat(Token.AT)) {
      parser.expressions.leftHandSide(Expressions.NO_INDEX);
    }
  }

  /** A class, some of whose decorators may already stand after {@code mark}. */
  void classDefinition(int flags, int mark, int start) {
    decorators();
    int afterDecorators = mark();
    eatWord("abstract");
    expect(Token.CLASS);
    if (Token.isIdentifier(lexer.token) && !(typed && lexer.isWord("implements"))) {
      identifier();
    } else {
      empty();
    }
    typeParameters();
    if (eat(Token.EXTENDS)) {
      parser.expressions.leftHandSide(0);
    } else {
      empty();
    }
    if (typed) {
      parser.typeScript().skipRestOfHeritage();
    }
    parser.rotate(mark, afterDecorators, mark());
    expect(Token.OPEN_BRACE);
    while (!eat(Token.CLOSE_BRACE)) {
      if (!eat(Token.SEMICOLON)) {
        int member = mark();
        decorators();
        classMember();
        parser.abridger.offerItem(member);
      }
    }
    close(Kind.CLASS, flags, mark, start);
  }

  private void classMember() {
    int mark = mark();
    int start = lexer.start;
    int flags = 0;
    boolean typeOnly = false;
    while (true) {
      if (at(Token.STATIC) && flags == 0) {
        int following = lexer.peek();
        if (following == Token.OPEN_BRACE) {
          lexer.next();
          parser.statements.block(Flag.STATIC.bit() | Flag.KEEPS_VARS.bit());
          return;
        } else if (!startsMember(following)) {
          break;
        }
        flags = Flag.STATIC.bit();
      } else if (atModifier() && startsMember(lexer.peekOnLine())) {
        typeOnly |= lexer.isWord("declare") || lexer.isWord("abstract");
      } else {
        break;
      }
      lexer.next();
    }
    if (typed && parser.typeScript().skipIndexSignature()) {
      return;
    }
    flags |= methodPrefix();
    key();
    if (typed && !eat(Token.QUESTION)) {
      eat(Token.BANG);
    }
    if (atSignature()) {
      method(flags, mark, start);
    } else {
      field(flags, mark, start);
    }
    if (typeOnly) {
      parser.truncate(mark);
    }
  }

  private boolean atModifier() {
    return lexer.isWord("accessor") || (typed && parser.typeScript().atModifier());
  }

  private void field(int flags, int mark, int start) {
    annotation();
    if (eat(Token.ASSIGN)) {
      parser.functions.initialiser();
    } else {
      empty();
    }
    close(Kind.PROPERTY, flags, mark, start);
    semicolon();
  }
}
