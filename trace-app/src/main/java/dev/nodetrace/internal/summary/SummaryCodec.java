package dev.nodetrace.internal.summary;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.model.BlindSpot;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Summary;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.summary.SummaryStore.Entry;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.zip.CRC32;

/**
 * Writes and reads the cache file. It holds a magic number, the format's version, a checksum of the
 * rest, a table of strings, and then numbers. The first number stands for the string that
 * identifies the analyzer's build and the options.
 *
 * <p>A path in the base is stored without the base, so that a copy of the project in another folder
 * can use the file.
 */
final class SummaryCodec {
  static final int MAX_BYTES = 64 << 20;
  static final int VERSION = 4;
  private static final int MAGIC = 0x4E545243;
  private static final int HEADER_BYTES = 12;

  private SummaryCodec() {}

  static byte[] encode(Map<String, List<Entry>> entries, String identity, String base)
      throws IOException {
    Writer body = new Writer();
    body.string(identity);
    body.number(entries.size());
    for (Map.Entry<String, List<Entry>> file : entries.entrySet()) {
      body.string(file.getKey());
      body.number(file.getValue().size());
      for (Entry entry : file.getValue()) {
        body.entry(entry);
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.write(new byte[HEADER_BYTES]);
    out.writeInt(body.strings.size());
    for (String string : body.strings.keySet()) {
      boolean isInBase = PosixPaths.isWithin(string, base);
      byte[] encoded = string.substring(isInBase ? base.length() : 0).getBytes(UTF_8);
      out.writeBoolean(isInBase);
      out.writeInt(encoded.length);
      out.write(encoded);
    }
    body.numbers.writeTo(out);
    byte[] all = bytes.toByteArray();
    ByteBuffer.wrap(all).putInt(MAGIC).putInt(VERSION).putInt(checksum(all));
    return all;
  }

  /**
   * Gives no entries for a file that is damaged, or was written by another version or for other
   * options.
   */
  static Map<String, List<Entry>> decode(byte[] bytes, String identity, String base) {
    try {
      ByteBuffer in = ByteBuffer.wrap(bytes);
      if (in.getInt() != MAGIC || in.getInt() != VERSION || in.getInt() != checksum(bytes)) {
        return Map.of();
      }
      Reader reader = new Reader(in, base);
      Map<String, List<Entry>> entries = new HashMap<>();
      for (int left = reader.string().equals(identity) ? reader.count() : 0; left > 0; left--) {
        entries.put(reader.string(), reader.list(reader::entry));
      }
      return entries;
    } catch (BufferUnderflowException | IndexOutOfBoundsException damaged) {
      return Map.of();
    }
  }

  static int checksum(byte[] all) {
    CRC32 checksum = new CRC32();
    checksum.update(all, HEADER_BYTES, all.length - HEADER_BYTES);
    return (int) checksum.getValue();
  }

  private static final class Writer {
    private final Map<String, Integer> strings = new LinkedHashMap<>();
    private final ByteArrayOutputStream numbers = new ByteArrayOutputStream();
    private final DataOutputStream out = new DataOutputStream(numbers);

    void number(int number) throws IOException {
      out.writeInt(number);
    }

    void string(String string) throws IOException {
      number(strings.computeIfAbsent(string, unused -> strings.size()));
    }

    @SuppressWarnings("EnumOrdinal") // A file is read only by the build that wrote it.
    void entry(Entry entry) throws IOException {
      string(entry.content());
      number(entry.answers().size());
      for (Map.Entry<List<String>, String> answer : entry.answers().entrySet()) {
        for (String part : answer.getKey()) {
          string(part);
        }
        string(answer.getValue());
      }
      Summary summary = entry.summary();
      number(summary.references().size());
      for (Reference reference : summary.references()) {
        number(reference.use().ordinal());
        string(reference.target());
        string(reference.anchor());
        number(reference.certainty().ordinal());
        number(reference.line());
        number(reference.column());
      }
      number(summary.blindSpots().size());
      for (BlindSpot spot : summary.blindSpots()) {
        number(spot.action().ordinal());
        string(spot.pattern());
        number(spot.isExpected() ? 1 : 0);
        string(spot.message());
        number(spot.line());
        number(spot.column());
      }
      number(summary.problems().size());
      for (Problem problem : summary.problems()) {
        number(problem.code().ordinal());
        string(problem.message());
        number(problem.expected() ? 1 : 0);
        number(problem.line());
        number(problem.column());
      }
      number(summary.isModule() ? 1 : 0);
      number(summary.needsImporters() ? 1 : 0);
      number(summary.words().size());
      for (String word : summary.words()) {
        string(word);
      }
    }
  }

  private static final class Reader {
    private final Use[] uses = Use.values();
    private final Certainty[] certainties = Certainty.values();
    private final WarningCode[] codes = WarningCode.values();
    private final BlindSpot.Action[] actions = BlindSpot.Action.values();
    private final ByteBuffer in;
    private final List<String> strings;

    Reader(ByteBuffer in, String base) {
      this.in = in;
      this.strings = list(() -> in.get() == 0 ? text() : base + text());
    }

    private String text() {
      byte[] bytes = new byte[count()];
      in.get(bytes);
      return new String(bytes, UTF_8);
    }

    /**
     * Reads a count. It is checked against the bytes that are left, so a damaged one cannot ask for
     * much memory.
     */
    int count() {
      return Objects.checkIndex(in.getInt(), in.remaining() + 1);
    }

    String string() {
      return strings.get(in.getInt());
    }

    <T> List<T> list(Supplier<T> item) {
      List<T> items = new ArrayList<>();
      for (int left = count(); left > 0; left--) {
        items.add(item.get());
      }
      return items;
    }

    Entry entry() {
      String content = string();
      Map<List<String>, String> answers = new LinkedHashMap<>();
      for (int left = count(); left > 0; left--) {
        answers.put(List.of(string(), string(), string()), string());
      }
      List<Reference> references = list(this::reference);
      List<BlindSpot> blindSpots = list(this::blindSpot);
      List<Problem> problems = list(this::problem);
      return new Entry(
          content,
          answers,
          new Summary(references, blindSpots, problems, flag(), flag(), list(this::string)));
    }

    private Reference reference() {
      return new Reference(
          uses[in.getInt()],
          string(),
          string(),
          certainties[in.getInt()],
          in.getInt(),
          in.getInt());
    }

    private Problem problem() {
      return new Problem(codes[in.getInt()], string(), flag(), in.getInt(), in.getInt());
    }

    private BlindSpot blindSpot() {
      return new BlindSpot(
          actions[in.getInt()], string(), flag(), string(), in.getInt(), in.getInt());
    }

    private boolean flag() {
      return in.getInt() != 0;
    }
  }
}
