package dev.nodetrace.conformance.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Starts an application on loopback, and fetches its routes with the scripts, styles and images
 * that they name.
 */
final class Visit {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Pattern ASSET =
      Pattern.compile("<(?:script|link|img)\\b[^>]*?\\b(?:src|href)=\"([^\"]+)\"");

  private Visit() {}

  /** The body of each route and asset. Each must answer 200. */
  static Map<String, String> answers(Application application, Path folder, Path log)
      throws IOException, InterruptedException {
    int port = freePort();
    ProcessBuilder command = Application.shell(application.start(), folder, log);
    command
        .environment()
        .putAll(
            Map.of("NODE_ENV", "production", "HOST", "127.0.0.1", "PORT", String.valueOf(port)));
    Process server = command.start();
    try {
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      while (!listens(port)) {
        assertThat(server.isAlive() && System.nanoTime() < deadline)
            .as("%s starts:%n%s", folder, new String(Files.readAllBytes(log), UTF_8))
            .isTrue();
        Thread.sleep(100);
      }
      return fetch("http://127.0.0.1:" + port, application.routes());
    } finally {
      server.descendants().forEach(ProcessHandle::destroyForcibly);
      server.destroyForcibly().waitFor();
    }
  }

  private static Map<String, String> fetch(String origin, List<String> routes)
      throws IOException, InterruptedException {
    HttpClient client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    Map<String, String> answers = new TreeMap<>();
    for (ArrayDeque<String> pending = new ArrayDeque<>(routes); !pending.isEmpty(); ) {
      String route = pending.remove();
      URI url = URI.create(origin + route);
      HttpResponse<String> response =
          client.send(
              HttpRequest.newBuilder(url).header("Accept", "*/*").timeout(PATIENCE).build(),
              HttpResponse.BodyHandlers.ofString());
      assertThat(response.statusCode()).as(route).isEqualTo(200);
      // The port and the time in milliseconds differ from run to run.
      String body = response.body().replace(origin, "").replaceAll("\\b\\d{13}\\b", "TIME");
      answers.put(route, body);
      for (Matcher link = ASSET.matcher(routes.contains(route) ? body : ""); link.find(); ) {
        String asset =
            link.group(1).startsWith("data:")
                ? ""
                : url.resolve(link.group(1).replace("&amp;", "&")).toString();
        if (asset.startsWith(origin + "/")
            && !answers.containsKey(asset.substring(origin.length()))) {
          pending.add(asset.substring(origin.length()));
        }
      }
    }
    return answers;
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  private static boolean listens(int port) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException refused) {
      return false;
    }
  }
}
