package dev.nodetrace.analyzer.internal.syntax;

import org.jspecify.annotations.Nullable;

/** One parse: the parts of the grammar, and the state that they share. */
final class Parser {
  /** Expressions, statements and types count one level each. */
  static final int MAX_DEPTH = 4_000;

  final Dialect dialect;
  final Lexer lexer;
  final NodeStore nodes;
  final Abridger abridger;
  final Expressions expressions;
  final Operands operands;
  final Functions functions;
  final Members members;
  final Statements statements;
  final ModuleDeclarations modules;

  /** The {@link Flag} bits of the function being read. */
  int functionFlags;

  boolean inFunction;
  boolean inNamespace;

  /** Where TypeScript first has syntax that needs more than its types taken away, or -1. */
  int firstToCompile = -1;

  boolean awaitsAtTopLevel;

  /** Whether a top-level {@code await} was read as a script reads it, which may prove wrong. */
  boolean tookAwaitForVariable;

  /** The unfinished nodes of chains that nest to the right, which are read without recursion. */
  final IntList pending = new IntList();

  private @Nullable Types types;
  private @Nullable TypeScript typeScript;
  private @Nullable Jsx jsx;
  private int depth;

  /** How many more bytes may be read again. It keeps trial and error linear in the source. */
  private long rereadAllowance;

  Parser(byte[] source, Dialect dialect, SparePages spare) {
    nodes = new NodeStore(spare);
    this.dialect = dialect;
    lexer = new Lexer(source);
    abridger = new Abridger(nodes, source);
    rereadAllowance = 16L * source.length + 4_000_000;
    expressions = new Expressions(this);
    operands = new Operands(this);
    functions = new Functions(this);
    members = new Members(this);
    statements = new Statements(this);
    modules = new ModuleDeclarations(this);
  }

  // Most programs have no types and no JSX, and so never load these classes.

  Types types() {
    if (types == null) {
      types = new Types(this);
    }
    return types;
  }

  TypeScript typeScript() {
    if (typeScript == null) {
      typeScript = new TypeScript(this);
    }
    return typeScript;
  }

  Jsx jsx() {
    if (jsx == null) {
      jsx = new Jsx(this);
    }
    return jsx;
  }

  /** Fills {@link #nodes} with a PROGRAM, whatever the source, and returns the first error. */
  @Nullable SyntaxError program() {
    int mark = 0;
    int offset = 0;
    SyntaxError error;
    try {
      lexer.begin();
      while (lexer.token != Token.END) {
        statements.listedStatement();
        mark = nodes.size();
        offset = lexer.previousEnd;
      }
      nodes.add(Kind.PROGRAM.code(), 0, 0, lexer.source.length);
      return null;
    } catch (ParseFailure failure) {
      error = failure.toError();
    } catch (StackOverflowError overflow) {
      error = new SyntaxError(lexer.start, "Syntax nested too deeply for this thread's stack");
    }
    if (mark > NodeStore.MAX_NODES / 2) {
      // The room is better spent on the dependencies of the whole file.
      mark = 0;
      offset = 0;
    }
    truncate(mark);
    resetDepth();
    inNamespace = false;
    new Salvager(this).salvageFrom(offset);
    return error;
  }

  void enter() {
    if (++depth > MAX_DEPTH) {
      throw tooDeep();
    }
  }

  void leave() {
    depth--;
  }

  void resetDepth() {
    depth = 0;
  }

  private ParseFailure tooDeep() {
    return new ParseFailure(
        lexer.start, "Syntax nested deeper than " + MAX_DEPTH + " levels", true);
  }

  void truncate(int mark) {
    nodes.truncate(mark);
    abridger.forgetFrom(mark);
  }

  /** See {@link NodeStore#rotate}. */
  void rotate(int mark, int middle, int end) {
    nodes.rotate(mark, middle, end);
    abridger.moved(mark, end);
  }

  /** A place to come back to when one reading of an ambiguous construct fails. */
  final class Checkpoint {
    private final int offset = lexer.previousEnd;
    private final int mark = nodes.size();
    private final int oldDepth = depth;
    private final int oldPending = pending.size();
    private final int oldFunctionFlags = functionFlags;
    private final boolean wasInFunction = inFunction;

    void rewindAfter(ParseFailure failure) {
      if (failure.fatal) {
        throw failure;
      }
      rewind();
    }

    void rewind() {
      rereadAllowance -= lexer.end - offset;
      if (rereadAllowance < 0) {
        throw new ParseFailure(offset, "Syntax too ambiguous to read in reasonable time", true);
      }
      truncate(mark);
      depth = oldDepth;
      pending.truncate(oldPending);
      functionFlags = oldFunctionFlags;
      inFunction = wasInFunction;
      lexer.resumeAt(offset);
    }
  }

  Checkpoint checkpoint() {
    return new Checkpoint();
  }
}
