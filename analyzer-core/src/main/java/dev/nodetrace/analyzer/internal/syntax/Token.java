package dev.nodetrace.analyzer.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The types of token. They are ints, ordered so that each class of token is a range and the common
 * ones come first, because the JVM's quick compiler tries the cases of a switch one by one.
 */
final class Token {
  // Tokens that end an expression.
  static final int END = 0;
  static final int CLOSE_PAREN = 1;
  static final int CLOSE_BRACKET = 2;
  static final int CLOSE_BRACE = 3;
  static final int COMMA = 4;
  static final int SEMICOLON = 5;
  static final int COLON = 6;

  static final int DOT = 7;
  static final int OPEN_PAREN = 8;
  static final int OPEN_BRACKET = 9;
  static final int STRING = 10;
  static final int NUMBER = 11;
  static final int OPEN_BRACE = 12;
  static final int BANG = 13;
  static final int BIGINT = 14;
  static final int BACKTICK = 15;
  static final int PRIVATE_NAME = 16;
  static final int ELLIPSIS = 17;
  static final int QUESTION_DOT = 18;
  static final int ARROW = 19;
  static final int AT = 20;
  static final int TILDE = 21;

  /** {@code ++} or {@code --}. */
  static final int UPDATE = 22;

  static final int QUESTION = 23;
  static final int ASSIGN = 24;

  /** {@code +=} and the like. */
  static final int COMPOUND_ASSIGN = 25;

  static final int NULLISH = 26;
  static final int OR = 27;
  static final int AND = 28;
  static final int BAR = 29;
  static final int CARET = 30;
  static final int AMPERSAND = 31;
  static final int EQUAL = 32;
  static final int NOT_EQUAL = 33;
  static final int STRICT_EQUAL = 34;
  static final int STRICT_NOT_EQUAL = 35;
  static final int LESS = 36;
  static final int GREATER = 37;

  /** {@code <=} or {@code >=}. */
  static final int COMPARE = 38;

  static final int SHIFT = 39;
  static final int PLUS = 40;
  static final int MINUS = 41;
  static final int STAR = 42;
  static final int SLASH = 43;
  static final int PERCENT = 44;
  static final int POWER = 45;

  // Reserved words, from here on in the order of WORDS.
  static final int IN = 46;
  static final int INSTANCEOF = 47;
  static final int BREAK = 48;
  static final int CASE = 49;
  static final int CATCH = 50;
  static final int CLASS = 51;
  static final int CONST = 52;
  static final int CONTINUE = 53;
  static final int DEBUGGER = 54;
  static final int DEFAULT = 55;
  static final int DELETE = 56;
  static final int DO = 57;
  static final int ELSE = 58;
  static final int ENUM = 59;
  static final int EXPORT = 60;
  static final int EXTENDS = 61;
  static final int FALSE = 62;
  static final int FINALLY = 63;
  static final int FOR = 64;
  static final int FUNCTION = 65;
  static final int IF = 66;
  static final int IMPORT = 67;
  static final int NEW = 68;
  static final int NULL = 69;
  static final int RETURN = 70;
  static final int SUPER = 71;
  static final int SWITCH = 72;
  static final int THIS = 73;
  static final int THROW = 74;
  static final int TRUE = 75;
  static final int TRY = 76;
  static final int TYPEOF = 77;
  static final int VAR = 78;
  static final int VOID = 79;
  static final int WHILE = 80;
  static final int WITH = 81;

  // Words that can also name a variable. Rarer ones are recognised by Lexer.isWord.
  static final int ASYNC = 82;
  static final int AWAIT = 83;
  static final int GET = 84;
  static final int LET = 85;
  static final int OF = 86;
  static final int SET = 87;
  static final int STATIC = 88;
  static final int USING = 89;
  static final int YIELD = 90;
  static final int IDENTIFIER = 91;

  private static final String WORDS =
      "in instanceof break case catch class const continue debugger default delete do else enum"
          + " export extends false finally for function if import new null return super switch"
          + " this throw true try typeof var void while with"
          + " async await get let of set static using yield";

  /** An open-addressed table from a word's hash to its token, sparse so that most names miss. */
  private static final byte[] BY_HASH = new byte[1024];

  private static final byte[][] SPELLINGS = new byte[IDENTIFIER][];

  static {
    String[] words = WORDS.split(" ", -1);
    for (int i = 0; i < words.length; i++) {
      int slot = words[i].hashCode() & 1023;
      while (BY_HASH[slot] != 0) {
        slot = (slot + 1) & 1023;
      }
      BY_HASH[slot] = (byte) (IN + i);
      SPELLINGS[IN + i] = words[i].getBytes(UTF_8);
    }
  }

  private Token() {}

  /** The token for a run of name characters whose {@link String#hashCode} is {@code hash}. */
  static int ofWord(byte[] source, int start, int length, int hash) {
    return BY_HASH[hash & 1023] == 0 ? IDENTIFIER : search(source, start, length, hash);
  }

  private static int search(byte[] source, int start, int length, int hash) {
    for (int slot = hash & 1023; BY_HASH[slot] != 0; slot = (slot + 1) & 1023) {
      byte[] spelling = SPELLINGS[BY_HASH[slot]];
      if (spelling.length == length) {
        int i = 0;
        while (i < length && spelling[i] == source[start + i]) {
          i++;
        }
        if (i == length) {
          return BY_HASH[slot];
        }
      }
    }
    return IDENTIFIER;
  }

  /** Any word, reserved or not. */
  static boolean isName(int token) {
    return token >= IN;
  }

  /** A word that can name a variable. */
  static boolean isIdentifier(int token) {
    return token >= ASYNC;
  }

  /** Whether a property's key can start with the token. */
  static boolean startsKey(int token) {
    return switch (token) {
      case STRING, NUMBER, BIGINT, PRIVATE_NAME, OPEN_BRACKET -> true;
      default -> isName(token);
    };
  }

  /** Whether the token can start an expression but not continue one. */
  static boolean onlyStartsExpression(int token) {
    return switch (token) {
      case STRING, NUMBER, BIGINT, PRIVATE_NAME, OPEN_BRACE, BANG, TILDE, AT -> true;
      default -> token > INSTANCEOF;
    };
  }
}
