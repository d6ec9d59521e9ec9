package dev.nodetrace.npm;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.nodetrace.resolver.internal.Json;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes messages. A frame is the length of the JSON and that of the body, each in four
 * bytes with the highest first, and then those two.
 */
final class Frames {
  private static final JsonFactory JSON = new JsonFactory();
  private static final int BUFFER_BYTES = 1 << 16;

  private final DataInputStream in;
  private final OutputStream out;

  Frames(InputStream in, OutputStream out) {
    this.in = new DataInputStream(new BufferedInputStream(in, BUFFER_BYTES));
    this.out = out;
  }

  /** The next message, or null at the end of the input. Only one thread may call it. */
  @Nullable Message read() throws IOException {
    try {
      int jsonLength = in.readInt();
      int bodyLength = in.readInt();
      Object fields = Json.parse(take(jsonLength));
      if (!(fields instanceof Map<?, ?>)) {
        throw new IOException("a message must be a JSON object");
      }
      return new Message(Json.object(fields), take(bodyLength));
    } catch (EOFException ended) {
      return null;
    } catch (Json.MalformedException malformed) {
      throw new IOException("a message is not valid JSON: " + malformed.getMessage(), malformed);
    }
  }

  /** Memory is taken only as the bytes arrive, so a wrong length cannot exhaust it. */
  private byte[] take(int length) throws IOException {
    if (length < 0) {
      throw new IOException("a frame is over 2 GiB long");
    }
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return bytes;
  }

  /** Safe to call from several threads. The values are maps, collections, and plain values. */
  void write(Map<String, ?> fields) throws IOException {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream(256);
    buffer.write(new byte[8]);
    try (JsonGenerator json = JSON.createGenerator(buffer)) {
      write(fields, json);
    }
    byte[] frame = buffer.toByteArray();
    ByteBuffer.wrap(frame).putInt(frame.length - 8);
    synchronized (out) {
      out.write(frame);
      out.flush();
    }
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
