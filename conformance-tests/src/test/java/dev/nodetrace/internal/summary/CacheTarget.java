package dev.nodetrace.internal.summary;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;

/**
 * Any bytes behind a valid header are a cache, if only an empty one, that survives being written
 * again. It stands in the codec's package, which hides the codec.
 */
public final class CacheTarget {
  private static final String IDENTITY = "i";
  private static final String BASE = "/app";

  private CacheTarget() {}

  public static void fuzzerTestOneInput(byte[] body) throws IOException {
    byte[] header = Arrays.copyOf(SummaryCodec.encode(Map.of(), IDENTITY, BASE), 12);
    ByteBuffer file = ByteBuffer.allocate(header.length + body.length).put(header).put(body);
    file.putInt(8, SummaryCodec.checksum(file.array()));

    var entries = SummaryCodec.decode(file.array(), IDENTITY, BASE);

    if (!SummaryCodec.decode(SummaryCodec.encode(entries, IDENTITY, BASE), IDENTITY, BASE)
        .equals(entries)) {
      throw new AssertionError("The entries changed on being written and read");
    }
  }
}
