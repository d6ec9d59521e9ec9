package dev.nodetrace.graaljs;

import dev.nodetrace.fs.FileTree;
import dev.nodetrace.modules.ModuleException;
import dev.nodetrace.modules.ModuleSource;
import dev.nodetrace.resolver.internal.Decoding;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * A module that a specifier led to.
 *
 * @param url what identifies it, such as {@code file:///app/a.js?query} or {@code node:path}
 * @param file its file, or for a module without one the place that its own specifiers start from
 * @param text reads its source
 */
record FoundModule(String url, Format format, Path file, Supplier<String> text) {
  /** How a module is run. runtime.mjs knows these by name. */
  enum Format {
    MODULE,
    COMMONJS,
    JSON,
    BUILTIN
  }

  /** What messages call it. */
  String name() {
    return url.startsWith("file:") ? file.toString() : url;
  }

  ModuleSource parse(String source) {
    try {
      return ModuleSource.parse(source, name());
    } catch (ModuleException fault) {
      throw LoadFailure.syntax(String.valueOf(fault.getMessage()));
    }
  }

  /** The text of a file, without a byte order mark. */
  static String read(FileTree files, Path file) {
    try {
      byte[] bytes =
          files.readFile(file).orElseThrow(() -> new NoSuchFileException(file.toString()));
      return Decoding.asNodeDoes(bytes);
    } catch (IOException fault) {
      throw new LoadFailure("EIO", "Cannot read " + file + ": " + fault);
    }
  }
}
