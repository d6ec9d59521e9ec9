package dev.nodetrace.modules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Replacements in a text that do not overlap, given in any order. */
final class Edits {
  private record Edit(int start, int end, String replacement) {}

  private final String text;
  private final List<Edit> edits = new ArrayList<>();

  Edits(String text) {
    this.text = text;
  }

  /** The line ends of what is replaced are kept, so that line numbers stay true. */
  void replace(int start, int end, String replacement) {
    edits.add(new Edit(start, end, replacement + text.substring(start, end).replaceAll(".+", "")));
  }

  String apply() {
    edits.sort(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end));
    StringBuilder out = new StringBuilder();
    int done = 0;
    for (Edit edit : edits) {
      out.append(text, done, edit.start()).append(edit.replacement());
      done = edit.end();
    }
    return out.append(text, done, text.length()).toString();
  }
}
