package dev.nodetrace.analyzer.internal.binary;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A file of any size, of which only the pages that are looked at are read. */
public final class PagedFile {
  /** Reads up to so many bytes from an offset on. */
  public interface Reader {
    byte[] read(long offset, int length);
  }

  private static final int PAGE_BYTES = 64 << 10;

  /** Far more than any real header touches. It bounds the memory that a damaged file can take. */
  private static final int MAX_PAGES = 256;

  private final Reader reader;
  private final Map<Long, byte[]> pages = new HashMap<>();

  public PagedFile(Reader reader) {
    this.reader = reader;
  }

  public static PagedFile of(byte[] bytes) {
    return new PagedFile(
        (offset, length) ->
            Arrays.copyOfRange(
                bytes,
                (int) Math.min(offset, bytes.length),
                (int) Math.min(offset + length, bytes.length)));
  }

  /** The byte at an offset, or -1 outside the file. */
  int at(long offset) {
    long number = offset / PAGE_BYTES;
    if (offset < 0
        || offset > Long.MAX_VALUE / 2
        || (pages.size() >= MAX_PAGES && !pages.containsKey(number))) {
      return -1;
    }
    byte[] page =
        pages.computeIfAbsent(number, unused -> reader.read(number * PAGE_BYTES, PAGE_BYTES));
    int index = (int) (offset % PAGE_BYTES);
    return index < page.length ? page[index] & 0xFF : -1;
  }
}
