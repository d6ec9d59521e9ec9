package dev.nodetrace.analyzer.internal.syntax;

/**
 * The kinds of {@link Node}, each with its children in order. {@code x?} is {@link #EMPTY} when
 * absent. Parentheses, types, casts and type-only declarations leave no node.
 *
 * <p>Patterns reuse IDENTIFIER, MEMBER, INDEX, ARRAY, OBJECT, PROPERTY and SPREAD, with ASSIGN for
 * a default value. {@link Node#isTarget} tells them from expressions.
 */
public enum Kind {
  /** An absent child, an array hole, an empty statement or a dropped body or literal. */
  EMPTY,

  /** A variable, wherever it is declared, read or written. */
  IDENTIFIER,
  /** A name that is no variable: after a dot, a key, an imported or exported name. Keeps its #. */
  NAME,
  /** Also a template without substitutions, and each piece of text in a TEMPLATE. */
  STRING,
  NUMBER,
  BIGINT,
  REGEX,
  TRUE,
  FALSE,
  NULL,
  THIS,
  SUPER,
  IMPORT_META,
  NEW_TARGET,

  /** STRING, (expression, STRING)+ */
  TEMPLATE,
  /** tag, TEMPLATE or STRING */
  TAGGED_TEMPLATE,
  /** (expression | SPREAD | EMPTY)* */
  ARRAY,
  /** (PROPERTY | SPREAD)* */
  OBJECT,
  /**
   * key, value? The key is a NAME (for quoted and numeric keys too) or a COMPUTED_KEY. Serves for
   * shorthands, methods, accessors and class members alike: see {@link Flag}.
   */
  PROPERTY,
  /** expression */
  COMPUTED_KEY,
  /** argument */
  SPREAD,
  /** IDENTIFIER?, PARAMETERS, BLOCK or an arrow's expression. Declarations and methods too. */
  FUNCTION,
  /** pattern* */
  PARAMETERS,
  /** IDENTIFIER?, superclass?, (PROPERTY | BLOCK for a static block | a decorator's expression)* */
  CLASS,
  /** object, NAME. With or without {@code ?.} */
  MEMBER,
  /** object, expression */
  INDEX,
  /** callee, argument* */
  CALL,
  /** callee, argument* */
  NEW,
  /** specifier, options if given */
  DYNAMIC_IMPORT,
  /** operand, with an {@link Operator}: await, yield (operand?), ++ and -- too. */
  UNARY,
  /** left, right, with an {@link Operator}: the logical ones too. */
  BINARY,
  /** target, value, with {@link Operator#ASSIGN} or the binary operator of a compound form. */
  ASSIGN,
  /** test, consequent, alternate */
  CONDITIONAL,
  /** expression, expression+ */
  SEQUENCE,
  /** The expressions in a JSX element or fragment, component names included. */
  JSX,

  /** statement*. An expression statement is the bare expression. */
  PROGRAM,
  /** statement*. Also the body of a TypeScript namespace, and a {@code with} statement. */
  BLOCK,
  /** DECLARATOR+ */
  VARIABLES,
  /** pattern, initialiser? */
  DECLARATOR,
  /** test, consequent, alternate? */
  IF,
  /** init?, test?, update?, body. A {@code while} is test, body; a {@code do} is body, test. */
  LOOP,
  /** VARIABLES or pattern, object, body */
  FOR_IN,
  /** VARIABLES or pattern, iterable, body */
  FOR_OF,
  /** discriminant, CASE* */
  SWITCH,
  /** test?, statement* */
  CASE,
  /** BLOCK, CATCH?, finalizer? */
  TRY,
  /** pattern?, BLOCK */
  CATCH,
  /** value? */
  RETURN,
  /** value */
  THROW,
  /** A break or a continue. */
  JUMP,

  /** IMPORT_SPECIFIER*, STRING */
  IMPORT,
  /** NAME ("default", or "*" for the namespace), IDENTIFIER */
  IMPORT_SPECIFIER,
  /** VARIABLES, FUNCTION or CLASS */
  EXPORT_DECLARATION,
  /** expression, FUNCTION or CLASS. With {@link Flag#ASSIGNED} it is {@code export =}. */
  EXPORT_DEFAULT,
  /** EXPORT_SPECIFIER* */
  EXPORT_NAMES,
  /** EXPORT_SPECIFIER*, STRING. With {@link Flag#STAR} it is a bare {@code export * from}. */
  EXPORT_FROM,
  /** IDENTIFIER (under EXPORT_FROM a NAME, "*" for the namespace), the exported NAME */
  EXPORT_SPECIFIER;

  /** How a {@link NodeStore} holds this kind. */
  @SuppressWarnings("EnumOrdinal") // Packed into nodes, which are never stored.
  int code() {
    return ordinal();
  }
}
