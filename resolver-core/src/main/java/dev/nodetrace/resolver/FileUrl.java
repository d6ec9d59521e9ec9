package dev.nodetrace.resolver;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A {@code file:} URL, held as a known folder and the segments written after it, so that an
 * ordinary import never needs its whole URL as text.
 */
final class FileUrl {
  private static final String ESCAPED_IN_NAMES = WebUrl.PATH + "%\\[]^|~";

  /**
   * The folder that the segments start from. If {@link #absolute}, it only tells the file system.
   */
  private Location base;

  private boolean absolute;
  private String host = "";

  /** Still percent-encoded. The last is empty if the path ends in a slash. */
  private final List<String> segments = new ArrayList<>(4);

  private String suffix = "";

  /** The path as written, if it starts at the root. */
  private String writtenFromRoot = "";

  private FileUrl(Location base) {
    this.base = base;
  }

  /** A reference without a scheme, resolved against a folder; null if it is not a valid URL. */
  static @Nullable FileUrl resolve(Location folder, String reference) {
    FileUrl url = new FileUrl(folder);
    return url.read(WebUrl.clean(reference)) ? url : null;
  }

  /** A reference that starts with a dot, and is therefore valid. */
  static FileUrl relative(Location folder, String reference) {
    return Objects.requireNonNull(resolve(folder, reference));
  }

  /**
   * A cleaned URL that starts with {@code file:}, on the file system of a location; null if
   * invalid.
   */
  static @Nullable FileUrl parse(Location anywhere, String href) {
    FileUrl url = new FileUrl(anywhere);
    url.absolute = true;
    return url.read(href.substring("file:".length())) ? url : null;
  }

  /** The URL of a location. */
  static FileUrl of(Location location) {
    FileUrl url = new FileUrl(location.up());
    url.segments.add(
        location.parent == null ? "" : location.name.replace("%", "%25").replace("\\", "%5C"));
    return url;
  }

  /** As Node's pathToFileURL. */
  static String href(Path path) {
    return href(path.toString(), path.getFileSystem().getSeparator().equals("\\"));
  }

  private static String href(String path, boolean windows) {
    String encoded = WebUrl.encode(windows ? path.replace('\\', '/') : path, ESCAPED_IN_NAMES);
    return (!windows ? "file://" : encoded.startsWith("//") ? "file:" : "file:///") + encoded;
  }

  private boolean read(String reference) {
    int end = WebUrl.endOfPath(reference);
    suffix = reference.substring(end);
    String path = reference.substring(0, end).replace('\\', '/');
    if (path.startsWith("//")) {
      absolute = true;
      int slash = path.indexOf('/', 2);
      String written = path.substring(2, slash < 0 ? path.length() : slash);
      if (isDrive(written)) {
        path = path.substring(2);
      } else {
        String normal = WebUrl.host(written, true);
        if (normal == null) {
          return false;
        }
        host = normal.equals("localhost") ? "" : normal;
        path = slash < 0 ? "" : path.substring(slash + 1);
      }
    } else if (path.startsWith("/")) {
      path = path.substring(1);
      base = base.root();
      absolute |= isDrive(path.split("/", -1)[0]);
    }
    boolean fromRoot = absolute || reference.startsWith("/");
    writtenFromRoot = fromRoot && reference.lastIndexOf('\\', end) < 0 ? path : "";
    append(path);
    return true;
  }

  private void append(String path) {
    for (int start = 0; start <= path.length(); ) {
      int slash = path.indexOf('/', start);
      int end = slash < 0 ? path.length() : slash;
      String segment = path.substring(start, end);
      int dots = WebUrl.dots(segment);
      if (dots == 2) {
        climb();
      }
      if (dots == 0) {
        boolean drive = absolute && segments.isEmpty() && isDrive(segment);
        segments.add(drive ? segment.charAt(0) + ":" : segment);
      } else if (slash < 0) {
        segments.add("");
      }
      start = end + 1;
    }
  }

  private void climb() {
    if (segments.isEmpty()) {
      base = base.up();
    } else if (!(absolute && segments.size() == 1 && isDrive(segments.get(0)))) {
      segments.remove(segments.size() - 1);
    }
  }

  private static boolean isDrive(String segment) {
    return segment.length() == 2 && Location.startsWithDrive(segment.replace('|', ':'));
  }

  /** Whether the URL, made from a reference to this folder, has stayed in it. */
  boolean isWithin(Location folder) {
    return base == folder
        || (folder.name.equals(segments.get(0)) && base == folder.parent && segments.size() > 1);
  }

  /** Puts what a pattern matched in place of every star, even one in a folder above the package. */
  FileUrl withStars(String match) {
    String written = String.join("/", segments) + suffix;
    if (!base.awkwardInUrl) {
      return relative(base, "./" + written.replace("*", match));
    }
    String whole = href(base.toString(), base.windows) + "/" + written;
    return Objects.requireNonNull(parse(base, WebUrl.clean(whole.replace("*", match))));
  }

  /**
   * The query and fragment as Node keeps them: encoded, and without a mark that nothing follows.
   */
  String suffix() {
    if (suffix.isEmpty()) {
      return suffix;
    }
    String encoded = WebUrl.encodeSuffix(suffix, true);
    if (encoded.indexOf('#') == encoded.length() - 1) {
      encoded = encoded.substring(0, encoded.length() - 1);
    }
    return encoded.equals("?") || encoded.startsWith("?#") ? encoded.substring(1) : encoded;
  }

  /**
   * The path from the root, if it has dot segments that the URL parser of older Nodes misses. That
   * parser looks only at the first name that starts with a dot, unless something needs escaping.
   */
  @Nullable String pathWithMissedDots() {
    String path = writtenFromRoot + "/";
    int first = path.indexOf("/.");
    boolean missed =
        first >= 0
            && !base.windows
            && !path.startsWith(".")
            && !path.startsWith("/./", first)
            && !path.startsWith("/..", first)
            && (path.contains("/./") || path.contains("/../"))
            && WebUrl.encode(path, WebUrl.PATH + "%").equals(path);
    return missed ? writtenFromRoot : null;
  }

  boolean endsInSlash() {
    return segments.get(segments.size() - 1).isEmpty();
  }

  /** Whether the path holds an encoded slash or backslash. */
  boolean hasEncodedSeparator() {
    for (String segment : segments) {
      if (hasEncodedSeparator(segment)) {
        return true;
      }
    }
    return !absolute && base.awkwardInUrl && !base.windows && base.toString().indexOf('\\') >= 0;
  }

  static boolean hasEncodedSeparator(String text) {
    return contains(text, "%2f") || contains(text, "%5c");
  }

  private static boolean contains(String text, String escape) {
    return text.indexOf('%') >= 0 && text.toLowerCase(Locale.ROOT).contains(escape);
  }

  /** As Node's fileURLToPath. */
  Location toLocation(FileCache cache) {
    if (!host.isEmpty() && !base.windows) {
      throw new Refusal(
          ErrorCode.ERR_INVALID_FILE_URL_HOST,
          "File URL host must be \"localhost\" or empty, not \"" + host + "\"");
    }
    String encoded = segments.size() == 1 ? segments.get(0) : String.join("/", segments);
    if (contains(encoded, "%2f")) {
      throw new Refusal(
          ErrorCode.ERR_INVALID_FILE_URL_PATH,
          "File URL path must not include encoded / characters");
    }
    String path = WebUrl.decode(encoded);
    if (path == null) {
      throw new Refusal(
          ErrorCode.ERR_MALFORMED_URI, "Malformed percent-encoding in \"" + encoded + "\"");
    }
    if (!absolute || !base.windows) {
      return (absolute ? base.root() : base).walk(path);
    }
    if (host.isEmpty() && !Location.startsWithDrive(path)) {
      throw new Refusal(ErrorCode.ERR_INVALID_FILE_URL_PATH, "File URL path must be absolute");
    }
    return cache.resolve(base, (host.isEmpty() ? "" : "//" + host + "/") + path + "/");
  }
}
