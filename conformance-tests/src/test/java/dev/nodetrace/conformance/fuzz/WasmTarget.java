package dev.nodetrace.conformance.fuzz;

import dev.nodetrace.analyzer.internal.binary.PagedFile;
import dev.nodetrace.analyzer.internal.binary.WasmImports;

/** Any bytes are a WebAssembly module with some imports or none, without an exception. */
public final class WasmTarget {
  private WasmTarget() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    WasmImports.of(PagedFile.of(bytes));
  }
}
