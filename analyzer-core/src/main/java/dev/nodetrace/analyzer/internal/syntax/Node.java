package dev.nodetrace.analyzer.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A handle on one node of a {@link Tree}. Its {@link Kind} says what its children are. The nodes of
 * one tree sort in source order, outer before inner.
 *
 * <p>Each method that gives a child by its name asserts that the node's kind has such a child.
 * Tests run with assertions on, so they fail on the wrong kind even where it has a child at that
 * position.
 */
public final class Node implements Comparable<Node> {
  private static final Operator[] OPERATORS = Operator.values();

  private final Tree tree;
  private final int index;

  Node(Tree tree, int index) {
    this.tree = tree;
    this.index = index;
  }

  public Tree tree() {
    return tree;
  }

  /** The node's place in post-order. */
  public int index() {
    return index;
  }

  public Kind kind() {
    return tree.nodes.kind(index);
  }

  public boolean is(Kind kind) {
    return (tree.nodes.head(index) & NodeStore.KIND_MASK) == kind.code();
  }

  private boolean isAnyOf(Kind... kinds) {
    return Arrays.asList(kinds).contains(kind());
  }

  public boolean has(Flag flag) {
    return tree.nodes.has(index, flag);
  }

  public Operator operator() {
    int head = tree.nodes.head(index);
    int bits = (head & ((1 << NodeStore.FLAG_SHIFT) - 1)) >>> NodeStore.OPERATOR_SHIFT;
    return NodeStore.isName(head) ? Operator.OTHER : OPERATORS[bits];
  }

  public Node child(int position) {
    return new Node(tree, tree.relatives.child(index, position));
  }

  public int childCount() {
    return tree.relatives.childCount(index);
  }

  public Node lastChild() {
    return child(childCount() - 1);
  }

  /** The {@code f} in {@code f(x)}, in {@code new f(x)} and in a tagged template. */
  public Node callee() {
    assert isAnyOf(Kind.CALL, Kind.NEW, Kind.TAGGED_TEMPLATE) : this;
    return child(0);
  }

  /** An argument of a CALL or a NEW, counted from 0. */
  public Node argument(int position) {
    assert isAnyOf(Kind.CALL, Kind.NEW) : this;
    return child(position + 1);
  }

  public int argumentCount() {
    assert isAnyOf(Kind.CALL, Kind.NEW) : this;
    return childCount() - 1;
  }

  public List<Node> arguments() {
    assert isAnyOf(Kind.CALL, Kind.NEW) : this;
    return children().subList(1, childCount());
  }

  /** The {@code a} in {@code a.b} and {@code a[b]}. */
  public Node object() {
    assert isAnyOf(Kind.MEMBER, Kind.INDEX) : this;
    return child(0);
  }

  /** The {@code b} in {@code a.b} and {@code a[b]}. */
  public Node property() {
    assert isAnyOf(Kind.MEMBER, Kind.INDEX) : this;
    return child(1);
  }

  /**
   * The {@code a} in <code>{a: b}</code> and in <code>import {a as b}</code>, and likewise in an
   * export.
   */
  public Node key() {
    assert isAnyOf(Kind.PROPERTY, Kind.IMPORT_SPECIFIER, Kind.EXPORT_SPECIFIER) : this;
    return child(0);
  }

  /** The {@code a} in {@code a = b}, {@code let a = b} and {@code for (a of b)}. */
  public Node target() {
    assert isAnyOf(Kind.ASSIGN, Kind.DECLARATOR, Kind.FOR_IN, Kind.FOR_OF) : this;
    return child(0);
  }

  /** The {@code b} that goes with a {@link #key} or a {@link #target}. */
  public Node value() {
    assert isAnyOf(
            Kind.PROPERTY,
            Kind.IMPORT_SPECIFIER,
            Kind.EXPORT_SPECIFIER,
            Kind.ASSIGN,
            Kind.DECLARATOR,
            Kind.FOR_IN,
            Kind.FOR_OF)
        : this;
    return child(1);
  }

  public Node left() {
    assert isAnyOf(Kind.BINARY, Kind.ASSIGN) : this;
    return child(0);
  }

  public Node right() {
    assert isAnyOf(Kind.BINARY, Kind.ASSIGN) : this;
    return child(1);
  }

  /**
   * The {@code a} in {@code !a}, {@code ...a}, {@code import(a)}, {@code export default a} and the
   * like.
   */
  public Node operand() {
    assert isAnyOf(
            Kind.UNARY,
            Kind.SPREAD,
            Kind.DYNAMIC_IMPORT,
            Kind.COMPUTED_KEY,
            Kind.EXPORT_DEFAULT,
            Kind.EXPORT_DECLARATION)
        : this;
    return child(0);
  }

  /** What an IF, a CONDITIONAL, a SWITCH or a CASE tests. */
  public Node test() {
    assert isAnyOf(Kind.IF, Kind.CONDITIONAL, Kind.SWITCH, Kind.CASE) : this;
    return child(0);
  }

  public Node whenTrue() {
    assert isAnyOf(Kind.IF, Kind.CONDITIONAL) : this;
    return child(1);
  }

  public Node whenFalse() {
    assert isAnyOf(Kind.IF, Kind.CONDITIONAL) : this;
    return child(2);
  }

  /** The IDENTIFIER of a FUNCTION or a CLASS, which is EMPTY if it has none. */
  public Node name() {
    assert isAnyOf(Kind.FUNCTION, Kind.CLASS) : this;
    return child(0);
  }

  public Node parameters() {
    assert isAnyOf(Kind.FUNCTION) : this;
    return child(1);
  }

  public Node superclass() {
    assert isAnyOf(Kind.CLASS) : this;
    return child(1);
  }

  public List<Node> children() {
    return tree.listOf(tree.relatives.children(index));
  }

  /** The root's parent is the root. */
  public Node parent() {
    return new Node(tree, tree.relatives.parent(index));
  }

  public int indexInParent() {
    return tree.relatives.indexInParent(index);
  }

  /** The offset of the first byte. */
  public int start() {
    return tree.nodes.start(index);
  }

  /** The offset after the last byte. */
  public int end() {
    return tree.nodes.end(index);
  }

  /** The name of an IDENTIFIER or a NAME, the value of a STRING, and otherwise the source. */
  public String text() {
    if (NodeStore.isName(tree.nodes.head(index))) {
      return Literals.name(tree.source(), start(), end());
    }
    return is(Kind.STRING)
        ? Literals.string(tree.source(), start(), end())
        : new String(tree.source(), start(), end() - start(), UTF_8);
  }

  /** Whether this is an IDENTIFIER, a NAME or a STRING with that text. */
  public boolean isNamed(String name) {
    if (!is(Kind.STRING)) {
      return tree.hasName(index, name);
    }
    byte[] source = tree.source();
    int from = start() + 1;
    int to = Literals.contentEnd(source, end());
    return Literals.isPlain(source, from, to)
        ? Characters.areAt(source, from, to, name)
        : text().equals(name);
  }

  /** The value of a NUMBER or a BIGINT. */
  public double number() {
    return Literals.number(tree.source(), start(), end());
  }

  /**
   * Whether this is a pattern that is declared or assigned, or stands in target position within
   * one. An ASSIGN is a target when it gives a default value.
   */
  public boolean isTarget() {
    return patternOwner() >= 0;
  }

  /** The index of the node that declares or assigns this target, or -1 if it is no target. */
  int patternOwner() {
    NodeStore nodes = tree.nodes;
    int assignment = -1;
    for (int node = index; ; node = tree.relatives.parent(node)) {
      int parent = tree.relatives.parent(node);
      boolean firstChild = nodes.first(node) == nodes.first(parent);
      Kind kind = nodes.kind(parent);
      if (kind == Kind.PARAMETERS) {
        return parent;
      } else if (kind == Kind.DECLARATOR
          || kind == Kind.CATCH
          || kind == Kind.FOR_IN
          || kind == Kind.FOR_OF) {
        return firstChild && nodes.kind(node) != Kind.VARIABLES ? parent : assignment;
      } else if (kind == Kind.UNARY) {
        boolean updated = node == index && new Node(tree, parent).operator() == Operator.UPDATE;
        return updated ? parent : assignment;
      } else if (kind == Kind.ASSIGN && firstChild) {
        // An assignment, unless it proves to be a default inside a larger pattern.
        assignment = parent;
      } else if (kind != Kind.ARRAY
          && kind != Kind.OBJECT
          && kind != Kind.SPREAD
          && (kind != Kind.PROPERTY || firstChild)) {
        return assignment;
      }
    }
  }

  /** The nearest FUNCTION strictly above this node, or else the root. */
  public Node function() {
    int scope = tree.relatives.varScope(index);
    while (tree.nodes.kind(scope) == Kind.BLOCK) {
      scope = tree.relatives.varScope(scope);
    }
    return new Node(tree, scope);
  }

  /** Whether {@code other} is this node or lies below it. */
  public boolean contains(Node other) {
    return other.tree == tree && other.index <= index && other.index >= tree.nodes.first(index);
  }

  /** The nodes of these kinds strictly below this one, in source order. */
  public List<Node> descendants(Kind... kinds) {
    return tree.kindSearch.find(tree.nodes.first(index), index, null, kinds);
  }

  /**
   * How many nodes lie below this one. Unlike its length, comments and names do not change that.
   */
  public int descendantCount() {
    return index - tree.nodes.first(index);
  }

  /**
   * What this FUNCTION returns, in source order: an arrow's expression, or the value of each of its
   * own returns that has one. A dropped body is returned itself, as EMPTY.
   */
  public List<Node> returns() {
    NodeStore nodes = tree.nodes;
    int body = index - 1;
    if (nodes.kind(body) != Kind.BLOCK) {
      return List.of(new Node(tree, body));
    }
    List<Node> values = new ArrayList<>();
    for (int node = body, first = nodes.first(body); node >= first; node--) {
      Kind kind = nodes.kind(node);
      if (kind == Kind.RETURN && nodes.kind(node - 1) != Kind.EMPTY) {
        values.add(new Node(tree, node - 1));
      }
      if (kind == Kind.RETURN || kind == Kind.FUNCTION) {
        node = nodes.first(node);
      }
    }
    Collections.reverse(values);
    return values;
  }

  /** The variable that this IDENTIFIER means, or null if the source does not declare it. */
  public @Nullable Binding binding() {
    return is(Kind.IDENTIFIER) ? tree.scopes().bindingOf(this) : null;
  }

  @Override
  public int compareTo(Node other) {
    int byStart = Integer.compare(start(), other.start());
    if (byStart != 0 || index == other.index) {
      return byStart;
    }
    int byFirst = Integer.compare(tree.nodes.first(index), tree.nodes.first(other.index));
    return byFirst != 0 ? byFirst : Integer.compare(other.index, index);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Node node && node.index == index && node.tree == tree;
  }

  @Override
  public int hashCode() {
    return index;
  }

  @Override
  public String toString() {
    Position position = tree.position(start());
    return kind() + " at " + position.line() + ":" + position.column();
  }
}
