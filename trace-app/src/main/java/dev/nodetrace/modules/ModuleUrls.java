package dev.nodetrace.modules;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.resolver.ModuleFormat;
import dev.nodetrace.resolver.Resolution;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Conversions between paths, sources and the URLs that {@code import} takes. */
public final class ModuleUrls {
  private static final Pattern FILE_URL = Pattern.compile("(?is)file:(?://([^/?#]*))?([^?#]*).*");
  private static final Pattern DATA_URL = Pattern.compile("(?is)data:([^,#]*),([^#]*).*");
  private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");

  private ModuleUrls() {}

  /** The URL of a path, spelled as Node's {@code pathToFileURL} spells it. */
  public static String toFileUrl(Path path) {
    Path absolute = path.toAbsolutePath().normalize();
    return new Resolution.Found(absolute, ModuleFormat.UNKNOWN).toUrl().orElseThrow();
  }

  /**
   * The path of a {@code file:} URL on the default file system, without its query and fragment.
   *
   * @throws IllegalArgumentException if it is not the URL of a path there
   */
  public static Path toPath(String fileUrl) {
    return toPath(fileUrl, FileSystems.getDefault());
  }

  /**
   * The path of a {@code file:} URL on a file system, without its query and fragment.
   *
   * @throws IllegalArgumentException if it is not the URL of a path there
   */
  public static Path toPath(String fileUrl, FileSystem fileSystem) {
    Matcher url = FILE_URL.matcher(fileUrl.replace('\\', '/'));
    require(url.matches(), fileUrl, "is not a file: URL");
    boolean windows = fileSystem.getSeparator().equals("\\");
    String separators = windows ? "(?is).*%(2f|5c).*" : "(?is).*%2f.*";
    require(!url.group(2).matches(separators), fileUrl, "has an encoded separator");
    String path = decode(url.group(2).startsWith("/") ? url.group(2) : "/" + url.group(2));
    String host = Objects.toString(url.group(1), "");
    if (!host.isEmpty() && !host.equalsIgnoreCase("localhost")) {
      require(windows, fileUrl, "names another host");
      path = "//" + host + path;
    } else if (windows) {
      require(path.matches("(?s)/[A-Za-z]:.*"), fileUrl, "has no drive letter");
      path = path.substring(1);
    }
    return fileSystem.getPath(path).normalize();
  }

  /** A {@code data:} URL that imports as a module with this source. */
  public static String toDataUrl(String source) {
    return "data:text/javascript;base64,"
        + Base64.getEncoder().encodeToString(source.getBytes(UTF_8));
  }

  /**
   * The text in a {@code data:} URL, whether in base 64 or percent-encoded.
   *
   * @throws IllegalArgumentException if it is not such a URL
   */
  public static String fromDataUrl(String dataUrl) {
    Matcher url = DATA_URL.matcher(dataUrl);
    require(url.matches(), dataUrl, "is not a data: URL");
    String body = decode(url.group(2));
    return url.group(1).toLowerCase(Locale.ROOT).endsWith(";base64")
        ? new String(Base64.getDecoder().decode(body.replaceAll("\\s", "")), UTF_8)
        : body;
  }

  /** Unlike {@link java.net.URLDecoder}, it leaves a plus and a stray percent sign alone. */
  private static String decode(String text) {
    return ESCAPES
        .matcher(text)
        .replaceAll(
            escapes -> {
              byte[] bytes = HexFormat.of().withPrefix("%").parseHex(escapes.group());
              return Matcher.quoteReplacement(new String(bytes, UTF_8));
            });
  }

  private static void require(boolean holds, String url, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(url + " " + otherwise);
    }
  }
}
