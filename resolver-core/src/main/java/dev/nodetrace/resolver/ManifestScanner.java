package dev.nodetrace.resolver;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.resolver.internal.Decoding;
import dev.nodetrace.resolver.internal.Json;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads a package.json as Node does from version 22: the top level must be a sound object, but
 * inside other values only strings and the count of brackets are looked at. No JSON parser accepts
 * the same files.
 */
final class ManifestScanner {
  private static final int END = -1;

  private final byte[] bytes;
  private final Map<String, Object> fields = new LinkedHashMap<>();
  private int position;
  private int tokenStart;
  private boolean escaped;
  private boolean ascii = true;

  private ManifestScanner(byte[] bytes) {
    this.bytes = bytes;
  }

  static Manifest scan(Location file, byte[] bytes) {
    if (Decoding.isUtf16(bytes)) {
      return Manifest.broken(file, "it is encoded as UTF-16, not UTF-8");
    }
    ManifestScanner scanner = new ManifestScanner(bytes);
    try {
      scanner.document();
      return new Manifest(file, scanner.fields);
    } catch (Refusal refusal) {
      return Manifest.broken(file, refusal.reason);
    }
  }

  private void document() {
    if (bytes.length >= 3
        && bytes[0] == (byte) 0xEF
        && bytes[1] == (byte) 0xBB
        && bytes[2] == (byte) 0xBF) {
      position = 3;
    }
    expect(next(), '{', "an object");
    int token = next();
    while (token != '}') {
      member(token);
      token = next();
      if (token != '}') {
        expect(token, ',', "',' or '}'");
        token = next();
        expect(token, '"', "a key in double quotes");
      }
    }
    // Whatever follows the object passes, if it too ends in a brace.
    for (int after = next(); after != END; after = next()) {
      token = after;
    }
    expect(token, '}', "nothing after the object");
    if (!ascii) {
      requireUtf8();
    }
  }

  private void member(int token) {
    expect(token, '"', "a key in double quotes");
    String key = rawString();
    expect(next(), ':', "':'");
    int first = next();
    int start = tokenStart;
    boolean nested = first == '{' || first == '[';
    if (nested) {
      skipNested(
          first == '{'
              && (key.equals("exports") || key.equals("imports") || key.equals("scripts")));
    } else if (first == END || isPunctuation(first)) {
      throw problem("expected a value");
    }
    String text = first == '"' && !escaped ? rawString() : null;
    Object value = text != null ? text : new Manifest.Unparsed(bytes, start, position);
    switch (key) {
      case "name", "type" -> {
        expect(first, '"', "a string for \"" + key + "\"");
        String string = requireString(value);
        if (key.equals("name") || string.equals("module") || string.equals("commonjs")) {
          fields.put(key, string);
        }
      }
      case "main" -> {
        String string = first == '"' ? unescape(value) : null;
        if (string != null) {
          fields.put(key, string);
        }
      }
      case "exports", "imports" -> {
        if (nested) {
          fields.put(key, value);
        } else if (first == '"') {
          fields.put(key, mapFromString(requireString(value)));
        }
      }
      default -> fields.put(key, value);
    }
  }

  /** Node passes these fields on as text, and takes text that starts with a bracket for JSON. */
  private static Object mapFromString(String text) {
    if (text.startsWith("{") || text.startsWith("[")) {
      byte[] json = text.getBytes(UTF_8);
      return new Manifest.Unparsed(json, 0, json.length);
    }
    return text;
  }

  private String requireString(Object value) {
    String text = unescape(value);
    if (text == null) {
      throw problem("a string has an invalid escape");
    }
    return text;
  }

  private static @Nullable String unescape(Object value) {
    try {
      if (!(value instanceof Manifest.Unparsed unparsed)) {
        return (String) value;
      }
      String text = (String) unparsed.value();
      return UTF_8.newEncoder().canEncode(text) ? text : null;
    } catch (Json.MalformedException invalidEscape) {
      return null;
    }
  }

  private String rawString() {
    return new String(bytes, tokenStart + 1, position - tokenStart - 2, UTF_8);
  }

  private void skipNested(boolean needsFirstValue) {
    int start = position;
    // Of the objects that Node keeps, it takes any token after the first key for that key's value.
    if (!(needsFirstValue && next() == '"' && next() == ':' && "]}".indexOf(next()) >= 0)) {
      position = start;
    }
    int depth = 1;
    while (depth > 0) {
      switch (next()) {
        case '{', '[' -> depth++;
        case '}', ']' -> depth--;
        case END -> throw problem("a bracket is not closed");
        default -> {}
      }
    }
  }

  /** Passes one token, and returns its first byte. */
  private int next() {
    while (position < bytes.length && isSpace(bytes[position])) {
      position++;
    }
    tokenStart = position;
    if (position == bytes.length) {
      return END;
    }
    int first = bytes[position++] & 0xFF;
    if (first == '"') {
      skipString();
    } else if (!isPunctuation(first)) {
      ascii &= first < 0x80;
      while (position < bytes.length
          && !isSpace(bytes[position])
          && !isPunctuation(bytes[position])) {
        ascii &= bytes[position] >= 0;
        if (bytes[position++] == '"') {
          skipString();
          break;
        }
      }
    }
    return first;
  }

  private void skipString() {
    escaped = false;
    boolean afterBackslash = false;
    for (int i = position; i < bytes.length; i++) {
      byte b = bytes[i];
      if (b == '"' && !afterBackslash) {
        position = i + 1;
        return;
      }
      if (b < 0) {
        ascii = false;
      } else if (b < ' ') {
        throw problem("a string has a line break or another control character");
      }
      afterBackslash = b == '\\' && !afterBackslash;
      escaped |= afterBackslash;
    }
    throw problem("a string is not closed");
  }

  private void requireUtf8() {
    ByteBuffer input = ByteBuffer.wrap(bytes);
    try {
      UTF_8.newDecoder().decode(input);
    } catch (CharacterCodingException notUtf8) {
      tokenStart = input.position();
      throw problem("it is not encoded as UTF-8");
    }
  }

  private static boolean isSpace(int b) {
    return b == ' ' || b == '\n' || b == '\t' || b == '\r';
  }

  private static boolean isPunctuation(int b) {
    return b == ',' || b == ':' || b == '{' || b == '}' || b == '[' || b == ']';
  }

  private void expect(int token, char wanted, String description) {
    if (token != wanted) {
      throw problem("expected " + description);
    }
  }

  private Refusal problem(String cause) {
    int line = 1;
    for (int i = 0; i < tokenStart; i++) {
      line += bytes[i] == '\n' ? 1 : 0;
    }
    return new Refusal(ErrorCode.ERR_INVALID_PACKAGE_CONFIG, cause + " at line " + line);
  }
}
