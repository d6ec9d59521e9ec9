package dev.nodetrace.analyzer.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;

/** Node's {@code path.posix} and file URLs, on strings that may have {@link Holes}. */
public final class PosixPaths {
  public static final String FILE_URL = "file://";

  private PosixPaths() {}

  public static String normalize(String path) {
    if (!path.contains("//") && !path.contains("/.") && !path.startsWith(".") && !path.isEmpty()) {
      return path;
    }
    boolean absolute = path.startsWith("/");
    List<String> segments = new ArrayList<>();
    for (String segment : path.split("/", -1)) {
      int last = segments.size() - 1;
      if (!segment.equals("..")) {
        if (!segment.isEmpty() && !segment.equals(".")) {
          segments.add(segment);
        }
      } else if (last < 0 || segments.get(last).equals("..") || isOnlyHole(segments, last)) {
        if (!absolute) {
          segments.add(segment);
        }
      } else {
        segments.remove(last);
      }
    }
    String joined = String.join("/", segments);
    if (joined.isEmpty()) {
      return absolute ? "/" : ".";
    }
    return (absolute ? "/" : "") + joined + (path.endsWith("/") ? "/" : "");
  }

  /** A hole at the start may be a whole absolute path, which {@code ..} does not cancel. */
  private static boolean isOnlyHole(List<String> segments, int last) {
    return last == 0 && Holes.first(segments.get(0)) == 0;
  }

  public static String join(String left, String right) {
    return normalize(left.isEmpty() || right.isEmpty() ? left + right : left + "/" + right);
  }

  /** A made-up file in a folder, for resolving from that folder as if a file there had asked. */
  public static String anyFileIn(String folder) {
    return folder.endsWith("/") ? folder + "_" : folder + "/_";
  }

  public static String resolve(String folder, String path) {
    return withoutFinalSlash(path.startsWith("/") ? normalize(path) : join(folder, path));
  }

  /** The way from an absolute folder to an absolute path, with {@code ..} if need be. */
  public static String relative(String from, String path) {
    String folder = from;
    String up = "";
    while (!isWithin(path, folder) && folder.length() > 1) {
      folder = dirname(folder);
      up += "../";
    }
    String down =
        path.substring(Math.min(path.length(), folder.length() + (folder.endsWith("/") ? 0 : 1)));
    return up.isEmpty() ? down : up + down;
  }

  public static String dirname(String path) {
    String trimmed = withoutFinalSlash(path);
    int slash = trimmed.lastIndexOf('/');
    return slash < 0 ? "." : trimmed.substring(0, Math.max(slash, 1));
  }

  public static String basename(String path) {
    String trimmed = withoutFinalSlash(path);
    return trimmed.substring(trimmed.lastIndexOf('/') + 1);
  }

  public static String extname(String path) {
    int dot = path.lastIndexOf('.');
    return dot <= path.lastIndexOf('/') + 1 ? "" : path.substring(dot);
  }

  public static String withoutExtension(String path) {
    return path.substring(0, path.length() - extname(path).length());
  }

  public static String withoutFinalSlash(String path) {
    return path.length() > 1 && path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
  }

  /** Whether the path is the folder or lies below it. */
  public static boolean isWithin(String path, String folder) {
    return path.startsWith(folder)
        && (path.length() == folder.length()
            || folder.endsWith("/")
            || path.charAt(folder.length()) == '/');
  }

  /** Whether a specifier starts at its importer's folder. */
  public static boolean isRelative(String specifier) {
    return specifier.startsWith("./")
        || specifier.startsWith("../")
        || specifier.equals(".")
        || specifier.equals("..");
  }

  public static String toUrl(String path) {
    return FILE_URL + path.replace("%", "%25").replace("#", "%23").replace("?", "%3F");
  }

  /** The path of a file URL; any other text as it is. */
  public static String fromUrl(String text) {
    if (!text.startsWith(FILE_URL)) {
      return text;
    }
    int end = FILE_URL.length();
    while (end < text.length() && text.charAt(end) != '?' && text.charAt(end) != '#') {
      end++;
    }
    return normalize(percentDecode(text.substring(FILE_URL.length(), end)));
  }

  public static String percentDecode(String text) {
    if (text.indexOf('%') < 0) {
      return text;
    }
    try {
      return java.net.URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException strayPercent) {
      return text;
    }
  }
}
