package dev.nodetrace.resolver;

import java.nio.file.Path;

/**
 * A question to the resolver.
 *
 * @param specifier the text that is required or imported
 * @param importer the absolute path of the file that asks, which need not exist
 * @param mode whether it requires or imports
 */
public record Request(String specifier, Path importer, Mode mode) {
  /** The same request for another specifier. */
  public Request withSpecifier(String other) {
    return new Request(other, importer, mode);
  }
}
