package dev.nodetrace.analyzer.internal.syntax;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A parsed source. Parsing stores only the flat nodes; parents, names, scopes and positions are
 * worked out when asked for, since most files are asked for little. Safe to share between threads.
 */
public final class Tree {
  private static final String[] COMMON_JS_VARIABLES = {
    "require", "module", "exports", "__dirname", "__filename"
  };

  final NodeStore nodes;
  final Relatives relatives;
  final KindSearch kindSearch;

  private final byte[] source;
  private final Dialect dialect;
  private final @Nullable SyntaxError error;
  private final boolean moduleSyntax;
  private final boolean awaitsAtTopLevel;
  private final boolean abridged;
  private final int firstToCompile;
  private @Nullable NameIndex names;
  private @Nullable Scopes scopes;
  private @Nullable Positions positions;
  private @Nullable Boolean module;

  private Tree(Parser parser, @Nullable SyntaxError error) {
    source = parser.lexer.source;
    dialect = parser.dialect;
    this.error = error;
    nodes = parser.nodes;
    relatives = new Relatives(nodes);
    kindSearch = new KindSearch(this);
    moduleSyntax = parser.lexer.module;
    awaitsAtTopLevel = parser.awaitsAtTopLevel;
    abridged = parser.abridger.droppedAny();
    firstToCompile = parser.firstToCompile;
  }

  /**
   * Parses UTF-8, which the caller must not change afterwards. Bad input gives an {@link #error}.
   */
  public static Tree parse(byte[] source, Dialect dialect) {
    return parse(source, dialect, new SparePages());
  }

  /** The same, in pages that {@link #release} gives back. */
  public static Tree parse(byte[] source, Dialect dialect, SparePages spare) {
    Parser parser = new Parser(source, dialect, spare);
    Tree tree = new Tree(parser, parser.program());
    if (tree.error == null || !parser.tookAwaitForVariable) {
      return tree;
    }
    // The one thing that can need a second parse: `await /a/` divides in a script.
    Parser asModule = new Parser(source, dialect, spare);
    asModule.lexer.module = true;
    Tree module = new Tree(asModule, asModule.program());
    return module.error == null ? module : tree;
  }

  /** A tree of only the imports, re-exports and literal loads, found without the grammar. */
  public static Tree ofPlainImports(byte[] source, Dialect dialect) {
    Parser parser = new Parser(source, dialect, new SparePages());
    new Salvager(parser).salvageFrom(0);
    return new Tree(parser, null);
  }

  /**
   * The first syntax error. After one, the tree holds the top-level statements before it, and from
   * there on only imports, re-exports and literal {@code require} and {@code import} calls.
   */
  public @Nullable SyntaxError error() {
    return error;
  }

  /**
   * Whether it has {@code await}, {@code for await} or {@code await using} outside any function.
   */
  public boolean awaitsAtTopLevel() {
    return awaitsAtTopLevel;
  }

  /** Whether the source was so large that parts which load nothing were dropped. */
  public boolean isAbridged() {
    return abridged;
  }

  /**
   * The place of the first enum, namespace with values, parameter property or import alias. Taking
   * types away does not make JavaScript of these.
   */
  public @Nullable Position firstToCompile() {
    return firstToCompile < 0 ? null : position(firstToCompile);
  }

  public Node root() {
    return new Node(this, nodes.size() - 1);
  }

  public byte[] source() {
    return source;
  }

  public Dialect dialect() {
    return dialect;
  }

  /** The number of nodes. */
  public int size() {
    return nodes.size();
  }

  /** Whether Node's syntax detection would take the source for an ES module. */
  public boolean isModule() {
    Boolean known = module;
    if (known == null) {
      known = moduleSyntax || redeclaresCommonJsVariable();
      module = known;
    }
    return known;
  }

  private boolean redeclaresCommonJsVariable() {
    for (int statement = size() - 2; statement >= 0; statement = nodes.first(statement) - 1) {
      Kind kind = nodes.kind(statement);
      if (kind == Kind.CLASS && nodes.has(statement, Flag.DECLARATION)) {
        if (isCommonJsVariable(nodes.first(statement))) {
          return true;
        }
      } else if (kind == Kind.VARIABLES && !nodes.has(statement, Flag.VAR)) {
        for (int declarator : relatives.children(statement)) {
          int pattern = nodes.first(declarator - 1) - 1;
          for (int node = nodes.first(pattern); node <= pattern; node++) {
            if (isCommonJsVariable(node) && new Node(this, node).patternOwner() == declarator) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }

  private boolean isCommonJsVariable(int node) {
    if (nodes.kind(node) == Kind.IDENTIFIER) {
      for (String name : COMMON_JS_VARIABLES) {
        if (hasName(node, name)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The nodes of these kinds in source order, outer before inner. */
  public List<Node> ofKind(Kind... kinds) {
    return kindSearch.find(0, size(), null, kinds);
  }

  /** The same, but only those whose first offset passes a test. */
  public List<Node> ofKind(IntPredicate startsAt, Kind... kinds) {
    return kindSearch.find(0, size(), startsAt, kinds);
  }

  /** The STRING nodes of limited length whose source holds an ASCII character. */
  public List<Node> shortStringsWith(char wanted, int maxBytes) {
    return kindSearch.shortStringsWith(wanted, maxBytes);
  }

  /** The IDENTIFIER and NAME nodes with one of the names. */
  public List<Node> named(NameSet names) {
    return nameIndex().occurrences(names);
  }

  /** The IDENTIFIER and NAME nodes with the name. */
  public List<Node> named(String name) {
    return listOf(nameIndex().occurrences(name));
  }

  /** The line and column of a byte offset. */
  public synchronized Position position(int offset) {
    if (positions == null) {
      positions = new Positions(source);
    }
    return positions.at(offset);
  }

  /** Gives up the tree's memory. Neither it nor any of its nodes may be used afterwards. */
  public void release() {
    nodes.release();
  }

  synchronized NameIndex nameIndex() {
    if (names == null) {
      names = new NameIndex(this);
    }
    return names;
  }

  synchronized Scopes scopes() {
    if (scopes == null) {
      scopes = new Scopes(this);
    }
    return scopes;
  }

  boolean hasName(int node, String name) {
    int head = nodes.head(node);
    if (head >>> NodeStore.HASH_SHIFT != NodeStore.shortHash(name.hashCode())
        || !NodeStore.isName(head)) {
      return false;
    }
    return (head & NodeStore.ENCODED) == 0
        ? Characters.areAt(source, nodes.start(node), nodes.end(node), name)
        : Literals.name(source, nodes.start(node), nodes.end(node)).equals(name);
  }

  List<Node> listOf(int[] indexes) {
    return new NodeList(this, indexes);
  }
}
