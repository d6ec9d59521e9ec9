package dev.nodetrace.deploy.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.TraceResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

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

  private final TraceResult result;
  private String file = "";
  private List<String> lines = List.of();

  public SourceLines(TraceResult result) {
    this.result = result;
  }

  /** Line and column count from 1. */
  public Excerpt at(String name, int line, int column) {
    if (line > 0 && !name.equals(file)) {
      file = name;
      lines = read(name);
    }
    if (line < 1 || line > lines.size()) {
      return new Excerpt("", 0);
    }
    String text = lines.get(line - 1);
    int place = Math.max(0, Math.min(column - 1, text.length()));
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

  private List<String> read(String name) {
    String text;
    try {
      text =
          new String(
              result.files().readFile(result.base().resolve(name)).orElse(new byte[0]), UTF_8);
    } catch (IOException unreadable) {
      // The quotation only illustrates a place that is named anyway.
      return List.of();
    }
    List<String> found = new ArrayList<>();
    int start = text.startsWith("\uFEFF") ? 1 : 0;
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || c == '\r' || c == '\u2028' || c == '\u2029') {
        found.add(text.substring(start, i));
        if (text.startsWith("\r\n", i)) {
          i++;
        }
        start = i + 1;
      }
    }
    found.add(text.substring(start));
    return found;
  }
}
