package dev.nodetrace.analyzer.internal.syntax;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.api.Role;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Keeps the tree of a huge source within memory, by dropping finished parts in which nothing
 * suggests that a module or a file is loaded.
 */
final class Abridger {
  private static final int LARGE_SOURCE_BYTES = 16 << 20;

  /** Past this many nodes function bodies and literals go, however short the source. */
  private static final int MANY_NODES = 3_000_000;

  /** Past this many nodes single statements, declarators and elements go too. */
  private static final int TOO_MANY_NODES = 4_000_000;

  /** Smaller bodies and literals save little, and are often getters and tables of names. */
  private static final int WORTH_DROPPING = 12;

  /** In a class of its own, so that it is made only for a huge source. */
  private static final class Notable {
    static final NameSet NAMES = names();

    private static NameSet names() {
      Set<String> names = NodeFunction.fileFunctionNames();
      names.addAll(NodeFunction.searchNames(EnumSet.of(Role.LOCATES)));
      names.addAll(List.of("__dirname", "__filename"));
      return NameSet.of(names);
    }
  }

  private final NodeStore nodes;
  private final byte[] source;
  private final int threshold;
  private int searchedUpTo;
  private int lastNotable = -1;
  private boolean droppedAny;

  Abridger(NodeStore nodes, byte[] source) {
    this.nodes = nodes;
    this.source = source;
    this.threshold = source.length > LARGE_SOURCE_BYTES ? 0 : MANY_NODES;
  }

  boolean droppedAny() {
    return droppedAny;
  }

  /** Replaces the function body or literal just finished with EMPTY, if it can go. */
  void offerWhole(int mark) {
    int size = nodes.size();
    if (size > threshold && size - mark >= WORTH_DROPPING && drop(mark)) {
      nodes.add(Kind.EMPTY.code(), mark, nodes.start(size - 1), nodes.end(size - 1));
    }
  }

  /** Removes the item of a list just finished, if memory is short and it can go. */
  boolean offerItem(int mark) {
    return nodes.size() > TOO_MANY_NODES && drop(mark);
  }

  /** To be told when the nodes from {@code mark} on were removed. */
  void forgetFrom(int mark) {
    searchedUpTo = Math.min(searchedUpTo, mark);
    lastNotable = Math.min(lastNotable, mark - 1);
  }

  /** To be told when the nodes from {@code mark} to {@code end} changed places. */
  void moved(int mark, int end) {
    if (searchedUpTo < end) {
      forgetFrom(mark);
    } else if (lastNotable >= mark) {
      lastNotable = Math.max(lastNotable, end - 1);
    }
  }

  private boolean drop(int mark) {
    for (; searchedUpTo < nodes.size(); searchedUpTo++) {
      if (isNotable(searchedUpTo)) {
        lastNotable = searchedUpTo;
      }
    }
    if (lastNotable >= mark) {
      return false;
    }
    nodes.truncate(mark);
    searchedUpTo = mark;
    droppedAny = true;
    return true;
  }

  private boolean isNotable(int node) {
    return switch (nodes.kind(node)) {
      case IDENTIFIER, NAME ->
          Notable.NAMES.contains(nodes, node, source)
              || mentionsRequire(nodes.start(node), nodes.end(node));
      case IMPORT, IMPORT_META, DYNAMIC_IMPORT -> true;
      case EXPORT_DECLARATION, EXPORT_DEFAULT, EXPORT_NAMES, EXPORT_FROM -> true;
      default -> false;
    };
  }

  private boolean mentionsRequire(int start, int end) {
    // Bundlers rename require to __require, require$1, __webpack_require__ and so on.
    for (int i = start; i + 7 <= end; i++) {
      if ((source[i] | 32) == 'r' && Characters.areAt(source, i + 1, i + 7, "equire")) {
        return true;
      }
    }

    return false;
  }
}
