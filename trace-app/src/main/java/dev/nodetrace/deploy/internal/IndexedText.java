package dev.nodetrace.deploy.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Finds lines in UTF-8 text. It decodes only a few small pieces at a time, since a large file as
 * one string, or as a string for each line, takes many times its size in memory.
 */
final class IndexedText {
  /**
   * A line, or at least several hundred characters of it on each side of a place.
   *
   * @param offset of the place in the text
   */
  record LinePart(String text, int offset) {}

  /** Where a piece begins: in the bytes, and as a line and a column that count from 1. */
  private record Piece(int offset, int line, int column) implements Comparable<Piece> {
    @Override
    public int compareTo(Piece other) {
      return line != other.line
          ? Integer.compare(line, other.line)
          : Integer.compare(column, other.column);
    }
  }

  static final IndexedText EMPTY = new IndexedText(new byte[0]);

  private static final int PIECE_BYTES = 2048;

  private final byte[] bytes;
  private final List<Piece> pieces = new ArrayList<>();

  IndexedText(byte[] bytes) {
    this.bytes = bytes;
    boolean hasByteOrderMark = decode(0, Math.min(3, bytes.length)).equals("\uFEFF");
    Piece piece = new Piece(hasByteOrderMark ? 3 : 0, 1, 1);
    do {
      pieces.add(piece);
      piece = after(piece);
    } while (piece.offset() < bytes.length);
  }

  /** Empty if there is no such line. A column outside the line means its nearer end. */
  LinePart around(int line, int column) {
    int found = Collections.binarySearch(pieces, new Piece(0, line, column));
    int holder = found >= 0 ? found : -found - 2;
    Piece first = pieces.get(Math.max(0, holder - 1));
    int end = holder + 2 < pieces.size() ? pieces.get(holder + 2).offset() : bytes.length;
    String text = decode(first.offset(), end);
    int start = line < 1 ? -1 : 0;
    for (int at = first.line(); at < line && start >= 0; at++) {
      start = nextLine(text, start);
    }
    if (start < 0) {
      return new LinePart("", 0);
    }
    String part = text.substring(start, lineEnd(text, start));
    int offset = column - (line == first.line() ? first.column() : 1);
    return new LinePart(part, Math.max(0, Math.min(offset, part.length())));
  }

  private Piece after(Piece piece) {
    int end = Math.min(bytes.length, piece.offset() + PIECE_BYTES);
    // A character has at most three bytes after its first.
    int latest = Math.min(bytes.length, end + 3);
    while (end < latest && continuesPrevious(end)) {
      end++;
    }
    String text = decode(piece.offset(), end);
    int line = piece.line();
    int start = 0;
    for (int next = nextLine(text, 0); next >= 0; next = nextLine(text, next)) {
      line++;
      start = next;
    }
    return new Piece(end, line, (start == 0 ? piece.column() : 1) + text.length() - start);
  }

  /** Whether a byte is the rest of a character, or of the line break CR LF. */
  private boolean continuesPrevious(int at) {
    return (bytes[at] & 0xC0) == 0x80 || (bytes[at] == '\n' && bytes[at - 1] == '\r');
  }

  private String decode(int start, int end) {
    return new String(bytes, start, end - start, UTF_8);
  }

  /** Where the next line starts, or -1 if this one is the last. */
  private static int nextLine(String text, int from) {
    int end = lineEnd(text, from);
    return end == text.length() ? -1 : end + (text.startsWith("\r\n", end) ? 2 : 1);
  }

  private static int lineEnd(String text, int from) {
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || c == '\r' || c == '\u2028' || c == '\u2029') {
        return i;
      }
    }
    return text.length();
  }
}
