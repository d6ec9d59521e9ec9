package dev.nodetrace.analyzer.internal.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A view of a file from some offset on, in one byte order, in which every read is checked. */
final class Bytes {
  private static final int MAX_STRING = 4096;

  private final PagedFile data;
  private final long base;
  private final boolean bigEndian;

  Bytes(PagedFile data, long base, boolean bigEndian) {
    this.data = data;
    this.base = base;
    this.bigEndian = bigEndian;
  }

  Bytes from(long offset, boolean bigEndian) {
    return new Bytes(data, base + offset, bigEndian);
  }

  int u8(long offset) throws Damaged {
    int value = data.at(base + offset);
    if (value < 0) {
      throw new Damaged();
    }
    return value;
  }

  int u16(long offset) throws Damaged {
    return (int) unsigned(offset, 2);
  }

  long u32(long offset) throws Damaged {
    return unsigned(offset, 4);
  }

  long unsigned(long offset, int width) throws Damaged {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value = value << 8 | u8(offset + (bigEndian ? i : width - 1 - i));
    }
    return value;
  }

  /** A string that ends with a zero byte. */
  String string(long offset) throws Damaged {
    for (int length = 0; length < MAX_STRING; length++) {
      if (u8(offset + length) == 0) {
        return string(offset, length);
      }
    }
    throw new Damaged();
  }

  String string(long offset, int length) throws Damaged {
    if (length > MAX_STRING) {
      throw new Damaged();
    }
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) u8(offset + i);
    }
    return new String(bytes, UTF_8);
  }

  /** A header points outside the file, or at something that cannot be. */
  static final class Damaged extends Exception {
    private static final long serialVersionUID = 1;

    Damaged() {
      super(null, null, false, false);
    }
  }
}
