package dev.nodetrace.deploy.internal.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Replaces pieces of a source. No line moves, so that errors and source maps keep their lines. */
final class SourceEdits {
  private record Edit(int start, int end, String text) {}

  private final byte[] source;
  private final List<Edit> edits = new ArrayList<>();

  SourceEdits(byte[] source) {
    this.source = source;
  }

  void replace(int start, int end, String text) {
    StringBuilder lines = new StringBuilder(text);
    for (int i = start; i < end; i++) {
      if (source[i] == '\n') {
        // Within parentheses, a line break ends no statement.
        lines.insert(text.endsWith(")") ? text.length() - 1 : lines.length(), '\n');
      }
    }
    edits.add(new Edit(start, end, lines.toString()));
  }

  /** Unlike the others, this may take lines away. */
  void remove(int start, int end) {
    edits.add(new Edit(start, end, ""));
  }

  void insert(int at, String text) {
    edits.add(new Edit(at, at, text));
  }

  /** Where the code starts, which is after a line that begins with "#!". */
  int startOfCode() {
    String text = new String(source, ISO_8859_1);
    return text.startsWith("#!") ? text.indexOf('\n') + 1 : 0;
  }

  byte[] apply() {
    ByteArrayOutputStream out = new ByteArrayOutputStream(source.length + 256);
    edits.sort(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end));
    int copied = 0;
    for (Edit edit : edits) {
      out.write(source, copied, edit.start() - copied);
      out.writeBytes(edit.text().getBytes(UTF_8));
      copied = edit.end();
    }
    out.write(source, copied, source.length - copied);
    return out.toByteArray();
  }
}
