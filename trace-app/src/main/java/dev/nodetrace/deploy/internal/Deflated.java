package dev.nodetrace.deploy.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** A file in the form that a zip archive holds. */
public final class Deflated {
  /** On npm packages this takes two thirds of the time of the usual level, for 0.7% more bytes. */
  private static final int LEVEL = 5;

  private final byte[] bytes;
  private final long size;
  private final long checksum;

  private Deflated(byte[] bytes, long size, long checksum) {
    this.bytes = bytes;
    this.size = size;
    this.checksum = checksum;
  }

  public static Deflated of(byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(plain.length / 3 + 64);
    Deflater deflater = new Deflater(LEVEL, true);
    try (OutputStream out = new DeflaterOutputStream(bytes, deflater, 8192)) {
      out.write(plain);
    } finally {
      deflater.end();
    }
    CRC32 checksum = new CRC32();
    checksum.update(plain);
    return new Deflated(bytes.toByteArray(), plain.length, checksum.getValue());
  }

  public InputStream open() {
    return new ByteArrayInputStream(bytes);
  }

  public int compressedSize() {
    return bytes.length;
  }

  public long size() {
    return size;
  }

  public long checksum() {
    return checksum;
  }
}
