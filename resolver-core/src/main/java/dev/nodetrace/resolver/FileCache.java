package dev.nodetrace.resolver;

import dev.nodetrace.fs.FileKind;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.resolver.internal.PnpFileTree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The one way from the resolver to the port, and the memory of what it said. Options play no part.
 */
final class FileCache {
  private final FileTree files;
  private final Map<Path, Location> locations = new ConcurrentHashMap<>(1024);
  private final RealPaths systemRealPaths;
  private final RealPaths textualRealPaths;

  /** By file, each with the configurations that it extends worked in. */
  final Map<Location, Tsconfig> tsconfigs = new ConcurrentHashMap<>();

  /** By folder, a manifest or the {@link Refusal} that says why it cannot be used. */
  private final Map<Location, Object> pnpManifests = new ConcurrentHashMap<>();

  private @Nullable FileCache withArchives;

  FileCache(FileTree files) {
    this.files = files;
    systemRealPaths = new RealPaths(files);
    textualRealPaths = RealPaths.textual(files);
  }

  FileCache emptied() {
    return new FileCache(files);
  }

  /** The cache for the same files as Plug'n'Play shows them. */
  FileCache withArchives() {
    if (files instanceof PnpFileTree) {
      return this;
    }
    synchronized (this) {
      if (withArchives == null) {
        withArchives = new FileCache(new PnpFileTree(files));
      }
      return withArchives;
    }
  }

  PnpManifest pnpManifest(Location folder) {
    Object known = pnpManifests.computeIfAbsent(folder, this::readPnpManifest);
    if (known instanceof Refusal damaged) {
      throw damaged;
    }
    return (PnpManifest) known;
  }

  private Object readPnpManifest(Location folder) {
    try {
      return new PnpManifestReader(this, folder).read();
    } catch (Refusal damaged) {
      return damaged;
    }
  }

  Location locate(Path path) {
    Location known = locations.get(path);
    if (known != null) {
      return known;
    }
    Path root = path.getRoot();
    if (root == null || !path.isAbsolute()) {
      throw new IllegalArgumentException("not an absolute path: " + path);
    }
    if (path.getNameCount() == 0) {
      Location made = new Location(root);
      return Objects.requireNonNullElse(locations.putIfAbsent(root, made), made);
    }
    Location location = locate(root).walk(path.toString().substring(root.toString().length()));
    locations.put(path, location);
    return location;
  }

  /** As Node's path.resolve. */
  Location resolve(Location folder, String text) {
    if (!folder.isAbsolute(text)) {
      return folder.walk(text);
    }
    Location root = folder.root();
    int rootLength = folder.windows ? windowsRootLength(text.replace('/', '\\')) : 0;
    if (rootLength == 0) {
      return root.walk(text);
    }
    try {
      Path other =
          root.existingPath().getFileSystem().getPath(text.substring(0, rootLength) + "\\");
      return locate(other).walk(text.substring(rootLength));
    } catch (InvalidPathException noSuchRoot) {
      return root.child(":").walk(text);
    }
  }

  /** The length of {@code C:} or {@code \\host\share} at the start, or 0. */
  private static int windowsRootLength(String text) {
    if (Location.startsWithDrive(text)) {
      return 2;
    }
    int afterHost = text.startsWith("\\\\") ? text.indexOf('\\', 2) : -1;
    if (afterHost <= 2) {
      return 0;
    }
    int afterShare = text.indexOf('\\', afterHost + 1);
    return afterShare < 0 ? text.length() : afterShare;
  }

  FileKind kind(Location location) {
    FileKind kind = location.kind;
    if (kind == null) {
      try {
        kind = kindIfNoLink(location);
        kind = kind != null ? kind : files.stat(location.existingPath()).kind();
      } catch (IOException fault) {
        throw unreadable(location, fault);
      }
      location.kind = kind;
    }
    return kind;
  }

  private @Nullable FileKind kindIfNoLink(Location location) throws IOException {
    if (location.path == null) {
      return FileKind.ABSENT;
    }
    Optional<FileStat> stat = files.statIfNoLink(location.path);
    if (stat.isEmpty()) {
      return null;
    }
    location.noLink = true;
    return stat.get().kind();
  }

  PackageFile packageFile(Location location) {
    PackageFile known = location.packageFile;
    if (known == null) {
      known = new PackageFile(location, read(location));
      location.packageFile = known;
    }
    return known;
  }

  byte @Nullable [] read(Location location) {
    try {
      return kindIfNoLink(location) == FileKind.ABSENT
          ? null
          : files.readFile(location.existingPath()).orElse(null);
    } catch (IOException fault) {
      throw unreadable(location, fault);
    }
  }

  RealPath realPath(Location location, boolean textual) {
    try {
      if (isReal(location)) {
        return new RealPath(location.existingPath(), List.of(), false);
      }
      return (textual ? textualRealPaths : systemRealPaths).resolve(location.existingPath());
    } catch (IOException fault) {
      throw unreadable(location, fault);
    }
  }

  /** Most paths cross no link, and need not be looked up by their full name. */
  private boolean isReal(Location location) throws IOException {
    Boolean real = location.real;
    if (real == null) {
      real =
          location.parent == null
              || (isReal(location.parent)
                  && (location.noLink || files.readlink(location.existingPath()).isEmpty()));
      location.real = real;
    }
    return real;
  }

  private static UncheckedIOException unreadable(Location location, IOException fault) {
    String cause =
        fault instanceof FileSystemException system ? system.getReason() : fault.getMessage();
    if (cause == null) {
      cause =
          fault instanceof AccessDeniedException
              ? "permission denied"
              : fault.getClass().getSimpleName();
    }
    return new UncheckedIOException("cannot read " + location + ": " + cause, fault);
  }
}
