package dev.nodetrace.internal.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a file of git's index, in versions 2 to 4 of gitformat-index(5). Like git, it checks the
 * structure and not the checksum.
 */
final class IndexFile {
  /** An entry that only updates one of a shared index has an empty name. */
  record Entry(String name, int mode) {}

  private static final int HAS_MORE_FLAGS = 0x4000;
  private static final int NAME_LENGTH = 0xFFF;

  private final Path file;
  private final ByteBuffer in;
  private final int hashLength;
  private final List<Entry> entries = new ArrayList<>();
  private final BitSet deleted = new BitSet();
  private @Nullable String sharedName;

  private IndexFile(Path file, byte[] bytes, int hashLength) {
    this.file = file;
    this.in = ByteBuffer.wrap(bytes, 0, Math.max(0, bytes.length - hashLength));
    this.hashLength = hashLength;
  }

  /** Null if there is no such file. */
  static @Nullable IndexFile read(FileTree files, Path file, boolean usesSha256)
      throws IOException {
    byte[] bytes = files.readFile(file).orElse(null);
    if (bytes == null) {
      return null;
    }
    IndexFile index = new IndexFile(file, bytes, usesSha256 ? 32 : 20);
    try {
      index.readAll();
    } catch (BufferUnderflowException cutShort) {
      throw index.damaged("it ends too early");
    }
    return index;
  }

  List<Entry> entries() {
    return entries;
  }

  /** The name of the file to which this one holds the changes, if the index is split. */
  @Nullable String sharedName() {
    return sharedName;
  }

  boolean deletesShared(int position) {
    return deleted.get(position);
  }

  private void readAll() throws IOException {
    if (!text(4).equals("DIRC")) {
      throw damaged("it does not begin with DIRC");
    }
    int version = in.getInt();
    if (version < 2 || version > 4) {
      throw damaged("its version is " + version + ", and only 2 to 4 are known");
    }
    String previous = "";
    for (long left = unsignedInt(); left > 0; left--) {
      Entry entry = readEntry(version, previous);
      entries.add(entry);
      previous = entry.name();
    }
    while (in.hasRemaining()) {
      readExtension();
    }
  }

  private Entry readEntry(int version, String previous) throws IOException {
    int start = in.position();
    // The two times, the device and the inode come first.
    skip(24);
    int mode = in.getInt();
    // The owner, the group and the size come before the hash.
    skip(12L + hashLength);
    int flags = in.getShort();
    skip((flags & HAS_MORE_FLAGS) == 0 ? 0 : 2);
    String name;
    if (version == 4) {
      // The name is the previous one, with so many bytes at its end replaced.
      int kept = previous.length() - (int) Math.min(varyingInt(), previous.length());
      name = previous.substring(0, kept) + textUpToNul();
    } else {
      name = textUpToNul();
      // An entry is padded to a multiple of eight bytes.
      skip(Math.floorMod(start - in.position(), 8));
    }
    if (Math.min(name.length(), NAME_LENGTH) != (flags & NAME_LENGTH)) {
      throw damaged("the name of entry " + (entries.size() + 1) + " has the wrong length");
    }
    return new Entry(name, mode);
  }

  private void readExtension() throws IOException {
    String name = text(4);
    long size = unsignedInt();
    int start = in.position();
    skip(size);
    int end = in.position();
    // An extension whose name begins with a capital may be passed over.
    boolean isOptional = name.charAt(0) >= 'A' && name.charAt(0) <= 'Z';
    if (name.equals("link")) {
      in.position(start);
      readLink(end);
      in.position(end);
    } else if (!isOptional && !name.equals("sdir")) {
      throw damaged("it has an unknown extension at byte " + (start - 8));
    }
  }

  private void readLink(int end) {
    byte[] hash = new byte[hashLength];
    in.get(hash);
    if (!Arrays.equals(hash, new byte[hashLength])) {
      sharedName = "sharedindex." + HexFormat.of().formatHex(hash);
    }
    if (in.position() < end) {
      readDeleted();
    }
  }

  /**
   * Reads a bitmap in the EWAH format. Each marker word stands for a run of words whose bits are
   * all the same, and says how many plain words follow it.
   */
  private void readDeleted() {
    int bits = Math.max(0, in.getInt());
    long at = 0;
    for (long words = unsignedInt(); words > 0; words--) {
      long marker = in.getLong();
      long runEnd = Math.min(bits, at + ((marker >>> 1) & 0xFFFF_FFFFL) * Long.SIZE);
      deleted.set((int) Math.min(at, runEnd), (int) runEnd, (marker & 1) != 0);
      at = runEnd;
      for (long plain = marker >>> 33; plain > 0; plain--, words--) {
        long word = in.getLong();
        for (int bit = 0; bit < Long.SIZE && at < bits; bit++, at++) {
          deleted.set((int) at, ((word >>> bit) & 1) != 0);
        }
      }
    }
  }

  private long unsignedInt() {
    return Integer.toUnsignedLong(in.getInt());
  }

  /** Each byte holds seven bits of the number, and its top bit says that another byte follows. */
  private long varyingInt() {
    long value = -1;
    byte next;
    do {
      next = in.get();
      value = Math.min((value + 1) << 7 | (next & 0x7F), Integer.MAX_VALUE);
    } while (next < 0);
    return value;
  }

  private String textUpToNul() {
    int length = 0;
    while (length < in.remaining() && in.get(in.position() + length) != 0) {
      length++;
    }
    String text = text(length);
    skip(1);
    return text;
  }

  private String text(int length) {
    skip(length);
    return new String(in.array(), in.position() - length, length, ISO_8859_1);
  }

  private void skip(long length) {
    if (length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    in.position(in.position() + (int) length);
  }

  private IOException damaged(String cause) {
    return new FileSystemException(file.toString(), null, "git's index is damaged: " + cause);
  }
}
