package dev.nodetrace.deploy.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/**
 * Sums up the bytes that are written to it. It joins two kinds of CRC, since data that ends in its
 * own CRC has the same sum of that kind whatever it holds.
 */
public final class Checksum extends OutputStream {
  private final CRC32 first = new CRC32();
  private final CRC32C second = new CRC32C();
  private final OutputStream next;

  public Checksum() {
    this(OutputStream.nullOutputStream());
  }

  /** Also passes the bytes on. */
  public Checksum(OutputStream next) {
    this.next = next;
  }

  public static String ofText(String text) {
    return of(text.getBytes(UTF_8));
  }

  public static String of(byte[] bytes) {
    Checksum sum = new Checksum();
    sum.first.update(bytes);
    sum.second.update(bytes);
    return sum.value();
  }

  public static String ofFile(Path file) throws IOException {
    Checksum sum = new Checksum();
    try (InputStream in = Files.newInputStream(file)) {
      in.transferTo(sum);
    }
    return sum.value();
  }

  @Override
  public void write(int oneByte) throws IOException {
    write(new byte[] {(byte) oneByte});
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    first.update(bytes, offset, length);
    second.update(bytes, offset, length);
    next.write(bytes, offset, length);
  }

  public String value() {
    return HexFormat.of().toHexDigits(first.getValue() << 32 | second.getValue());
  }
}
