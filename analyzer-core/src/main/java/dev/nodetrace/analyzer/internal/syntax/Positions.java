package dev.nodetrace.analyzer.internal.syntax;

/** Turns offsets into lines and columns, remembering one position for each stretch it passes. */
final class Positions {
  private static final int STRETCH = 2048;

  private final byte[] source;

  /** Offset, line and column of the first character at or after each multiple of the stretch. */
  private final IntList marks = new IntList();

  Positions(byte[] source) {
    this.source = source;
    boolean byteOrderMark = source.length > 0 && Characters.codePoint(source, 0) == 0xFEFF;
    remember(byteOrderMark ? 3 : 0, 1, 1);
  }

  Position at(int offset) {
    int target = Math.max(0, Math.min(offset, source.length));
    int known = Math.min(target / STRETCH, marks.size() / 3 - 1);
    int i = marks.get(known * 3);
    int line = marks.get(known * 3 + 1);
    int column = marks.get(known * 3 + 2);
    int nextMark = marks.size() / 3 * STRETCH;
    while (i < target) {
      int c = source[i];
      int width = c >= 0 ? 1 : Characters.width(source, i);
      if (c <= '\r' && endsLine(i)) {
        line++;
        column = 1;
      } else {
        column += width == 4 ? 2 : 1;
      }
      i += width;
      if (i >= nextMark) {
        remember(i, line, column);
        nextMark += STRETCH;
      }
    }
    return new Position(line, column);
  }

  private boolean endsLine(int i) {
    if (source[i] == '\r') {
      return i + 1 == source.length || source[i + 1] != '\n';
    }
    return source[i] == '\n' || Characters.isWideLineEnd(source, i);
  }

  private void remember(int offset, int line, int column) {
    marks.add(offset);
    marks.add(line);
    marks.add(column);
  }
}
