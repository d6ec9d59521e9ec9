package dev.nodetrace.deploy.internal;

import dev.nodetrace.TraceResult;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;

/** Quotes places in traced files. Holds the last file read, so ask for a file's places together. */
public final class SourceLines {
  /**
   * A line, or the part of a long one around a place.
   *
   * @param text empty where the place cannot be quoted
   * @param offset of the place in the text
   */
  public record Excerpt(String text, int offset) {}

  private static final int WIDTH = 120;
  private static final int BEFORE = 40;

  private final Path base;
  private final FileTree files;
  private String file = "";
  private IndexedText source = IndexedText.EMPTY;

  public SourceLines(TraceResult result) {
    this(result.base(), result.files());
  }

  public SourceLines(Path base, FileTree files) {
    this.base = base;
    this.files = files;
  }

  /** Line and column count from 1. */
  public Excerpt at(String name, int line, int column) {
    if (line > 0 && !name.equals(file)) {
      file = name;
      // The last file is let go first, so that two large ones are never held together.
      source = IndexedText.EMPTY;
      source = read(name);
    }
    IndexedText.LinePart around = source.around(line, column);
    String text = around.text();
    int place = around.offset();
    int start = 0;
    while (start < place && Character.isWhitespace(text.charAt(start))) {
      start++;
    }
    String lead = "";
    if (text.length() - start > WIDTH && place - start > BEFORE) {
      start = place - BEFORE;
      lead = "...";
    }
    int end = Math.min(text.length(), start + WIDTH);
    return new Excerpt(
        lead + text.substring(start, end).stripTrailing() + (end < text.length() ? "..." : ""),
        lead.length() + place - start);
  }

  private IndexedText read(String name) {
    try {
      return new IndexedText(files.readFile(base.resolve(name)).orElse(new byte[0]));
    } catch (IOException unreadable) {
      // The quotation only illustrates a place that is named anyway.
      return IndexedText.EMPTY;
    }
  }
}
