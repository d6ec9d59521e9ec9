package dev.nodetrace.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** The text files that are packaged with the tracer. */
public final class Resources {
  private Resources() {}

  public static String text(String name) throws IOException {
    try (InputStream in = Resources.class.getResourceAsStream("/dev/nodetrace/" + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    }
  }
}
