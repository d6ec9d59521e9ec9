package dev.nodetrace.analyzer.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * A deployment target, in the words of {@code process.platform} and {@code process.arch}.
 *
 * @param libc "glibc" or "musl" on Linux, otherwise empty
 */
public record Platform(String os, String arch, String libc) {
  /** Such as {@code linux-x64-glibc}. */
  @Override
  public String toString() {
    return os + "-" + arch + (libc.isEmpty() ? "" : "-" + libc);
  }

  /** The extension of a shared library, with its dot. */
  public String libraryExtension() {
    return os.equals("win32") ? ".dll" : os.equals("darwin") ? ".dylib" : ".so";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Platform that
        && os.equals(that.os)
        && arch.equals(that.arch)
        && libc.equals(that.libc);
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }
}
