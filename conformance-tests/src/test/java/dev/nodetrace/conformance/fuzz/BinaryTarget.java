package dev.nodetrace.conformance.fuzz;

import dev.nodetrace.analyzer.internal.binary.NativeBinary;

/** Any bytes are a native binary or none, without an exception. */
public final class BinaryTarget {
  private BinaryTarget() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    NativeBinary binary = NativeBinary.read(bytes);
    if (binary != null) {
      binary.libc();
    }
  }
}
