package dev.nodetrace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes the headers of a 64-bit ELF file, which is all that the tracer reads. */
final class ElfFile {
  static final int X64 = 62;
  static final int ARM64 = 183;
  static final int RPATH = 15;
  static final int RUNPATH = 29;

  private static final int STRINGS = 512;

  private ElfFile() {}

  static byte[] of(int machine, int kindOfPath, String searchPath, String... libraries) {
    var out =
        ByteBuffer.allocate(1024)
            .putInt(0x7F454C46)
            .put((byte) 2)
            .put((byte) 1)
            .order(ByteOrder.LITTLE_ENDIAN);
    out.putShort(18, (short) machine)
        .putLong(32, 64)
        .putShort(54, (short) 56)
        .putShort(56, (short) 2);
    // One segment maps the whole file, and the other points at the dynamic section.
    out.putInt(64, 1).putLong(96, out.capacity()).putInt(120, 2).putLong(128, 200);
    StringBuilder strings = new StringBuilder(searchPath).append('\0');
    out.position(200).putLong(5).putLong(STRINGS).putLong(kindOfPath).putLong(0);
    for (String library : libraries) {
      out.putLong(1).putLong(strings.length());
      strings.append(library).append('\0');
    }
    return out.put(STRINGS, strings.toString().getBytes(UTF_8)).array();
  }
}
