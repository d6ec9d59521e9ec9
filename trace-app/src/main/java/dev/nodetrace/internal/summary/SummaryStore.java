package dev.nodetrace.internal.summary;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.model.Summary;
import dev.nodetrace.internal.files.OwnOutput;
import dev.nodetrace.internal.files.ProjectPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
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
  private final String base;
  private final int maxBytes;
  private final Map<String, List<Entry>> entries = new ConcurrentHashMap<>();
  private final Set<String> used = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean changed = new AtomicBoolean();

  public SummaryStore(@Nullable Path folder, ProjectPaths paths, String settingsKey) {
    this(folder, paths, settingsKey, SummaryCodec.MAX_BYTES);
  }

  SummaryStore(@Nullable Path folder, ProjectPaths paths, String settingsKey, int maxBytes) {
    this.base = paths.base();
    this.maxBytes = maxBytes;
    // Copies of a project share a file, unless their paths cannot be told apart from those outside.
    boolean canMove = paths.isInBase(paths.cwd()) && !base.equals("/");
    String place = canMove ? paths.relative(paths.cwd()) : base + '\0' + paths.cwd();
    identity =
        folder == null ? "" : String.join("\0", CodeFingerprint.ofAnalyzer(), place, settingsKey);
    file =
        folder == null
            ? null
            : folder.resolve(
                OwnOutput.CACHE_PREFIX + fingerprint(identity.getBytes(UTF_8)) + ".bin");
    entries.putAll(read());
  }

  /**
   * The key of a file's summaries. Those made before and after its importers are known are kept
   * apart.
   */
  static String key(String path, boolean withImporters) {
    return withImporters ? path + '\0' : path;
  }

  /** The length and two independent checksums, which the processor computes at memory speed. */
  static String fingerprint(byte[] bytes) {
    CRC32 first = new CRC32();
    CRC32C second = new CRC32C();
    first.update(bytes);
    second.update(bytes);
    return Long.toHexString(first.getValue() << 32 | second.getValue()) + "-" + bytes.length;
  }

  /** Only a cache folder lets a summary travel to a project at another place. */
  boolean servesOtherBases() {
    return file != null;
  }

  List<Entry> get(String key) {
    used.add(key);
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
      return file == null || !Files.isRegularFile(file) || Files.size(file) > maxBytes
          ? Map.of()
          : SummaryCodec.decode(Files.readAllBytes(file), identity, base);
    } catch (IOException unreadable) {
      // Whatever is not read is computed again.
      return Map.of();
    }
  }

  /** Forgets the summaries of files that are gone. */
  void dropDeleted(Predicate<String> exists) {
    dropDeleted(entries, exists);
  }

  private static void dropDeleted(Map<String, List<Entry>> all, Predicate<String> exists) {
    all.keySet().removeIf(key -> !exists.test(key.replace("\0", "")));
  }

  /** Writes the file if there is something new. After a failure, the next call tries again. */
  synchronized void save(Predicate<String> exists) throws IOException {
    if (file == null || !changed.getAndSet(false)) {
      return;
    }
    try {
      // Another process may have stored more meanwhile.
      NavigableMap<String, List<Entry>> all = new TreeMap<>(read());
      all.putAll(entries);
      dropDeleted(all, exists);
      write(file, encodeWithinLimit(all));
    } catch (IOException fault) {
      changed.set(true);
      throw fault;
    }
  }

  /** Where not all fits, drops first what this process did not use, and then halves the rest. */
  private byte[] encodeWithinLimit(NavigableMap<String, List<Entry>> all) throws IOException {
    byte[] bytes = SummaryCodec.encode(all, identity, base);
    while (bytes.length > maxBytes && !all.isEmpty()) {
      if (!all.keySet().retainAll(used)) {
        for (int kept = all.size() / 2; all.size() > kept; ) {
          all.pollLastEntry();
        }
      }
      bytes = SummaryCodec.encode(all, identity, base);
    }
    return bytes;
  }

  private static void write(Path file, byte[] bytes) throws IOException {
    Path folder = Files.createDirectories(Objects.requireNonNull(file.getParent()));
    Path temporary =
        folder.resolve(
            file.getFileName() + "." + Long.toHexString(new Random().nextLong()) + ".tmp");
    try {
      Files.write(temporary, bytes);
      Files.move(
          temporary, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}
