package dev.nodetrace.modules;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.syntax.Dialect;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Position;
import dev.nodetrace.analyzer.internal.syntax.SyntaxError;
import dev.nodetrace.analyzer.internal.syntax.Tree;

/** A text with its tree, whose offsets count bytes where the text's count characters. */
final class ParsedText {
  private static final int STRETCH = 256;

  final String text;
  final String fileName;
  final Tree tree;

  /** The number of characters before each multiple of {@link #STRETCH} bytes. */
  private final int[] charsBefore;

  ParsedText(String text, String fileName) {
    this.text = text;
    this.fileName = fileName;
    tree = Tree.parse(text.getBytes(UTF_8), Dialect.of(fileName));
    SyntaxError error = tree.error();
    if (error != null) {
      Position at = tree.position(error.offset());
      throw new ModuleException(
          fileName + ":" + at.line() + ":" + at.column() + ": " + error.message(), null);
    }
    charsBefore = new int[tree.source().length / STRETCH + 1];
    for (int i = 1; i < charsBefore.length; i++) {
      charsBefore[i] = charsBefore[i - 1] + chars((i - 1) * STRETCH, i * STRETCH);
    }
  }

  Span span(Node node) {
    Position at = tree.position(node.start());
    return new Span(index(node.start()), index(node.end()), at.line(), at.column());
  }

  int index(int offset) {
    return charsBefore[offset / STRETCH] + chars(offset - offset % STRETCH, offset);
  }

  private int chars(int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      int unit = tree.source()[i] & 0xFF;
      count += unit >= 0xF0 ? 2 : (unit & 0xC0) == 0x80 ? 0 : 1;
    }
    return count;
  }
}
