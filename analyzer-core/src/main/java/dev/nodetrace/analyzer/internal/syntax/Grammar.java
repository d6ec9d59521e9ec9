package dev.nodetrace.analyzer.internal.syntax;

/**
 * What every part of the grammar needs. A rule starts at the current token, adds its children, and
 * then closes its own node around all that was added since its mark.
 */
abstract class Grammar {
  final Parser parser;
  final Lexer lexer;
  final NodeStore nodes;

  /** Whether the source is TypeScript. */
  final boolean typed;

  Grammar(Parser parser) {
    this.parser = parser;
    this.lexer = parser.lexer;
    this.nodes = parser.nodes;
    this.typed = parser.dialect != Dialect.JS;
  }

  final boolean at(int token) {
    return lexer.token == token;
  }

  final boolean eat(int token) {
    if (lexer.token != token) {
      return false;
    }
    lexer.next();
    return true;
  }

  final boolean eatWord(String word) {
    return lexer.isWord(word) && eat(Token.IDENTIFIER);
  }

  final void expect(int token) {
    check(lexer.token == token);
    lexer.next();
  }

  final void check(boolean tokenFits) {
    if (!tokenFits) {
      throw lexer.unexpected();
    }
  }

  /** After an item of a list: takes the comma, which the last item may lack. */
  final void separator(int closer) {
    if (lexer.token != closer) {
      expect(Token.COMMA);
    }
  }

  final boolean atStatementEnd() {
    return at(Token.SEMICOLON) || lexer.newlineBefore || at(Token.CLOSE_BRACE) || at(Token.END);
  }

  final void semicolon() {
    if (!eat(Token.SEMICOLON)) {
      check(atStatementEnd());
    }
  }

  final int mark() {
    return nodes.size();
  }

  final void close(Kind kind, int mark, int start) {
    nodes.add(kind.code(), mark, start, lexer.previousEnd);
  }

  /** Closes a node with the bits of an operator or of flags. */
  final void close(Kind kind, int bits, int mark, int start) {
    nodes.add(kind.code() | bits, mark, start, lexer.previousEnd);
  }

  /** Puts off closing a node until {@link #closePending}. */
  final void postpone(Kind kind, int bits, int mark, int start) {
    parser.pending.add(start);
    parser.pending.add(mark);
    parser.pending.add(kind.code() | bits);
  }

  final void closePending(int base) {
    IntList pending = parser.pending;
    while (pending.size() > base) {
      nodes.add(pending.pop(), pending.pop(), pending.pop(), lexer.previousEnd);
    }
  }

  final void empty() {
    nodes.add(Kind.EMPTY.code(), nodes.size(), lexer.previousEnd, lexer.previousEnd);
  }

  /** Takes the current token as a node. */
  final void leaf(Kind kind) {
    nodes.add(kind.code(), nodes.size(), lexer.start, lexer.end);
    lexer.next();
  }

  /** Adds the current word as an IDENTIFIER or a NAME, and stays on it. */
  final void addWord(Kind kind) {
    int head = kind.code() | lexer.encoded | lexer.hash << NodeStore.HASH_SHIFT;
    nodes.add(head, nodes.size(), lexer.start, lexer.end);
  }

  /** Adds a NAME that is not written as a word. */
  final void addEncodedName(int start, int end) {
    int hash = Literals.name(lexer.source, start, end).hashCode();
    int head = Kind.NAME.code() | NodeStore.ENCODED | hash << NodeStore.HASH_SHIFT;
    nodes.add(head, nodes.size(), start, end);
  }

  /** Adds the last node, a name, once more as another kind: the second half of a shorthand. */
  final void repeatName(Kind kind) {
    int last = nodes.size() - 1;
    int head = (nodes.head(last) & ~NodeStore.KIND_MASK) | kind.code();
    nodes.add(head, last + 1, nodes.start(last), nodes.end(last));
  }

  final void identifier() {
    check(Token.isIdentifier(lexer.token));
    addWord(Kind.IDENTIFIER);
    lexer.next();
  }

  /** A word, a private name, a string or a number, as a NAME. */
  final void name() {
    if (Token.isName(lexer.token) || at(Token.PRIVATE_NAME)) {
      addWord(Kind.NAME);
    } else {
      check(at(Token.STRING) || at(Token.NUMBER) || at(Token.BIGINT));
      addEncodedName(lexer.start, lexer.end);
    }
    lexer.next();
  }

  /** Skips {@code : Type}, if it is there. */
  final void annotation() {
    if (typed && eat(Token.COLON)) {
      parser.types().type();
    }
  }

  /** Skips {@code <T>} in a declaration, if it is there. */
  final void typeParameters() {
    if (typed && at(Token.LESS)) {
      parser.types().parameters();
    }
  }
}
