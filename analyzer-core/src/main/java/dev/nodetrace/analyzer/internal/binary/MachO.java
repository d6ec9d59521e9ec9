package dev.nodetrace.analyzer.internal.binary;

import dev.nodetrace.analyzer.internal.binary.Bytes.Damaged;
import org.jspecify.annotations.Nullable;

/** Reads the load commands of a Mach-O file, or of each image in a fat one. */
final class MachO {
  private static final int FAT = 0xCAFEBABE;
  private static final int FAT_64 = 0xCAFEBABF;
  private static final int IMAGE = 0xFEEDFACE;
  private static final int IMAGE_64 = 0xFEEDFACF;

  /** Java classes share the fat magic, and have their version, 45 or more, in place of a count. */
  private static final int MAX_IMAGES = 30;

  private static final int LC_LOAD_DYLIB = 0xC;
  private static final int LC_LAZY_LOAD_DYLIB = 0x20;
  private static final int LC_LOAD_WEAK_DYLIB = 0x80000018;
  private static final int LC_RPATH = 0x8000001C;
  private static final int LC_REEXPORT_DYLIB = 0x8000001F;
  private static final int LC_LOAD_UPWARD_DYLIB = 0x80000023;

  private MachO() {}

  /** Finds nothing unless the big-endian {@code file} is Mach-O. */
  static void read(Bytes file, BinaryHeader header) throws Damaged {
    int magic = (int) file.u32(0);
    if (magic != FAT && magic != FAT_64) {
      readImage(file, header);
    } else if (file.u32(4) <= MAX_IMAGES) {
      for (long i = 0; i < file.u32(4); i++) {
        long offset = magic == FAT ? file.u32(16 + i * 20) : file.unsigned(16 + i * 32, 8);
        readImage(file.from(offset, true), header);
      }
    }
  }

  private static void readImage(Bytes bigEndian, BinaryHeader header) throws Damaged {
    Bytes image = bigEndian.from(0, bigEndian.u8(0) == IMAGE >>> 24);
    int magic = (int) image.u32(0);
    if (magic != IMAGE && magic != IMAGE_64) {
      return;
    }
    header.platform("darwin", architecture((int) image.u32(4)));
    long command = magic == IMAGE ? 28 : 32;
    for (long left = Math.min(image.u32(16), BinaryHeader.MAX_ENTRIES); left > 0; left--) {
      switch ((int) image.u32(command)) {
        case LC_LOAD_DYLIB,
            LC_LAZY_LOAD_DYLIB,
            LC_LOAD_WEAK_DYLIB,
            LC_REEXPORT_DYLIB,
            LC_LOAD_UPWARD_DYLIB ->
            header.libraries.add(image.string(command + image.u32(command + 8)));
        case LC_RPATH -> header.searchPaths.add(image.string(command + image.u32(command + 8)));
        default -> {}
      }
      command += image.u32(command + 4);
    }
  }

  private static @Nullable String architecture(int cpuType) {
    return switch (cpuType) {
      case 7 -> "ia32";
      case 12 -> "arm";
      case 18 -> "ppc";
      case 0x01000007 -> "x64";
      case 0x0100000C -> "arm64";
      case 0x01000012 -> "ppc64";
      default -> null;
    };
  }
}
