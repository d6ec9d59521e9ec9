package dev.nodetrace.internal.summary;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.model.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The summaries made under one set of options, in memory and, if there is a folder, in one file
 * there. That file is replaced whole, so other processes see the old one or the new one.
 */
public final class SummaryStore {
  /** How many summaries of one file's content are kept, for different neighbours. */
  private static final int MAX_VARIANTS = 4;

  /**
   * A summary, and when it holds.
   *
   * @param content the fingerprint of the file that it was made from
   * @param answers what the analysis asked about other files, and was told
   */
  record Entry(String content, Map<List<String>, String> answers, Summary summary) {}

  private final @Nullable Path file;
  private final String identity;
  private final Map<String, List<Entry>> entries = new ConcurrentHashMap<>();
  private final AtomicBoolean changed = new AtomicBoolean();

  public SummaryStore(@Nullable Path folder, String options) {
    identity = folder == null ? options : AnalyzerFingerprint.fingerprint() + '\0' + options;
    file =
        folder == null
            ? null
            : folder.resolve("summaries-" + fingerprint(identity.getBytes(UTF_8)) + ".bin");
    entries.putAll(read());
  }

  /** The length and two independent checksums, which the processor computes at memory speed. */
  static String fingerprint(byte[] bytes) {
    CRC32 first = new CRC32();
    CRC32C second = new CRC32C();
    first.update(bytes);
    second.update(bytes);
    return Long.toHexString(first.getValue() << 32 | second.getValue()) + "-" + bytes.length;
  }

  List<Entry> get(String key) {
    return entries.getOrDefault(key, List.of());
  }

  void put(String key, Entry entry) {
    List<Entry> latest = new ArrayList<>(List.of(entry));
    for (Entry earlier : get(key)) {
      if (earlier.content().equals(entry.content()) && latest.size() < MAX_VARIANTS) {
        latest.add(earlier);
      }
    }
    entries.put(key, latest);
    changed.set(true);
  }

  private Map<String, List<Entry>> read() {
    try {
      return file == null || !Files.isRegularFile(file) || Files.size(file) > SummaryCodec.MAX_BYTES
          ? Map.of()
          : SummaryCodec.decode(Files.readAllBytes(file), identity);
    } catch (IOException unreadable) {
      // Whatever is not read is computed again.
      return Map.of();
    }
  }

  synchronized void save() throws IOException {
    if (file == null || !changed.getAndSet(false)) {
      return;
    }
    // Keep what another process has stored meanwhile.
    Map<String, List<Entry>> all = new TreeMap<>(read());
    all.putAll(entries);
    Path folder = Files.createDirectories(Objects.requireNonNull(file.getParent()));
    Path temporary =
        folder.resolve(
            file.getFileName() + "." + Long.toHexString(new Random().nextLong()) + ".tmp");
    try {
      Files.write(temporary, SummaryCodec.encode(all, identity));
      Files.move(
          temporary, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}
