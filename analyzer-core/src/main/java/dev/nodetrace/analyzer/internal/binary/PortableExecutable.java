package dev.nodetrace.analyzer.internal.binary;

import dev.nodetrace.analyzer.internal.binary.Bytes.Damaged;
import org.jspecify.annotations.Nullable;

/** Reads the imports of a Windows executable or DLL, the delay-loaded ones too. */
final class PortableExecutable {
  /** "MZ" */
  static final int MAGIC = 0x4D5A;

  private static final int SIGNATURE = 0x4550;
  private static final int PE32_PLUS = 0x20B;
  private static final int IMPORTS = 1;
  private static final int DELAY_IMPORTS = 13;

  /** The Windows loader's own limit. */
  private static final int MAX_SECTIONS = 96;

  private final Bytes file;
  private final BinaryHeader found;
  private final long header;

  PortableExecutable(PagedFile bytes, BinaryHeader found) throws Damaged {
    this.file = new Bytes(bytes, 0, false);
    this.found = found;
    this.header = file.u32(0x3C);
  }

  void read() throws Damaged {
    if (file.u32(header) == SIGNATURE) {
      found.platform("win32", architecture(file.u16(header + 4)));
      readImports(IMPORTS, 20, 12);
      readImports(DELAY_IMPORTS, 32, 4);
    }
  }

  private static @Nullable String architecture(int machine) {
    return switch (machine) {
      case 0x14C -> "ia32";
      case 0x1C0, 0x1C4 -> "arm";
      case 0x8664 -> "x64";
      case 0xAA64 -> "arm64";
      default -> null;
    };
  }

  private void readImports(long directory, long entrySize, int nameField) throws Damaged {
    long directories = header + 24 + (file.u16(header + 24) == PE32_PLUS ? 112 : 96);
    long address =
        directory < file.u32(directories - 4) ? file.u32(directories + directory * 8) : 0;
    if (address == 0) {
      return;
    }
    long table = offsetOf(address);
    for (int i = 0; i < BinaryHeader.MAX_ENTRIES; i++) {
      long name = file.u32(table + i * entrySize + nameField);
      if (name == 0) {
        return;
      }
      found.libraries.add(file.string(offsetOf(name)));
    }
  }

  private long offsetOf(long address) throws Damaged {
    long section = header + 24 + file.u16(header + 20);
    for (int left = Math.min(file.u16(header + 6), MAX_SECTIONS); left > 0; left--) {
      long within = address - file.u32(section + 12);
      if (within >= 0 && within < file.u32(section + 16)) {
        return file.u32(section + 20) + within;
      }
      section += 40;
    }
    throw new Damaged();
  }
}
