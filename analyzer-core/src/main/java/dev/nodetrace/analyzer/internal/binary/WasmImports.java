package dev.nodetrace.analyzer.internal.binary;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Reads the names of the modules that a WebAssembly module imports from. */
public final class WasmImports {
  private static final long MAGIC = 0x0061736D;
  private static final int HEADER_BYTES = 8;
  private static final int IMPORT_SECTION = 2;
  private static final int MAX_IMPORTS = 100_000;

  private final Bytes file;
  private final Set<String> modules = new LinkedHashSet<>();
  private long at = HEADER_BYTES;

  private WasmImports(PagedFile file) {
    this.file = new Bytes(file, 0, true);
  }

  /** Of a damaged file it gives what could be read, and of one in another format nothing. */
  public static List<String> of(PagedFile file) {
    WasmImports reader = new WasmImports(file);
    try {
      reader.read();
    } catch (Bytes.Damaged damaged) {
      return List.copyOf(reader.modules);
    }
    return List.copyOf(reader.modules);
  }

  private void read() throws Bytes.Damaged {
    // Only custom sections, which have the number 0, and the types can come before the imports.
    for (int section; file.u32(0) == MAGIC && (section = file.u8(at++)) <= IMPORT_SECTION; ) {
      long size = number();
      if (section == IMPORT_SECTION) {
        for (long left = Math.min(number(), MAX_IMPORTS); left > 0; left--) {
          readImport();
        }
        return;
      }
      at += size;
    }
  }

  private void readImport() throws Bytes.Damaged {
    modules.add(name());
    long fieldLength = number();
    at += fieldLength;
    // What is imported is a function, a table, a memory, a global or a tag, in that order.
    switch (file.u8(at++)) {
      case 0 -> number();
      case 1 -> {
        skipType();
        skipLimits();
      }
      case 2 -> skipLimits();
      case 3 -> {
        skipType();
        at++;
      }
      case 4 -> {
        at++;
        number();
      }
      default -> throw new Bytes.Damaged();
    }
  }

  private void skipType() throws Bytes.Damaged {
    int type = file.u8(at++);
    // These two are references, and are followed by what they refer to.
    if (type == 0x63 || type == 0x64) {
      number();
    }
  }

  private void skipLimits() throws Bytes.Damaged {
    boolean hasMaximum = (file.u8(at++) & 1) != 0;
    number();
    if (hasMaximum) {
      number();
    }
  }

  private String name() throws Bytes.Damaged {
    long length = number();
    String name = file.string(at, (int) Math.min(length, Integer.MAX_VALUE));
    at += length;
    return name;
  }

  /** Reads a number that is stored seven bits to a byte. */
  private long number() throws Bytes.Damaged {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE - 7; shift += 7) {
      int next = file.u8(at++);
      value |= (long) (next & 0x7F) << shift;
      if (next < 0x80) {
        return value & 0xFFFFFFFFL;
      }
    }
    throw new Bytes.Damaged();
  }
}
