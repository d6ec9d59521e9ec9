package dev.nodetrace.cli.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.cli.internal.console.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A path that is asked of the packed program, with GET and on loopback only. */
public record PageRequest(String path) {
  private static final int MAX_REDIRECTS = 10;

  /** A stream of events never ends, so a body that keeps coming is read only for so long. */
  private static final Duration BODY_TIME = Duration.ofSeconds(5);

  private static final Set<String> OWN_HOSTS = Set.of("localhost", "127.0.0.1", "[::1]", "0.0.0.0");

  /**
   * How a request went.
   *
   * @param text in words, such as {@code GET / answered 200}
   */
  record Answer(boolean isGood, String text) {}

  private record Response(int status, @Nullable String location) {}

  public static PageRequest of(String typed) {
    if (!typed.startsWith("/")) {
      throw Failure.usage("--request takes a path such as / or /health, not '" + typed + "'");
    }
    return new PageRequest(typed);
  }

  /** Follows redirects for as long as they stay with the same server. */
  Answer askOf(Endpoint server, Duration patience) {
    List<String> asked = new ArrayList<>();
    StringBuilder text = new StringBuilder("GET " + path);
    try {
      for (String target = escaped(path); ; ) {
        asked.add(target);
        URI url = URI.create("http://" + server.authority() + target);
        Response response = get(url, patience);
        if (response.status() < 0) {
          return new Answer(false, text + " got an answer that is not plain HTTP");
        }
        text.append(" answered ").append(response.status());
        String next = response.status() / 100 == 3 ? ownTarget(url, response.location()) : null;
        if (next == null || asked.contains(next) || asked.size() > MAX_REDIRECTS) {
          return new Answer(response.status() < 400, text.toString());
        }
        text.append(", then ").append(next);
        target = next;
      }
    } catch (SocketTimeoutException silent) {
      return new Answer(
          false, text + " got no answer in " + patience.toSeconds() + " s (see --timeout)");
    } catch (IOException fault) {
      return new Answer(false, text + " got no whole answer in plain HTTP: " + fault.getMessage());
    }
  }

  private static Response get(URI url, Duration patience) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY);
    try {
      connection.setInstanceFollowRedirects(false);
      connection.setConnectTimeout((int) patience.toMillis());
      connection.setReadTimeout((int) patience.toMillis());
      connection.setRequestProperty("Accept", "text/html,*/*;q=0.8");
      connection.setRequestProperty("User-Agent", "nodetrace");
      connection.setRequestProperty("Connection", "close");
      int status = connection.getResponseCode();
      String type = String.valueOf(connection.getContentType());
      if (status / 100 == 2 && !type.startsWith("text/event-stream")) {
        readBody(connection.getInputStream());
      }
      return new Response(status, connection.getHeaderField("Location"));
    } finally {
      connection.disconnect();
    }
  }

  /** A page that is streamed may load its files after the status has been sent. */
  private static void readBody(InputStream body) throws IOException {
    long start = System.nanoTime();
    byte[] buffer = new byte[8192];
    try {
      for (int count = 0; count >= 0 && System.nanoTime() - start < BODY_TIME.toNanos(); ) {
        count = body.read(buffer);
      }
    } catch (SocketTimeoutException heldOpen) {
      // The status has come, and the server keeps the rest for later.
    }
  }

  /** The path that a redirect leads to. Null if it leads to another server. */
  private static @Nullable String ownTarget(URI from, @Nullable String location) {
    try {
      URI to = location == null ? null : from.resolve(new URI(location));
      if (to == null
          || !"http".equals(to.getScheme())
          || to.getPort() != from.getPort()
          || !(from.getHost().equals(to.getHost())
              || OWN_HOSTS.contains(String.valueOf(to.getHost())))) {
        return null;
      }
      return (to.getRawPath().isEmpty() ? "/" : to.getRawPath())
          + (to.getRawQuery() == null ? "" : "?" + to.getRawQuery());
    } catch (URISyntaxException malformed) {
      return null;
    }
  }

  /** Escapes what a URL cannot hold, and leaves what is escaped already. */
  private static String escaped(String path) {
    StringBuilder url = new StringBuilder();
    for (byte one : path.replaceAll("%(?!\\p{XDigit}{2})", "%25").getBytes(UTF_8)) {
      boolean isPlain = one > ' ' && one < 127 && "\"#<>[\\]^`{|}".indexOf(one) < 0;
      url.append(isPlain ? String.valueOf((char) one) : String.format(Locale.ROOT, "%%%02X", one));
    }
    return url.toString();
  }
}
