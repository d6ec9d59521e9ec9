package dev.nodetrace.analyzer.internal.syntax;

import static dev.nodetrace.analyzer.internal.syntax.Characters.NAME_PART;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;

/**
 * Reads one token at a time into its own fields. Only the grammar knows whether a slash opens a
 * regular expression or a brace resumes a template, so the parser asks for those to be read again.
 */
final class Lexer {
  /** By unsigned byte: the token that it is alone, IDENTIFIER if it starts a name, or else END. */
  private static final byte[] FIRST = new byte[256];

  static {
    for (int c = 0; c < 128; c++) {
      FIRST[c] = (byte) (NAME_PART[c] && !Characters.isDigit(c) ? Token.IDENTIFIER : Token.END);
    }
    FIRST['('] = Token.OPEN_PAREN;
    FIRST[')'] = Token.CLOSE_PAREN;
    FIRST['['] = Token.OPEN_BRACKET;
    FIRST[']'] = Token.CLOSE_BRACKET;
    FIRST['{'] = Token.OPEN_BRACE;
    FIRST['}'] = Token.CLOSE_BRACE;
    FIRST[','] = Token.COMMA;
    FIRST[';'] = Token.SEMICOLON;
    FIRST[':'] = Token.COLON;
    FIRST['`'] = Token.BACKTICK;
    FIRST['~'] = Token.TILDE;
    FIRST['@'] = Token.AT;
  }

  final byte[] source;

  int token;
  int start;
  int end;
  int previousEnd;
  boolean newlineBefore;

  /** For a name, the {@link String#hashCode} of its value. */
  int hash;

  /** For a name, {@link NodeStore#ENCODED} unless it is plain ASCII. */
  int encoded;

  /** For a {@link Token#COMPOUND_ASSIGN}, the token of its binary operator. */
  int compound;

  /** Whether syntax was seen that only an ES module can have. Modules lack HTML comments. */
  boolean module;

  /** After {@link #peek}, whether a line ends before the token it saw. */
  boolean newlineBeforePeeked;

  Lexer(byte[] source) {
    this.source = source;
  }

  /** Reads the first token, which may follow a byte order mark and a shebang. */
  void begin() {
    if ((at(0) == -1 && at(1) == -2) || (at(0) == -2 && at(1) == -1)) {
      throw failure(0, "The file is encoded as UTF-16, and Node reads only UTF-8");
    }
    end = at(0) == (byte) 0xEF && at(1) == (byte) 0xBB && at(2) == (byte) 0xBF ? 3 : 0;
    if (at(end) == '#' && at(end + 1) == '!') {
      end = lineEnd(end);
    }
    next();
  }

  /** Reads the token after {@code offset}, as if the previous one had ended there. */
  void resumeAt(int offset) {
    end = offset;
    next();
  }

  /** The token after the current one. */
  int peek() {
    int before = previousEnd;
    next();
    int peeked = token;
    newlineBeforePeeked = newlineBefore;
    resumeAt(before);
    return peeked;
  }

  /** The token after the current one, or {@link Token#END} if it is on another line. */
  int peekOnLine() {
    int peeked = peek();
    return newlineBeforePeeked ? Token.END : peeked;
  }

  /** Where the token after the current one starts, found without reading it. */
  int nextStart() {
    int i = end;
    while (i < source.length) {
      int after = source[i] == ' ' || source[i] == '\n' ? i + 1 : skipSpaceOrComment(source[i], i);
      if (after == i) {
        break;
      }
      i = after;
    }
    return i;
  }

  boolean isWord(String word) {
    return token == Token.IDENTIFIER && Characters.areAt(source, start, end, word);
  }

  void next() {
    byte[] s = source;
    int i = end;
    previousEnd = i;
    newlineBefore = false;
    for (; i < s.length; i++) {
      int c = s[i];
      if (c == ' ') {
        continue;
      }
      int first = FIRST[c & 0xFF];
      if (first == Token.IDENTIFIER) {
        name(s, i, c);
        return;
      } else if (first > Token.END) {
        start = i;
        end = i + 1;
        token = first;
        return;
      } else if (c == '\n') {
        newlineBefore = true;
      } else {
        int after = longTokenOrSpace(c, i);
        if (after == i) {
          return;
        }
        i = after - 1;
      }
    }
    start = s.length;
    end = s.length;
    token = Token.END;
  }

  private void name(byte[] s, int from, int initial) {
    int h = initial;
    int c = initial;
    int i = from + 1;
    for (; i < s.length && NAME_PART[(c = s[i]) & 0xFF]; i++) {
      h = 31 * h + c;
    }
    start = from;
    if (c < 0 || c == '\\') {
      unusualName(i);
    } else {
      end = i;
      hash = h;
      encoded = 0;
      token = Token.ofWord(s, from, i - from, h);
    }
  }

  /** Reads the token at {@code i} and returns {@code i}, or returns the end of what is no token. */
  private int longTokenOrSpace(int c, int i) {
    start = i;
    end = i + 1;
    if (c == '.') {
      dot();
    } else if (c == '"' || c == '\'') {
      string(c);
    } else if (c == '=') {
      token =
          take('=')
              ? equality(Token.EQUAL, Token.STRICT_EQUAL)
              : take('>') ? Token.ARROW : Token.ASSIGN;
    } else if (Characters.isDigit(c)) {
      number(i);
    } else if (c > ' ' && c != '/' && c != '<' && c != '-') {
      otherToken(c);
    } else {
      int after = skipSpaceOrComment(c, i);
      if (after == i) {
        otherToken(c);
      }
      return after;
    }
    return i;
  }

  private int equality(int loose, int strict) {
    return take('=') ? strict : loose;
  }

  /** The byte at {@code i}, or 0 past the end. */
  int at(int i) {
    return i < source.length ? source[i] : 0;
  }

  private boolean take(int c) {
    if (at(end) != c) {
      return false;
    }
    end++;
    return true;
  }

  private void dot() {
    int following = at(end);
    if (following == '.' && at(end + 1) == '.') {
      end += 2;
      token = Token.ELLIPSIS;
    } else if (Characters.isDigit(following)) {
      number(start);
    } else {
      token = Token.DOT;
    }
  }

  private int operator(int c) {
    return switch (c) {
      case '!' -> take('=') ? equality(Token.NOT_EQUAL, Token.STRICT_NOT_EQUAL) : Token.BANG;
      case '?' -> {
        if (take('?')) {
          yield orAssignment(Token.NULLISH);
        }
        yield !Characters.isDigit(at(end + 1)) && take('.') ? Token.QUESTION_DOT : Token.QUESTION;
      }
      case '<', '>' -> {
        if (!take(c)) {
          yield take('=') ? Token.COMPARE : c == '<' ? Token.LESS : Token.GREATER;
        }
        if (c == '>') {
          take(c);
        }
        yield orAssignment(Token.SHIFT);
      }
      case '+' -> take(c) ? Token.UPDATE : orAssignment(Token.PLUS);
      case '-' -> take(c) ? Token.UPDATE : orAssignment(Token.MINUS);
      case '*' -> orAssignment(take(c) ? Token.POWER : Token.STAR);
      case '&' -> orAssignment(take(c) ? Token.AND : Token.AMPERSAND);
      case '|' -> orAssignment(take(c) ? Token.OR : Token.BAR);
      case '^' -> orAssignment(Token.CARET);
      case '%' -> orAssignment(Token.PERCENT);
      default -> orAssignment(Token.SLASH);
    };
  }

  private int orAssignment(int binary) {
    if (!take('=')) {
      return binary;
    }
    compound = binary;
    return Token.COMPOUND_ASSIGN;
  }

  private void otherToken(int c) {
    if (c > ' ' && c != '#' && c != '\\' && c != 0x7F) {
      token = operator(c);
    } else if (c == '#') {
      unusualName(start + 1);
      token = Token.PRIVATE_NAME;
    } else if (c == '\\' || Characters.isWideNamePart(Characters.codePoint(source, start))) {
      unusualName(start);
    } else {
      throw unexpectedCharacter(start);
    }
  }

  /** Returns the offset after the space or comment at {@code i}, or {@code i} if there is none. */
  private int skipSpaceOrComment(int c, int i) {
    return switch (c) {
      case '/' -> at(i + 1) == '/' ? lineEnd(i + 2) : at(i + 1) == '*' ? blockCommentEnd(i) : i;
      case '\t', '\f', 0x0B -> i + 1;
      case '<' -> opensHtmlComment(i, "<!--") ? lineEnd(i) : i;
      case '-' ->
          (newlineBefore || previousEnd == 0) && opensHtmlComment(i, "-->") ? lineEnd(i) : i;
      default -> {
        boolean endsLine = c == '\r' || Characters.isWideLineEnd(source, i);
        newlineBefore |= endsLine;
        boolean space = endsLine || (c < 0 && Characters.isSpace(Characters.codePoint(source, i)));
        yield space ? i + Characters.width(source, i) : i;
      }
    };
  }

  private boolean opensHtmlComment(int i, String opener) {
    return !module
        && Characters.areAt(source, i, Math.min(i + opener.length(), source.length), opener);
  }

  private int lineEnd(int from) {
    byte[] s = source;
    for (int i = from; i < s.length; i++) {
      int c = s[i];
      if (c <= '\r' && (c == '\n' || c == '\r' || Characters.isWideLineEnd(s, i))) {
        return i;
      }
    }
    return s.length;
  }

  private int blockCommentEnd(int from) {
    byte[] s = source;
    for (int i = from + 2; (i = Characters.indexOf(s, i + 1, '/')) < s.length; ) {
      if (s[i - 1] == '*') {
        for (int k = from + 2; k < i && !newlineBefore; k++) {
          newlineBefore = s[k] == '\n' || s[k] == '\r' || Characters.isWideLineEnd(s, k);
        }
        return i + 1;
      }
    }
    end = s.length;
    throw failure(from, "Unterminated comment");
  }

  /** Finishes a name that may have escapes or characters beyond ASCII from {@code from} on. */
  private void unusualName(int from) {
    int i = from;
    while (i < source.length) {
      int c = source[i];
      if (NAME_PART[c & 0xFF]) {
        i++;
      } else if (c == '\\') {
        i = nameEscapeEnd(i);
      } else if (c < 0 && Characters.isWideNamePart(Characters.codePoint(source, i))) {
        i += Characters.width(source, i);
      } else {
        break;
      }
    }
    end = i;
    hash = Literals.name(source, start, i).hashCode();
    boolean plain = Literals.isPlain(source, start, i);
    encoded = plain ? 0 : NodeStore.ENCODED;
    token = plain ? Token.ofWord(source, start, i - start, hash) : Token.IDENTIFIER;
  }

  private int nameEscapeEnd(int backslash) {
    if (at(backslash + 1) != 'u') {
      throw unexpectedCharacter(backslash);
    }
    int i = backslash + 2;
    if (at(i) != '{') {
      return i;
    }
    do {
      i++;
    } while (Character.digit(at(i), 16) >= 0);
    if (at(i) != '}') {
      throw unexpectedCharacter(backslash);
    }
    return i + 1;
  }

  private void number(int from) {
    int i = from;
    int marker = at(i) == '0' ? at(i + 1) | 32 : 0;
    if (marker == 'x' || marker == 'o' || marker == 'b') {
      i += 2;
      while (at(i) == '_' || Character.digit(at(i), 16) >= 0) {
        i++;
      }
    } else {
      i = digitsEnd(i);
      if (at(i) == '.' && !isLegacyOctal(from, i)) {
        i = digitsEnd(i + 1);
      }
      if ((at(i) | 32) == 'e') {
        i = digitsEnd(at(i + 1) == '+' || at(i + 1) == '-' ? i + 2 : i + 1);
      }
    }
    end = i;
    token = take('n') ? Token.BIGINT : Token.NUMBER;
  }

  private int digitsEnd(int from) {
    byte[] s = source;
    int i = from;
    while (i < s.length && (Characters.isDigit(s[i]) || s[i] == '_')) {
      i++;
    }
    return i;
  }

  private boolean isLegacyOctal(int from, int to) {
    boolean octal = to - from > 1 && source[from] == '0';
    for (int i = from; octal && i < to; i++) {
      octal = source[i] <= '7';
    }
    return octal;
  }

  private void string(int quote) {
    byte[] s = source;
    int i = end;
    while ((i = Characters.skipText(s, i)) < s.length) {
      int c = s[i++];
      if (c == quote) {
        end = i;
        token = Token.STRING;
        return;
      } else if (c == '\\') {
        i += at(i) == '\r' && at(i + 1) == '\n' ? 2 : 1;
      } else if (c == '\n' || c == '\r') {
        break;
      }
    }
    end = Math.min(i, s.length);
    throw failure(start, "Unterminated string");
  }

  /**
   * Extends the current backtick or closing brace over a template's text.
   *
   * @return whether a substitution follows
   */
  boolean templatePiece() {
    byte[] s = source;
    int i = start + 1;
    while ((i = Characters.skipText(s, i)) < s.length) {
      int c = s[i++];
      if (c == '`') {
        end = i;
        return false;
      } else if (c == '$' && at(i) == '{') {
        end = i + 1;
        return true;
      } else if (c == '\\') {
        i++;
      }
    }
    end = s.length;
    throw failure(start, "Unterminated template");
  }

  boolean startsWith(char c) {
    return at(start) == c;
  }

  /** Extends the current slash over a regular expression and its flags. */
  void regex() {
    boolean inClass = false;
    end = start + 1;
    while (end < source.length && source[end] != '\n' && source[end] != '\r') {
      int c = source[end++];
      if (c == '/' && !inClass) {
        while (NAME_PART[at(end) & 0xFF]) {
          end++;
        }
        return;
      } else if (c == '\\' && end < source.length) {
        end++;
      } else if (c == '[' || c == ']') {
        inClass = c == '[';
      }
    }
    throw failure(start, "Unterminated regular expression");
  }

  ParseFailure unexpected() {
    if (token == Token.END) {
      return failure(start, "Unexpected end of input");
    }
    if (token == Token.STRING) {
      return failure(start, "Unexpected string");
    }
    String text = new String(source, start, Math.min(end - start, 40), UTF_8);
    return failure(start, "Unexpected token '" + text + "'");
  }

  private ParseFailure unexpectedCharacter(int offset) {
    int c = Characters.codePoint(source, offset);
    if (c == 0xFFFD) {
      return failure(offset, "Unexpected byte that is not UTF-8");
    }
    String hex = Integer.toHexString(0x10000 | c).substring(1).toUpperCase(Locale.ROOT);
    return failure(offset, "Unexpected character U+" + hex);
  }

  ParseFailure failure(int offset, String problem) {
    return new ParseFailure(offset, problem, false);
  }
}
