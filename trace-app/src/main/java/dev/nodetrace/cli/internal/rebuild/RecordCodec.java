package dev.nodetrace.cli.internal.rebuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.Warning;
import dev.nodetrace.cli.internal.rebuild.BuildRecord.Built;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * Writes and reads a record. It holds a magic number, the format's version, the rest, and a
 * checksum. Each text and each question is written once, and afterwards stands as its number.
 */
final class RecordCodec {
  private static final int MAGIC = 0x4E545246;
  private static final int VERSION = 1;

  private RecordCodec() {}

  /** The identity tells builds of nodetrace apart. */
  static byte[] encode(BuildRecord record, String identity) {
    Writer out = new Writer();
    out.number(MAGIC);
    out.number(VERSION);
    out.text(identity);
    out.answers(record.shared());
    out.number(record.functions().size());
    for (Map.Entry<String, Built> function : record.functions().entrySet()) {
      out.text(function.getKey());
      out.function(function.getValue());
    }
    out.number(checksum(out.bytes.array(), out.bytes.position()));
    return Arrays.copyOf(out.bytes.array(), out.bytes.position());
  }

  /**
   * Gives the empty record for a file that is damaged, or that another build of nodetrace wrote.
   */
  static BuildRecord decode(byte[] bytes, String identity) {
    try {
      Reader in = new Reader(bytes);
      int end = bytes.length - Integer.BYTES;
      if (in.number() != MAGIC
          || in.number() != VERSION
          || in.bytes.getInt(end) != checksum(bytes, end)
          || !in.text().equals(identity)) {
        return BuildRecord.EMPTY;
      }
      Map<Question, String> shared = in.answers();
      Map<String, Built> functions = new HashMap<>();
      for (int left = in.number(); left > 0; left--) {
        functions.put(in.text(), in.function());
      }
      return new BuildRecord(shared, functions);
    } catch (BufferUnderflowException damaged) {
      return BuildRecord.EMPTY;
    }
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes, 0, length);
    return (int) checksum.getValue();
  }

  private static final class Writer {
    private final Map<String, Integer> texts = new HashMap<>();
    private final Map<Question, Integer> questions = new HashMap<>();
    private ByteBuffer bytes = ByteBuffer.allocate(1 << 20);

    private ByteBuffer roomFor(int count) {
      if (bytes.remaining() < count) {
        bytes = ByteBuffer.allocate(2 * bytes.capacity() + count).put(bytes.flip());
      }
      return bytes;
    }

    void number(int number) {
      roomFor(Integer.BYTES).putInt(number);
    }

    /** Writes the number of an item. True if that is new, so that the item must follow. */
    private <T> boolean isNew(T item, Map<T, Integer> numbers) {
      int next = numbers.size();
      Integer known = numbers.putIfAbsent(item, next);
      number(known == null ? next : known);
      return known == null;
    }

    void text(String text) {
      if (isNew(text, texts)) {
        byte[] encoded = text.getBytes(UTF_8);
        number(encoded.length);
        roomFor(encoded.length).put(encoded);
      }
    }

    void answers(Map<Question, String> answers) {
      number(answers.size());
      answers.forEach(
          (question, answer) -> {
            if (isNew(question, questions)) {
              text(question.kind().name());
              text(question.path().toString());
              text(question.detail());
            }
            text(answer);
          });
    }

    void function(Built function) {
      text(function.options());
      answers(function.files());
      answers(function.outputs());
      FunctionReport report = function.report();
      number(report.warnings().size());
      for (Warning warning : report.warnings()) {
        text(warning.code());
        text(warning.file());
        number(warning.line());
        number(warning.column());
        text(warning.message());
      }
      text(report.base().toString());
      number(report.usesDist() ? 1 : 0);
      number(report.manifest().size());
      report.manifest().forEach(this::text);
    }
  }

  private static final class Reader {
    private final byte[] all;
    private final ByteBuffer bytes;
    private final List<String> texts = new ArrayList<>();
    private final List<Question> questions = new ArrayList<>();
    private final Map<String, Path> paths = new HashMap<>();

    Reader(byte[] all) {
      this.all = all;
      this.bytes = ByteBuffer.wrap(all);
    }

    int number() {
      return bytes.getInt();
    }

    String text() {
      int number = number();
      if (number == texts.size()) {
        int length = number();
        texts.add(new String(all, bytes.position(), length, UTF_8));
        bytes.position(bytes.position() + length);
      }
      return texts.get(number);
    }

    Map<Question, String> answers() {
      int count = number();
      Map<Question, String> answers = new HashMap<>(2 * count);
      for (int left = count; left > 0; left--) {
        int number = number();
        if (number == questions.size()) {
          questions.add(
              new Question(
                  Question.Kind.valueOf(text()), paths.computeIfAbsent(text(), Path::of), text()));
        }
        answers.put(questions.get(number), text());
      }
      return answers;
    }

    Built function() {
      String options = text();
      Map<Question, String> files = answers();
      Map<Question, String> outputs = answers();
      List<Warning> warnings = new ArrayList<>();
      for (int left = number(); left > 0; left--) {
        warnings.add(new Warning(text(), text(), number(), number(), text()));
      }
      Path base = Path.of(text());
      boolean usesDist = number() == 1;
      List<String> manifest = new ArrayList<>();
      for (int left = number(); left > 0; left--) {
        manifest.add(text());
      }
      return new Built(
          options, files, outputs, new FunctionReport(base, warnings, usesDist, manifest));
    }
  }
}
