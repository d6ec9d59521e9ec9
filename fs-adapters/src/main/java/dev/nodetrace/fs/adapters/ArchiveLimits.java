package dev.nodetrace.fs.adapters;

import java.io.IOException;

/** How much an archive may unpack to. */
record ArchiveLimits(long maxBytes, int maxEntries) {
  /** About what an entry takes in memory besides its content. */
  private static final long HEAP_PER_ENTRY = 2048;

  ArchiveLimits {
    if (maxBytes < 0 || maxEntries < 0) {
      throw new IllegalArgumentException("a limit may not be negative");
    }
  }

  void refuseIfPast(long bytes, long entries) throws IOException {
    if (entries > maxEntries) {
      throw new IOException("it has more than the limit of " + maxEntries + " entries");
    }
    // A sum of forged sizes may have overflowed.
    if (bytes > maxBytes || bytes < 0) {
      throw new IOException("it unpacks to more than the limit of " + maxBytes + " bytes");
    }
    long room = Runtime.getRuntime().maxMemory() / 2;
    if (bytes > room - entries * HEAP_PER_ENTRY) {
      throw new IOException(
          "it needs more than " + (room >> 20) + " MiB, which is half of the heap; raise -Xmx");
    }
  }
}
