package dev.nodetrace.analyzer.internal.syntax;

/** Turns offsets into lines and columns, remembering one position for each stretch it passes. */
final class Positions {
  private static final int STRETCH = 2048;

  private final byte[] source;

  /** Offset, line and column of the first character at or after each multiple of the stretch. */
  private final IntList marks = new IntList();

  // Where the last question left off. The next is usually a little further on.
  private int offset;
  private int line = 1;
  private int column = 1;

  Positions(byte[] source) {
    this.source = source;
    boolean byteOrderMark = source.length > 0 && Characters.codePoint(source, 0) == 0xFEFF;
    offset = byteOrderMark ? 3 : 0;
    remember();
  }

  Position at(int wanted) {
    int target = Math.max(0, Math.min(wanted, source.length));
    int mark = 3 * Math.min(target / STRETCH, marks.size() / 3 - 1);
    if (offset > target || offset < marks.get(mark)) {
      offset = marks.get(mark);
      line = marks.get(mark + 1);
      column = marks.get(mark + 2);
    }
    while (offset < target) {
      int nextMark = marks.size() / 3 * STRETCH;
      advanceTo(Math.min(target, nextMark));
      if (offset >= nextMark) {
        remember();
      }
    }
    return new Position(line, column);
  }

  private void advanceTo(int limit) {
    byte[] s = source;
    int i = offset;
    while (i < limit) {
      int from = i;
      while (i + 4 <= limit
          && s[i] > '\r'
          && s[i + 1] > '\r'
          && s[i + 2] > '\r'
          && s[i + 3] > '\r') {
        i += 4;
      }
      while (i < limit && s[i] > '\r') {
        i++;
      }
      column += i - from;
      if (i < limit) {
        int width = s[i] >= 0 ? 1 : Characters.width(s, i);
        column += width == 4 ? 2 : 1;
        if (endsLine(i)) {
          line++;
          column = 1;
        }
        i += width;
      }
    }
    offset = i;
  }

  private boolean endsLine(int i) {
    if (source[i] == '\r') {
      return i + 1 == source.length || source[i + 1] != '\n';
    }
    return source[i] == '\n' || Characters.isWideLineEnd(source, i);
  }

  private void remember() {
    marks.add(offset);
    marks.add(line);
    marks.add(column);
  }
}
