package dev.nodetrace.analyzer.internal.model;

/**
 * A deployment target, in the words of {@code process.platform} and {@code process.arch}.
 *
 * @param libc "glibc" or "musl" on Linux, otherwise empty
 */
public record Platform(String os, String arch, String libc) {
  public String label() {
    return os + "-" + arch + (libc.isEmpty() ? "" : "-" + libc);
  }
}
