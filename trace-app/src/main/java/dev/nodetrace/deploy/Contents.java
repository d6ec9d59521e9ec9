package dev.nodetrace.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.deploy.internal.Deflated;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.deploy.internal.OutputRefusal;
import dev.nodetrace.deploy.internal.SharedFiles;
import dev.nodetrace.deploy.internal.StoreView;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.deploy.internal.layout.Layout;
import dev.nodetrace.internal.files.IoMessages;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** What goes into a deployment: its layout, and the bytes and modes of its files. */
final class Contents {
  private static final long STREAM_ABOVE_BYTES = 64 << 20;

  /** These are "#!", and the marks of ELF and Mach-O. */
  private static final List<String> PROGRAM_STARTS =
      List.of("2321", "7f454c46", "cffaedfe", "cafebabe");

  private final Layout layout;
  private final TraceResult trace;
  private final SharedFiles shared;
  private final Map<String, Path> sources = new ConcurrentHashMap<>();
  private final IntConsumer progress;
  private @Nullable List<String> files;
  private int written;

  Contents(TraceResult trace, Layout layout, IntConsumer progress) {
    this.trace = trace;
    this.shared = TraceDetails.sharedFilesOf(trace);
    this.layout = layout;
    this.progress = progress;
  }

  /** The names of the files, sorted. Here and below, a name is relative to the output. */
  List<String> files() {
    if (files == null) {
      SortedSet<String> names = new TreeSet<>(layout.files.navigableKeySet());
      names.addAll(layout.generated.keySet());
      files = relative(names);
    }
    return files;
  }

  boolean hasFile(String name) {
    return layout.files.containsKey("/" + name) || isGenerated(name);
  }

  /** The place in the project that a name is a copy of, or else the place of the same name. */
  Path originOf(String name) {
    return layout.files.containsKey("/" + name) ? onDisk(name) : trace.base().resolve(name);
  }

  /** The mode of each folder that stands for one on a disk with modes. */
  NavigableMap<String, Set<PosixFilePermission>> folderModes() throws IOException {
    NavigableMap<String, Set<PosixFilePermission>> modes = new TreeMap<>();
    for (Map.Entry<String, String> folder : layout.folderSources().entrySet()) {
      Path source =
          StoreView.onDisk(trace.base(), trace.base().resolve(folder.getValue().substring(1)));
      shared
          .attributesOf(source)
          .filter(PosixFileAttributes::isDirectory)
          .ifPresent(found -> modes.put(folder.getKey().substring(1), found.permissions()));
    }
    return modes;
  }

  /** Each folder comes after those above it. */
  List<String> folders() {
    return relative(layout.folders());
  }

  /** Those of the folders that hold nothing. */
  List<String> emptyFolders() {
    return relative(layout.emptyFolders);
  }

  private static List<String> relative(SortedSet<String> names) {
    return names.stream().map(name -> name.substring(1)).toList();
  }

  /** Each link's relative target. No file or folder lies below a link. */
  SortedMap<String, String> links() {
    SortedMap<String, String> links = new TreeMap<>();
    layout.links.forEach(
        (link, target) -> {
          String way = PosixPaths.relative(PosixPaths.dirname(link), target);
          links.put(link.substring(1), way.isEmpty() ? "." : way);
        });
    return links;
  }

  /** The size of a file, as far as is known without reading it. */
  long sizeOf(String name) throws IOException {
    return isGenerated(name) ? 0 : shared.stat(sourceOf(name)).size();
  }

  /** Whether a file is too large to hold in memory, and the disk has what the trace saw in it. */
  boolean isStreamed(String name) throws IOException {
    return sizeOf(name) > STREAM_ABOVE_BYTES
        && TraceDetails.readsDisk(trace)
        && Files.isRegularFile(onDisk(name));
  }

  /** Copies a file's content, and gives its length. */
  long copy(String name, OutputStream out) throws IOException {
    if (isStreamed(name)) {
      return Files.copy(onDisk(name), out);
    }
    byte[] bytes = read(name);
    out.write(bytes);
    return bytes.length;
  }

  /** Safe to call from several threads. */
  byte[] read(String name) throws IOException {
    String text = layout.generated.get("/" + name);
    if (text != null) {
      return text.getBytes(UTF_8);
    }
    Path source = sourceOf(name);
    try {
      return trace
          .files()
          .readFile(source)
          .orElseThrow(() -> new IOException("gone since it was traced"));
    } catch (IOException fault) {
      throw new UnreadableSource(
          IoMessages.cannotRead(ListedNames.of(trace, source), fault), fault);
    }
  }

  /** The work of compressing a file, which another output may have done already. */
  FutureTask<Deflated> compressionOf(String name) {
    return isGenerated(name)
        ? new FutureTask<>(() -> Deflated.of(read(name)))
        : shared.compression(sourceOf(name), () -> read(name));
  }

  /** To be told of each file that is done. */
  void noteWritten() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    progress.accept(++written);
  }

  /**
   * Where the disk has no modes, or the file exists only in a hook, a program is known by its first
   * bytes. Any other file then has none.
   */
  Optional<Set<PosixFilePermission>> modeOf(String name) throws IOException {
    Optional<PosixFileAttributes> found =
        isGenerated(name) ? Optional.empty() : shared.attributesOf(onDisk(name));
    if (found.isPresent() && found.get().isRegularFile()) {
      return Optional.of(found.get().permissions());
    }
    return isProgram(name)
        ? Optional.of(PosixFilePermissions.fromString("rwxr-xr-x"))
        : Optional.empty();
  }

  private boolean isProgram(String name) throws IOException {
    byte[] head =
        isGenerated(name)
            ? Arrays.copyOf(read(name), 4)
            : trace.files().readPart(sourceOf(name), 0, 4);
    String start = HexFormat.of().formatHex(head);
    return PROGRAM_STARTS.stream().anyMatch(start::startsWith);
  }

  static boolean hasModes(Path path) {
    return Files.getFileAttributeView(path, PosixFileAttributeView.class) != null;
  }

  private boolean isGenerated(String name) {
    return !layout.generated.isEmpty() && layout.generated.containsKey("/" + name);
  }

  private Path onDisk(String name) {
    return StoreView.onDisk(trace.base(), sourceOf(name));
  }

  private Path sourceOf(String name) {
    return sources.computeIfAbsent(
        name,
        unused ->
            trace
                .base()
                .resolve(Objects.requireNonNull(layout.files.get("/" + name)).substring(1)));
  }

  /** A fault while writing, with the name of the traced file or of the output that has it. */
  static IOException explained(IOException fault, Path output) {
    if (fault instanceof OutputRefusal refusal) {
      return new OutputRefusal("cannot write " + output + ": " + refusal.unworded(), fault);
    }
    return fault instanceof UnreadableSource
        ? fault
        : new IOException("cannot write " + output + ": " + IoMessages.describe(fault), fault);
  }

  /** A fault of a traced file, and not of the output. */
  static final class UnreadableSource extends IOException {
    private static final long serialVersionUID = 1L;

    UnreadableSource(String message, IOException cause) {
      super(message, cause);
    }
  }
}
