package dev.nodetrace.cli.internal.check;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Where a program listens.
 *
 * @param address as Node gives it, such as {@code 0.0.0.0} or {@code ::1}
 */
record Endpoint(String address, int port) {
  private static final int CONNECT_MILLIS = 500;
  private static final Pattern LINE = Pattern.compile("(\\d{1,5}) ([\\w.:%]+)\n");

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Reads the file that the preload writes. */
  static List<Endpoint> allIn(String text) {
    return LINE.matcher(text)
        .results()
        .map(line -> new Endpoint(line.group(2), Integer.parseInt(line.group(1))))
        .distinct()
        .toList();
  }

  /** The loopback address at which a port takes connections. */
  static Optional<Endpoint> openAt(int port) {
    return new Endpoint("::", port).onLoopback();
  }

  /** Whether it can be reached without leaving loopback. */
  boolean hasLoopback() {
    return !loopbackAddresses().isEmpty();
  }

  /** Where to connect to. Empty if nothing answers there any more. */
  Optional<Endpoint> onLoopback() {
    return loopbackAddresses().stream()
        .map(loopback -> new Endpoint(loopback, port))
        .filter(Endpoint::isOpen)
        .findFirst();
  }

  private List<String> loopbackAddresses() {
    return switch (address) {
      case "::" -> List.of("127.0.0.1", "::1");
      case "::1" -> List.of("::1");
      case "0.0.0.0", "::ffff:127.0.0.1" -> List.of("127.0.0.1");
      default -> address.matches("127(\\.\\d+){3}") ? List.of(address) : List.of();
    };
  }

  private boolean isOpen() {
    try (Socket socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(new InetSocketAddress(address, port), CONNECT_MILLIS);
      // A connection to a free port may be given that very port, and so reach itself.
      return socket.getLocalPort() != port;
    } catch (IOException closed) {
      return false;
    }
  }

  /** As in a URL. */
  String authority() {
    return (address.contains(":") ? "[" + address + "]" : address) + ":" + port;
  }
}
