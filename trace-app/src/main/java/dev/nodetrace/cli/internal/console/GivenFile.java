package dev.nodetrace.cli.internal.console;

import dev.nodetrace.internal.files.IoMessages;
import dev.nodetrace.resolver.internal.Decoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a text file that the user has named, such as nodetrace.json. */
public final class GivenFile {
  private GivenFile() {}

  public static String textOf(Path file, Terminal terminal) {
    String text = Decoding.asSaved(bytesOf(file, terminal));
    if (text.indexOf('\0') >= 0) {
      throw Failure.usage(
          terminal.show(file) + " is neither UTF-8 nor UTF-16 text; save it as UTF-8");
    }
    return text;
  }

  /**
   * Refuses a piece of a file in which bytes could not be decoded. In a comment they do no harm.
   */
  public static String checked(String piece, Path file, Terminal terminal) {
    if (piece.indexOf('\uFFFD') >= 0) {
      throw Failure.usage(terminal.show(file) + " is not UTF-8; save it as UTF-8");
    }
    return piece;
  }

  public static byte[] bytesOf(Path file, Terminal terminal) {
    String name = terminal.show(file);
    if (!Files.isRegularFile(file)) {
      throw Failure.usage(
          name
              + (!Files.exists(file)
                  ? ": no such file"
                  : Files.isDirectory(file) ? " is a folder" : " is not a regular file"));
    }
    try {
      return Files.readAllBytes(file);
    } catch (IOException fault) {
      throw Failure.failed("cannot read " + name + ": " + IoMessages.reason(fault));
    }
  }
}
