package dev.nodetrace.deploy;

import dev.nodetrace.TraceResult;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.deploy.internal.Locations;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** What goes into a deployment: the listed paths, told apart into folders, files and links. */
final class Contents {
  private static final long STREAM_ABOVE_BYTES = 64 << 20;

  private final TraceResult trace;
  private final SortedSet<String> folders = new TreeSet<>();
  private final List<String> files = new ArrayList<>();
  private final SortedMap<String, String> links = new TreeMap<>();
  private final List<String> skippedLinks = new ArrayList<>();

  Contents(TraceResult trace) throws IOException {
    this.trace = trace;
    for (String name : trace.fileList()) {
      if (!pathOf(name).normalize().startsWith(trace.base()) || name.startsWith("/")) {
        throw new IOException(name + " lies outside the base");
      }
      addFoldersAbove(name);
    }
    for (String folder : trace.emptyFolders()) {
      addFoldersAbove(folder + "/");
    }
    Locations locations = new Locations(trace);
    for (String name : trace.fileList()) {
      if (trace.files().readlink(pathOf(name)).isEmpty()) {
        files.add(name);
      } else if (!folders.contains(name)) {
        addLink(name, locations);
      }
    }
  }

  private void addFoldersAbove(String name) {
    int slash = name.lastIndexOf('/');
    while (slash > 0 && folders.add(name.substring(0, slash))) {
      slash = name.lastIndexOf('/', slash - 1);
    }
  }

  /** Points the link straight at its real target, so that it cannot leave by way of another. */
  private void addLink(String name, Locations locations) throws IOException {
    Path link = pathOf(name);
    Path real = locations.real(link).orElse(null);
    if (real == null || !real.startsWith(trace.base())) {
      skippedLinks.add(name);
      return;
    }
    String target = ListedNames.relative(Objects.requireNonNull(link.getParent()), real);
    links.put(name, target.isEmpty() ? "." : target);
  }

  /** Each folder comes after those above it. */
  SortedSet<String> folders() {
    return folders;
  }

  /** Those of the folders that hold nothing. */
  SortedSet<String> emptyFolders() {
    return trace.emptyFolders();
  }

  List<String> files() {
    return files;
  }

  /** Each link's relative target. No file or folder lies below a link. */
  SortedMap<String, String> links() {
    return links;
  }

  List<String> skippedLinks() {
    return skippedLinks;
  }

  /** Copies a file's content, and gives its length. */
  long copy(String name, OutputStream out) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    Path file = pathOf(name);
    if (trace.files().stat(file).size() > STREAM_ABOVE_BYTES && Files.isRegularFile(file)) {
      return Files.copy(file, out);
    }
    byte[] bytes =
        trace
            .files()
            .readFile(file)
            .orElseThrow(() -> new NoSuchFileException(name, null, "gone since it was traced"));
    out.write(bytes);
    return bytes.length;
  }

  /** Empty where the file exists only in a hook, or on a file system without modes. */
  Optional<Set<PosixFilePermission>> modeOf(String name) throws IOException {
    Path file = pathOf(name);
    return Files.isRegularFile(file) && hasModes(file)
        ? Optional.of(Files.getPosixFilePermissions(file))
        : Optional.empty();
  }

  static boolean hasModes(Path path) {
    return Files.getFileAttributeView(path, PosixFileAttributeView.class) != null;
  }

  private Path pathOf(String name) {
    return trace.base().resolve(name);
  }
}
