package dev.nodetrace.analyzer.internal.syntax;

/** JSX, of which only component names and embedded expressions are kept. */
final class Jsx extends Grammar {
  Jsx(Parser parser) {
    super(parser);
  }

  void element() {
    elementUpToCloser();
    lexer.resumeAt(lexer.start + 1);
  }

  /** Stops on the last {@code >}, since what follows may be text rather than a token. */
  private void elementUpToCloser() {
    parser.enter();
    int mark = mark();
    int start = lexer.start;
    lexer.resumeAt(start + 1);
    if (!lexer.startsWith('>')) {
      tagName();
      if (typed && lexer.startsWith('<')) {
        parser.types().arguments();
      }
      while (!lexer.startsWith('>') && !lexer.startsWith('/')) {
        attribute();
      }
    }
    if (!eat(Token.SLASH)) {
      children(start);
    }
    check(lexer.startsWith('>'));
    nodes.add(Kind.JSX.code(), mark, start, lexer.start + 1);
    parser.leave();
  }

  private void tagName() {
    int mark = mark();
    int start = lexer.start;
    check(Token.isName(lexer.token));
    int initial = lexer.at(start);
    int following = lexer.at(lexer.end);
    boolean builtIn = (initial >= 'a' && initial <= 'z') || following == '-' || following == ':';
    if (builtIn && following != '.') {
      skipName();
      return;
    }
    if (at(Token.THIS)) {
      leaf(Kind.THIS);
    } else {
      identifier();
    }
    while (eat(Token.DOT)) {
      name();
      close(Kind.MEMBER, mark, start);
    }
  }

  /** A name with its dashes and its namespace. */
  private void skipName() {
    do {
      check(Token.isName(lexer.token));
      int i = lexer.end;
      while (lexer.at(i) == '-' || Characters.NAME_PART[lexer.at(i) & 0xFF]) {
        i++;
      }
      lexer.resumeAt(i);
    } while (eat(Token.COLON));
  }

  private void attribute() {
    if (!at(Token.OPEN_BRACE)) {
      skipName();
      if (!at(Token.ASSIGN) || skipQuotedValue()) {
        return;
      }
      lexer.next();
    }
    if (at(Token.LESS)) {
      element();
    } else {
      containerUpToCloser();
      lexer.next();
    }
  }

  /** Such a value has no escapes and may span lines, so the lexer must not see it. */
  private boolean skipQuotedValue() {
    byte[] source = lexer.source;
    int open = lexer.nextStart();
    int quote = lexer.at(open);
    if (quote != '"' && quote != '\'') {
      return false;
    }
    for (int i = open + 1; i < source.length; i++) {
      if (source[i] == quote) {
        lexer.resumeAt(i + 1);
        return true;
      }
    }
    throw lexer.failure(open, "Unterminated string");
  }

  private void containerUpToCloser() {
    expect(Token.OPEN_BRACE);
    if (!at(Token.CLOSE_BRACE)) {
      eat(Token.ELLIPSIS);
      parser.expressions.expression();
      check(at(Token.CLOSE_BRACE));
    }
  }

  /** From the opening tag's {@code >} to the closing tag's. */
  private void children(int elementStart) {
    byte[] source = lexer.source;
    while (true) {
      int i = lexer.start + 1;
      while (i < source.length && source[i] != '{' && source[i] != '<') {
        i++;
      }
      if (i >= source.length) {
        throw lexer.failure(elementStart, "Unterminated JSX element");
      }
      lexer.resumeAt(i);
      if (at(Token.OPEN_BRACE)) {
        containerUpToCloser();
      } else if (at(Token.LESS) && lexer.peek() == Token.SLASH) {
        lexer.next();
        lexer.next();
        while (!lexer.startsWith('>')) {
          skipName();
          eat(Token.DOT);
        }
        return;
      } else {
        check(at(Token.LESS));
        elementUpToCloser();
      }
    }
  }
}
