package dev.nodetrace.fs.adapters;

import java.io.IOException;
import java.io.InputStream;

/** Counts the bytes that are read through it, and fails once they are more than were allowed. */
final class MeteredStream extends InputStream {
  private final InputStream in;
  private long position;
  private long allowed;
  private String complaint = "";

  MeteredStream(InputStream in) {
    this.in = in;
  }

  long position() {
    return position;
  }

  /** From here on, reading more than these bytes fails with this message. */
  void allow(long bytes, String otherwise) {
    allowed = bytes;
    complaint = otherwise;
  }

  @Override
  public int read() throws IOException {
    int next = in.read();
    count(next < 0 ? 0 : 1);
    return next;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read = in.read(buffer, offset, length);
    count(Math.max(read, 0));
    return read;
  }

  private void count(int bytes) throws IOException {
    position += bytes;
    allowed -= bytes;
    if (allowed < 0) {
      throw new IOException(complaint);
    }
  }
}
