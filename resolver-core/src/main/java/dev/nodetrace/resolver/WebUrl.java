package dev.nodetrace.resolver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.IDN;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * As much of the WHATWG URL standard as specifiers need. {@link java.net.URI} follows another
 * standard, which refuses much of what Node accepts.
 */
final class WebUrl {
  // What each part escapes besides controls and all that is not ASCII.
  static final String PATH = " \"#<>?`{}";
  static final String QUERY = " \"#<>";
  static final String FRAGMENT = " \"<>`";
  private static final String USER = PATH + "/:;=@[\\]^|";
  private static final String NEVER_IN_HOST = " #/:<>?@[\\]^|";

  private WebUrl() {}

  /** Drops what a URL parser overlooks: tabs, line breaks, and blanks at either end. */
  static String clean(String text) {
    String trimmed = text.trim();
    for (int i = 0; i < trimmed.length(); i++) {
      if (trimmed.charAt(i) < ' ') {
        return trimmed.replace("\t", "").replace("\n", "").replace("\r", "");
      }
    }
    return trimmed;
  }

  /** The scheme of a cleaned text in lower case, or null if it has none. */
  static @Nullable String scheme(String text) {
    int colon = text.indexOf(':');
    if (colon < 1 || !isLetter(text.charAt(0))) {
      return null;
    }
    for (int i = 1; i < colon; i++) {
      char c = text.charAt(i);
      if (!isLetter(c) && !isDigit(c) && c != '+' && c != '-' && c != '.') {
        return null;
      }
    }
    return text.substring(0, colon).toLowerCase(Locale.ROOT);
  }

  /** The normal form of an absolute URL, or null if the text is none. */
  static @Nullable String normalize(String specifier, NodeVersion version) {
    String text = specifier.indexOf(':') < 0 ? "" : clean(specifier);
    String scheme = scheme(text);
    if (scheme == null) {
      return null;
    }
    int end = endOfPath(text);
    String rest = text.substring(scheme.length() + 1, end);
    int defaultPort = defaultPort(scheme);
    boolean special = defaultPort > 0 || scheme.equals("file");
    String suffix = encodeSuffix(text.substring(end), special);
    boolean escapesMore = version.has(NodeVersion.Trait.ESCAPES_MORE_IN_URLS);
    if (!special && !rest.startsWith("/")) {
      boolean blank = escapesMore && rest.endsWith(" ");
      return scheme
          + ":"
          + encode(blank ? rest.substring(0, rest.length() - 1) + "%20" : rest, "")
          + suffix;
    }
    String escaped = escapesMore ? PATH + "^" : PATH;
    rest = special ? rest.replace('\\', '/') : rest;
    if (scheme.equals("file")) {
      return "file:" + rest + suffix;
    }
    if (!special && !rest.startsWith("//")) {
      String path = path(rest, escaped);
      // Without the dot, a path that starts with two slashes would read as a host.
      return scheme + (path.startsWith("//") ? ":/." : ":") + path + suffix;
    }
    int start = special ? 0 : 2;
    while (special && rest.startsWith("/", start)) {
      start++;
    }
    int slash = rest.indexOf('/', start);
    String authority =
        authority(rest.substring(start, slash < 0 ? rest.length() : slash), defaultPort);
    String path = slash >= 0 ? path(rest.substring(slash), escaped) : special ? "/" : "";
    return authority == null ? null : scheme + "://" + authority + path + suffix;
  }

  private static int defaultPort(String scheme) {
    return switch (scheme) {
      case "http", "ws" -> 80;
      case "https", "wss" -> 443;
      case "ftp" -> 21;
      default -> -1;
    };
  }

  private static @Nullable String authority(String text, int defaultPort) {
    int at = text.lastIndexOf('@');
    int colon = text.indexOf(':', Math.max(at, text.lastIndexOf(']')) + 1);
    String host = host(text.substring(at + 1, colon < 0 ? text.length() : colon), defaultPort > 0);
    if (host == null || (host.isEmpty() && (defaultPort > 0 || !text.isEmpty()))) {
      return null;
    }
    String digits = colon < 0 ? "" : text.substring(colon + 1);
    int port = 0;
    for (int i = 0; i < digits.length(); i++) {
      port = port * 10 + digits.charAt(i) - '0';
      if (!isDigit(digits.charAt(i)) || port > 0xFFFF) {
        return null;
      }
    }
    String user = at <= 0 ? "" : credentials(text.substring(0, at));
    return user + host + (digits.isEmpty() || port == defaultPort ? "" : ":" + port);
  }

  /** The user and the password with their "@", or nothing if both are empty. */
  private static String credentials(String text) {
    int colon = text.indexOf(':');
    String user = encode(colon < 0 ? text : text.substring(0, colon), USER);
    String password = colon < 0 ? "" : encode(text.substring(colon + 1), USER);
    if (password.isEmpty()) {
      return user.isEmpty() ? "" : user + "@";
    }
    return user + ":" + password + "@";
  }

  /** The normal form of a host, or null if it is invalid. IP addresses stay as written. */
  static @Nullable String host(String text, boolean domain) {
    if (text.startsWith("[") && text.endsWith("]") && text.contains(":")) {
      return text.toLowerCase(Locale.ROOT);
    }
    String host = domain ? asciiDomain(decode(text)) : text;
    if (host == null) {
      return null;
    }
    for (int i = 0; i < host.length(); i++) {
      char c = host.charAt(i);
      if (NEVER_IN_HOST.indexOf(c) >= 0 || (domain && (c < ' ' || c == '%' || c == 0x7F))) {
        return null;
      }
    }
    return domain ? host.toLowerCase(Locale.ROOT) : encode(host, "");
  }

  /** A full-width character becomes its plain one here, so the checks come afterwards. */
  private static @Nullable String asciiDomain(@Nullable String domain) {
    for (int i = 0; domain != null && i < domain.length(); i++) {
      if (domain.charAt(i) >= 0x80) {
        try {
          return IDN.toASCII(domain);
        } catch (IllegalArgumentException notADomain) {
          return null;
        }
      }
    }
    return domain;
  }

  private static String path(String absolute, String escaped) {
    List<String> segments = new ArrayList<>();
    String[] written = absolute.substring(1).split("/", -1);
    for (int i = 0; i < written.length; i++) {
      int dots = dots(written[i]);
      if (dots == 2 && !segments.isEmpty()) {
        segments.remove(segments.size() - 1);
      }
      if (dots == 0 || i == written.length - 1) {
        segments.add(dots == 0 ? encode(written[i], escaped) : "");
      }
    }
    return "/" + String.join("/", segments);
  }

  /** 1 for a segment that means {@code .}, 2 for one that means {@code ..}, otherwise 0. */
  static int dots(String segment) {
    int dots = 0;
    for (int i = 0; i < segment.length(); dots++) {
      if (segment.charAt(i) == '.') {
        i++;
      } else if (segment.charAt(i) == '%' && segment.regionMatches(true, i, "%2e", 0, 3)) {
        i += 3;
      } else {
        return 0;
      }
    }
    return dots <= 2 ? dots : 0;
  }

  /** Where the query or fragment starts, or the length. */
  static int endOfPath(String text) {
    int query = text.indexOf('?');
    int hash = text.indexOf('#');
    int end = hash < 0 ? text.length() : hash;
    return query < 0 ? end : Math.min(query, end);
  }

  static String encodeSuffix(String suffix, boolean special) {
    int hash = suffix.indexOf('#');
    String query =
        encode(hash < 0 ? suffix : suffix.substring(0, hash), special ? QUERY + "'" : QUERY);
    return hash < 0 ? query : query + encode(suffix.substring(hash), FRAGMENT);
  }

  static String encode(String text, String alsoEscaped) {
    StringBuilder encoded = new StringBuilder();
    for (byte b : text.getBytes(UTF_8)) {
      if (b < ' ' || b == 0x7F || alsoEscaped.indexOf(b) >= 0) {
        encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(b));
      } else {
        encoded.append((char) b);
      }
    }
    return encoded.toString();
  }

  /** As decodeURIComponent; null where that throws. */
  static @Nullable String decode(String text) {
    if (text.indexOf('%') < 0) {
      return text;
    }
    byte[] bytes = text.getBytes(UTF_8);
    int length = 0;
    for (int i = 0; i < bytes.length; i++) {
      byte b = bytes[i];
      if (b == '%') {
        if (i + 2 >= bytes.length
            || !HexFormat.isHexDigit(bytes[i + 1])
            || !HexFormat.isHexDigit(bytes[i + 2])) {
          return null;
        }
        b =
            (byte)
                (HexFormat.fromHexDigit(bytes[i + 1]) * 16 + HexFormat.fromHexDigit(bytes[i + 2]));
        i += 2;
      }
      bytes[length++] = b;
    }
    String decoded = new String(bytes, 0, length, UTF_8);
    return Arrays.equals(decoded.getBytes(UTF_8), Arrays.copyOf(bytes, length)) ? decoded : null;
  }

  static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
