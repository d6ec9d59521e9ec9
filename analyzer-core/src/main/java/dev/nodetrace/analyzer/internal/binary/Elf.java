package dev.nodetrace.analyzer.internal.binary;

import dev.nodetrace.analyzer.internal.binary.Bytes.Damaged;
import org.jspecify.annotations.Nullable;

/** Reads ELF as the loader does, through the program headers, so that stripped files work too. */
final class Elf {
  static final int MAGIC = 0x7F454C46;

  private static final int PT_LOAD = 1;
  private static final int PT_DYNAMIC = 2;
  private static final int DT_NULL = 0;
  private static final int DT_NEEDED = 1;
  private static final int DT_STRTAB = 5;
  private static final int DT_RPATH = 15;
  private static final int DT_RUNPATH = 29;

  private final Bytes file;
  private final BinaryHeader header;

  /** The size of an address in bytes. */
  private final long word;

  Elf(PagedFile bytes, BinaryHeader header) throws Damaged {
    Bytes identity = new Bytes(bytes, 0, true);
    this.word = identity.u8(4) == 2 ? 8 : 4;
    this.file = identity.from(0, identity.u8(5) == 2);
    this.header = header;
  }

  void read() throws Damaged {
    header.platform("linux", architecture(file.u16(18)));
    for (int i = 0; i < segmentCount(); i++) {
      if (file.u32(segment(i)) == PT_DYNAMIC) {
        readDynamicSection(word(segment(i) + word));
        return;
      }
    }
  }

  private @Nullable String architecture(int machine) throws Damaged {
    return switch (machine) {
      case 3 -> "ia32";
      case 8 -> file.u8(5) == 2 ? "mips" : "mipsel";
      case 20 -> "ppc";
      case 21 -> "ppc64";
      case 22 -> word == 8 ? "s390x" : "s390";
      case 40 -> "arm";
      case 62 -> "x64";
      case 183 -> "arm64";
      case 243 -> word == 8 ? "riscv64" : null;
      case 258 -> "loong64";
      default -> null;
    };
  }

  private long word(long offset) throws Damaged {
    return file.unsigned(offset, (int) word);
  }

  private int segmentCount() throws Damaged {
    return file.u16(32 + 3 * word);
  }

  private long segment(long number) throws Damaged {
    return word(24 + word) + number * file.u16(30 + 3 * word);
  }

  private void readDynamicSection(long section) throws Damaged {
    long strings = stringTable(section);
    for (int i = 0; i < BinaryHeader.MAX_ENTRIES; i++) {
      long entry = section + 2 * word * i;
      long tag = word(entry);
      if (tag == DT_NULL) {
        return;
      } else if (tag == DT_NEEDED) {
        header.libraries.add(file.string(strings + word(entry + word)));
      } else if (tag == DT_RPATH || tag == DT_RUNPATH) {
        header.hasRunPath |= tag == DT_RUNPATH;
        for (String path : file.string(strings + word(entry + word)).split(":", -1)) {
          if (!path.isEmpty() && header.searchPaths.size() < BinaryHeader.MAX_ENTRIES) {
            header.searchPaths.add(path);
          }
        }
      }
    }
  }

  private long stringTable(long section) throws Damaged {
    for (long entry = section; word(entry) != DT_NULL; entry += 2 * word) {
      if (word(entry) == DT_STRTAB) {
        return offsetOf(word(entry + word));
      }
    }
    throw new Damaged();
  }

  private long offsetOf(long address) throws Damaged {
    for (int i = 0; i < segmentCount(); i++) {
      long segment = segment(i);
      long within = address - word(segment + 2 * word);
      if (file.u32(segment) == PT_LOAD && within >= 0 && within < word(segment + 4 * word)) {
        return word(segment + word) + within;
      }
    }
    throw new Damaged();
  }
}
