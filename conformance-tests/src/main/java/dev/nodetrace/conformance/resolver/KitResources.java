package dev.nodetrace.conformance.resolver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The cases, the recorded answers and the script that lie in the kit's jar. */
final class KitResources {
  private KitResources() {}

  static String text(String name) {
    try (InputStream in =
        Objects.requireNonNull(KitResources.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException fault) {
      throw new UncheckedIOException("cannot read the kit's " + name, fault);
    }
  }
}
