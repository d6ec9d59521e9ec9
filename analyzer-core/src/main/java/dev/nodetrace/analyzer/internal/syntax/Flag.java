package dev.nodetrace.analyzer.internal.syntax;

/** What a node's {@link Kind} leaves unsaid. */
public enum Flag {
  /** A FUNCTION written with {@code =>}. */
  ARROW,
  /** A FUNCTION or CLASS that declares its name in the scope around it. */
  DECLARATION,
  /** An async FUNCTION. */
  ASYNC,
  /** A generator FUNCTION, a bare {@code export * from}, or {@code yield*}. */
  STAR,
  /** A static PROPERTY of a class, or a static BLOCK. */
  STATIC,
  /** A PROPERTY written with {@code get}. */
  GETTER,
  /** A PROPERTY written with {@code set}. */
  SETTER,
  /** A PROPERTY written as a method or an accessor. */
  METHOD,
  /** A PROPERTY written {@code {a}} or {@code {a = 1}}. */
  SHORTHAND,
  /** An EXPORT_DEFAULT written {@code export =}. */
  ASSIGNED,
  /** A MEMBER, INDEX or CALL written with {@code ?.} */
  OPTIONAL,
  /** VARIABLES declared with {@code var}. */
  VAR,
  /** VARIABLES declared with {@code const} or {@code using}. */
  CONST,
  /** A BLOCK that keeps its {@code var}s to itself: a static block or a namespace. */
  KEEPS_VARS,
  /**
   * An IMPORT or EXPORT_FROM whose names are all marked as types. A compiler drops it, but Node
   * does not.
   */
  ONLY_TYPES;

  @SuppressWarnings("EnumOrdinal") // Packed into nodes, which are never stored.
  int bit() {
    return 1 << (NodeStore.FLAG_SHIFT + ordinal());
  }
}
