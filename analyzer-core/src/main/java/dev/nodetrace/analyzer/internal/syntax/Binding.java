package dev.nodetrace.analyzer.internal.syntax;

import java.util.List;

/** A variable. A tree has one instance for each, so they compare by identity. */
public final class Binding {
  private final String name;
  private final Node scope;
  private final List<Node> writes;
  private final List<Node> reads;

  Binding(String name, Node scope, List<Node> writes, List<Node> reads) {
    this.name = name;
    this.scope = scope;
    this.writes = writes;
    this.reads = reads;
  }

  public String name() {
    return name;
  }

  /** The node that owns it: the FUNCTION for parameters and all declared directly in its body. */
  public Node scope() {
    return scope;
  }

  /** The IDENTIFIER nodes that declare or assign it, in source order. */
  public List<Node> writes() {
    return writes;
  }

  /** Its other IDENTIFIER nodes, in source order. */
  public List<Node> reads() {
    return reads;
  }

  @Override
  public String toString() {
    return name + " in " + scope;
  }
}
