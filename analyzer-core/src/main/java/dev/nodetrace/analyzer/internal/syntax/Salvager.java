package dev.nodetrace.analyzer.internal.syntax;

/**
 * After a syntax error, looks through the remaining tokens for imports, re-exports and literal
 * {@code require} calls, so that one unreadable construct does not hide a file's dependencies.
 * Without a grammar it must guess where regular expressions start.
 */
final class Salvager extends Grammar {
  /** For each open template substitution, the number of braces that were open around it. */
  private final IntList substitutions = new IntList();

  private int braces;
  private int previous = Token.SEMICOLON;

  /** How many more bytes may be read again after a token that does not end. */
  private long rereadAllowance;

  Salvager(Parser parser) {
    super(parser);
    rereadAllowance = 8L * lexer.source.length;
  }

  /** Adds what it finds from {@code offset} on, and closes the PROGRAM. */
  void salvageFrom(int offset) {
    int from = offset;
    while (from < lexer.source.length) {
      try {
        lexer.resumeAt(from);
        while (!at(Token.END)) {
          step();
        }
        break;
      } catch (ParseFailure failure) {
        rereadAllowance -= lexer.end - failure.offset;
        from = Math.max(from + 1, rereadAllowance > 0 ? failure.offset + 1 : lexer.end);
      }
    }
    nodes.liftLimit();
    nodes.add(Kind.PROGRAM.code(), 0, 0, lexer.source.length);
  }

  private void step() {
    int token = lexer.token;
    boolean wanted = token == Token.IMPORT || token == Token.EXPORT || lexer.isWord("require");
    if (wanted && previous != Token.DOT && previous != Token.QUESTION_DOT && dependency()) {
      previous = Token.CLOSE_PAREN;
      return;
    }
    boolean resumesTemplate =
        token == Token.CLOSE_BRACE && substitutions.size() > 0 && substitutions.last() == braces;
    if (token == Token.BACKTICK || resumesTemplate) {
      if (resumesTemplate) {
        substitutions.pop();
      }
      token = lexer.templatePiece() ? Token.OPEN_PAREN : Token.STRING;
      if (token == Token.OPEN_PAREN) {
        substitutions.add(braces);
      }
    } else if (token == Token.OPEN_BRACE || token == Token.CLOSE_BRACE) {
      braces += token == Token.OPEN_BRACE ? 1 : -1;
    } else if (lexer.startsWith('/') && expectsOperand()) {
      lexer.regex();
      token = Token.STRING;
    }
    previous = token;
    lexer.next();
  }

  private boolean expectsOperand() {
    return switch (previous) {
      case Token.STRING, Token.NUMBER, Token.BIGINT, Token.THIS, Token.UPDATE -> false;
      case Token.CLOSE_PAREN, Token.CLOSE_BRACKET, Token.CLOSE_BRACE, Token.LESS -> false;
      default -> !Token.isIdentifier(previous);
    };
  }

  /** Adds the dependency that starts here, or stays in place and returns false. */
  private boolean dependency() {
    int mark = mark();
    int start = lexer.start;
    try {
      if (eat(Token.EXPORT)) {
        check(parser.modules.atExportList());
        parser.modules.exportList(start);
      } else if (at(Token.IMPORT) && parser.modules.atImportDeclaration()) {
        parser.modules.importDeclaration();
      } else {
        literalCall(mark, start);
      }
      return true;
    } catch (ParseFailure | StackOverflowError failure) {
      parser.truncate(mark);
      parser.resetDepth();
      rereadAllowance -= lexer.end - start;
      // Past the allowance, the token that follows the keyword is not read again.
      lexer.resumeAt(rereadAllowance > 0 ? start : Math.max(start + 1, lexer.previousEnd));
      return rereadAllowance <= 0;
    }
  }

  private void literalCall(int mark, int start) {
    Kind kind = eat(Token.IMPORT) ? Kind.DYNAMIC_IMPORT : Kind.CALL;
    if (kind == Kind.CALL) {
      identifier();
      if (eat(Token.DOT)) {
        check(lexer.isWord("resolve"));
        name();
        close(Kind.MEMBER, mark, start);
      }
    }
    expect(Token.OPEN_PAREN);
    check(at(Token.STRING) || (at(Token.BACKTICK) && !lexer.templatePiece()));
    leaf(Kind.STRING);
    check(at(Token.CLOSE_PAREN) || at(Token.COMMA));
    nodes.add(kind.code(), mark, start, lexer.end);
  }
}
