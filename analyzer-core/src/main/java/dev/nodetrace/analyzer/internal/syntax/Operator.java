package dev.nodetrace.analyzer.internal.syntax;

/** The operator of a UNARY, BINARY or ASSIGN node. */
public enum Operator {
  /** Any operator not listed here, and the answer for nodes that have none. */
  OTHER,
  ASSIGN,
  ADD,
  SUBTRACT,
  AND,
  OR,
  NULLISH,
  EQUAL,
  NOT_EQUAL,
  STRICT_EQUAL,
  STRICT_NOT_EQUAL,
  NOT,
  TYPEOF,
  VOID,
  NEGATE,
  AWAIT,
  YIELD,
  /** {@code ++} or {@code --}, before or after. */
  UPDATE;

  @SuppressWarnings("EnumOrdinal") // Packed into nodes, which are never stored.
  int bits() {
    return ordinal() << NodeStore.OPERATOR_SHIFT;
  }
}
