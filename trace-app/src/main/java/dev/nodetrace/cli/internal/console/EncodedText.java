package dev.nodetrace.cli.internal.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.internal.files.IoMessages;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A text file that a person wrote, with what is needed to write it back as it was.
 *
 * @param marked whether it began with a byte order mark, which {@code text} lacks
 */
public record EncodedText(String text, Charset charset, boolean marked) {
  private static final String MARK = "\uFEFF";

  /** Reads UTF-8 or UTF-16; and Latin-1, with a warning, where the bytes are neither. */
  public static EncodedText read(Path file, Terminal terminal) {
    String name = terminal.show(file);
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw Failure.usage(name + (Files.exists(file) ? " is a folder" : ": no such file"));
    }
    byte[] bytes;
    try {
      if (!Files.isRegularFile(file)) {
        throw Failure.usage(name + " is not a regular file");
      }
      bytes = Files.readAllBytes(file);
    } catch (IOException fault) {
      throw Failure.failed("cannot read " + name + ": " + IoMessages.reason(fault));
    }
    Charset charset = charsetOf(bytes);
    try {
      String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      if (text.indexOf('\0') >= 0) {
        throw Failure.usage(name + " is neither UTF-8 nor UTF-16 text; save it as UTF-8");
      }
      boolean marked = text.startsWith(MARK);
      return new EncodedText(marked ? text.substring(1) : text, charset, marked);
    } catch (CharacterCodingException malformed) {
      if (!charset.equals(UTF_8)) {
        throw Failure.usage(name + " is not valid " + charset + "; save it as UTF-8");
      }
      terminal.warn(name + " is not UTF-8, and is read as Latin-1");
      Charset latin1 = StandardCharsets.ISO_8859_1;
      return new EncodedText(new String(bytes, latin1), latin1, false);
    }
  }

  /** Another text in the same encoding. */
  public byte[] encode(String other) {
    return (marked ? MARK + other : other).getBytes(charset);
  }

  /** Without a mark, UTF-16 shows in the zero byte of a first character that is ASCII. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if (bytes[0] == (byte) 0xFF || bytes[1] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return bytes[0] == (byte) 0xFE || bytes[0] == 0 ? StandardCharsets.UTF_16BE : UTF_8;
  }
}
