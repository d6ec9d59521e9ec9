package dev.nodetrace.resolver;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.fs.FileKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An absolute path, interned, with all that is known of it. Steps walk these instead of building
 * paths, so a question asked twice costs one hash look-up. Threads that race to fill a field store
 * equal values.
 */
final class Location {
  /** Far more than any system allows. Deeper paths are absent without asking. */
  private static final int MAX_DEPTH = 1024;

  final @Nullable Location parent;
  final String name;
  final boolean windows;

  /** Whether a name on the way here has a character that a URL does not carry along unharmed. */
  final boolean awkwardInUrl;

  /** Null where no file can have this name. */
  final @Nullable Path path;

  private final int depth;
  private volatile @Nullable Map<String, Location> children;

  volatile @Nullable FileKind kind;

  /** Set once this name is known not to be a link. */
  volatile boolean noLink;

  /** Whether this is its own real path, once known. */
  volatile @Nullable Boolean real;

  volatile @Nullable PackageFile packageFile;

  /** The child that nearly every request asks each folder for. */
  private volatile @Nullable Location packageJson;

  Location(Path root) {
    parent = null;
    name = root.toString();
    windows = root.getFileSystem().getSeparator().equals("\\");
    awkwardInUrl = false;
    path = root;
    depth = 0;
  }

  private Location(Location parent, String name) {
    this.parent = parent;
    this.name = name;
    windows = parent.windows;
    awkwardInUrl = parent.awkwardInUrl || name.indexOf('*') >= 0 || name.indexOf('\\') >= 0;
    depth = parent.depth + 1;
    path = parent.path == null || depth > MAX_DEPTH ? null : pathBelow(parent.path);
  }

  private @Nullable Path pathBelow(Path folder) {
    try {
      // Resolving "D:" against a folder would leave the folder.
      return windows && name.indexOf(':') >= 0 ? null : folder.resolve(name);
    } catch (InvalidPathException refused) {
      if (windows || name.indexOf('\0') >= 0 || !UTF_8.newEncoder().canEncode(name)) {
        return null;
      }
      String message =
          "cannot open "
              + this
              + ": the JVM's file name encoding, "
              + System.getProperty("sun.jnu.encoding")
              + ", cannot express it; start Java with LC_ALL=C.UTF-8";
      throw new UncheckedIOException(message, new IOException(message, refused));
    }
  }

  /** The entry with this name, which holds no separator and is neither empty nor dots. */
  Location child(String childName) {
    if (!childName.equals("package.json")) {
      return intern(childName);
    }
    Location known = packageJson;
    if (known == null) {
      known = intern(childName);
      packageJson = known;
    }
    return known;
  }

  private Location intern(String childName) {
    Map<String, Location> known = children;
    if (known == null) {
      known = makeChildren();
    }
    Location child = known.get(childName);
    if (child != null) {
      return child;
    }
    child = new Location(this, childName);
    Location earlier = known.putIfAbsent(childName, child);
    return earlier == null ? child : earlier;
  }

  private synchronized Map<String, Location> makeChildren() {
    Map<String, Location> known = children;
    if (known == null) {
      known = new ConcurrentHashMap<>();
      children = known;
    }
    return known;
  }

  /** The parent; a root is its own. */
  Location up() {
    return parent == null ? this : parent;
  }

  Location root() {
    Location at = this;
    while (at.parent != null) {
      at = at.parent;
    }
    return at;
  }

  /** This path with text appended to its last name. */
  Location plus(String ending) {
    return parent == null ? walk(ending) : parent.walk(name + ending);
  }

  /** Follows a relative path, with dots collapsed as text. */
  Location walk(String relative) {
    Location at = this;
    int start = 0;
    while (start < relative.length()) {
      int end = start;
      while (end < relative.length() && !isSeparator(relative.charAt(end))) {
        end++;
      }
      int length = end - start;
      if (length == 2 && relative.startsWith("..", start)) {
        at = at.up();
      } else if (length > 1 || (length == 1 && relative.charAt(start) != '.')) {
        at = at.child(relative.substring(start, end));
      }
      start = end + 1;
    }
    return at;
  }

  boolean isSeparator(char c) {
    return c == '/' || (windows && c == '\\');
  }

  /** Whether the text is an absolute path on this location's file system. */
  boolean isAbsolute(String text) {
    return (!text.isEmpty() && isSeparator(text.charAt(0)))
        || (windows && text.length() > 2 && startsWithDrive(text) && isSeparator(text.charAt(2)));
  }

  /** Whether the text is a path that starts with {@code .} or {@code ..} as a whole name. */
  boolean isRelative(String text) {
    int dots = text.startsWith("..") ? 2 : text.startsWith(".") ? 1 : 0;
    return dots > 0 && (text.length() == dots || isSeparator(text.charAt(dots)));
  }

  static boolean startsWithDrive(String text) {
    return text.length() >= 2 && text.charAt(1) == ':' && WebUrl.isLetter(text.charAt(0));
  }

  boolean isInNodeModules() {
    for (Location at = this; at != null; at = at.parent) {
      if (at.name.equals("node_modules")) {
        return true;
      }
    }
    return false;
  }

  /** The way from a folder down to here, with forward slashes, or null if this is not below it. */
  @Nullable String relativeTo(Location folder) {
    Deque<String> names = new ArrayDeque<>();
    for (Location at = this; at != folder; at = at.parent) {
      if (at.parent == null) {
        return null;
      }
      names.push(at.name);
    }
    return String.join("/", names);
  }

  /** The path of a location that is known to have one, such as an existing file. */
  Path existingPath() {
    return Objects.requireNonNull(path);
  }

  @Override
  public String toString() {
    if (path != null) {
      return path.toString();
    }
    Location root = root();
    String below = Objects.requireNonNull(relativeTo(root));
    return root.name + (windows ? below.replace('/', '\\') : below);
  }
}
