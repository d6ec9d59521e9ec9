package dev.nodetrace.analyzer.internal.binary;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the headers of an ELF, Mach-O or PE file say about where it runs and what it loads.
 *
 * @param os "linux" for every ELF file, "darwin" or "win32"
 * @param architectures as {@code process.arch} names them; empty for one that Node lacks
 * @param libraries the shared libraries that it needs, as written
 * @param searchPaths where it asks the loader to look for them, as written
 * @param passesOnSearchPaths whether these also serve the libraries of its libraries, as all but
 *     ELF's RUNPATH do
 */
public record NativeBinary(
    String os,
    Set<String> architectures,
    List<String> libraries,
    List<String> searchPaths,
    boolean passesOnSearchPaths) {

  public NativeBinary {
    architectures = Collections.unmodifiableSet(new LinkedHashSet<>(architectures));
    libraries = List.copyOf(libraries);
    searchPaths = List.copyOf(searchPaths);
  }

  /**
   * Returns null if the bytes are in none of the formats. Of a damaged or truncated file it gives
   * what could be read.
   */
  public static @Nullable NativeBinary read(byte[] bytes) {
    return read(PagedFile.of(bytes));
  }

  /** As {@link #read(byte[])}, reading only the headers. */
  public static @Nullable NativeBinary read(PagedFile bytes) {
    BinaryHeader header = new BinaryHeader();
    try {
      Bytes file = new Bytes(bytes, 0, true);
      int magic = (int) file.u32(0);
      if (magic == Elf.MAGIC) {
        new Elf(bytes, header).read();
      } else if (magic >>> 16 == PortableExecutable.MAGIC) {
        new PortableExecutable(bytes, header).read();
      } else {
        MachO.read(file, header);
      }
    } catch (Bytes.Damaged damaged) {
      return header.toBinary();
    }
    return header.toBinary();
  }

  /** "glibc" or "musl" if the needed libraries tell, and otherwise null. */
  public @Nullable String libc() {
    for (String library : libraries) {
      // musl names itself libc.so unless the distribution renames it, as Alpine does. So does
      // Android's, which is known by the liblog.so or libdl.so beside it.
      if (library.startsWith("libc.musl-")
          || library.startsWith("ld-musl-")
          || (library.equals("libc.so")
              && !libraries.contains("liblog.so")
              && !libraries.contains("libdl.so"))) {
        return "musl";
      }
      if (library.startsWith("libc.so.6") || library.startsWith("ld-linux")) {
        return "glibc";
      }
    }
    return null;
  }
}
