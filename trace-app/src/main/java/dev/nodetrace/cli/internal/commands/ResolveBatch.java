package dev.nodetrace.cli.internal.commands;

import static dev.nodetrace.resolver.internal.Json.object;
import static dev.nodetrace.resolver.internal.Json.parse;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.ModuleFormat;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.internal.Json.MalformedException;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Answers lines of JSON until the input ends. No line, however bad, ends the service. */
final class ResolveBatch {
  private static final int MAX_LINE_BYTES = 1 << 20;
  private static final String BAD_REQUEST = "ERR_INVALID_REQUEST";

  private final Resolver resolver;
  private final Terminal terminal;

  /** Finding a format may mean parsing the file, and most files are asked for many times. */
  private final Map<Mode, Map<Path, ModuleFormat>> formats =
      Map.of(Mode.REQUIRE, new HashMap<>(), Mode.IMPORT, new HashMap<>());

  ResolveBatch(Resolver resolver, Terminal terminal) {
    this.resolver = resolver;
    this.terminal = terminal;
  }

  void run() throws IOException {
    InputStream in = terminal.in();
    byte[] buffer = new byte[1 << 16];
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int count; (count = in.read(buffer)) >= 0; ) {
      int start = 0;
      for (int end = 0; end <= count; end++) {
        if (end == count || buffer[end] == '\n') {
          line.write(buffer, start, Math.min(end - start, MAX_LINE_BYTES + 1 - line.size()));
          start = end + 1;
          if (end < count) {
            answer(line);
          }
        }
      }
      if (in.available() == 0) {
        // The caller may be waiting for these answers, and may change files before it asks again.
        resolver.purge();
        formats.values().forEach(Map::clear);
        terminal.flush();
      }
    }
    answer(line);
  }

  private void answer(ByteArrayOutputStream line) {
    if (line.size() > MAX_LINE_BYTES) {
      terminal.println(error(BAD_REQUEST, "a line may have at most 1 MiB"));
    } else if (!line.toString(UTF_8).isBlank()) {
      terminal.println(answer(line.toByteArray()));
    }
    line.reset();
  }

  private String answer(byte[] line) {
    try {
      Map<String, Object> request = object(parse(line));
      Object modeName = request.getOrDefault("mode", "require");
      if (!(request.get("specifier") instanceof String specifier)
          || !(request.get("from") instanceof String from)) {
        return error(BAD_REQUEST, "\"specifier\" and \"from\" must be strings");
      }
      if (!modeName.equals("require") && !modeName.equals("import")) {
        return error(BAD_REQUEST, "\"mode\" must be \"require\" or \"import\"");
      }
      Mode mode = modeName.equals("import") ? Mode.IMPORT : Mode.REQUIRE;
      Resolution answer =
          from.startsWith("file:")
              ? resolver.resolveFrom(specifier, URI.create(from), mode)
              : resolver.resolveFrom(specifier, List.of(terminal.path(from)), mode);
      Map<Path, ModuleFormat> known = Objects.requireNonNull(formats.get(mode));
      return toJson(answer, found -> known.computeIfAbsent(found.file(), file -> found.format()));
    } catch (MalformedException malformed) {
      return error(BAD_REQUEST, "not JSON: " + malformed.getMessage());
    } catch (IllegalArgumentException notAPath) {
      return error(BAD_REQUEST, "\"from\" is not a path or a file URL: " + notAPath.getMessage());
    } catch (UncheckedIOException fault) {
      return error(
          fault.getCause() instanceof AccessDeniedException ? "EACCES" : "EIO",
          String.valueOf(fault.getMessage()));
    }
  }

  static String toJson(Resolution answer, Function<Resolution.Found, ModuleFormat> formatOf) {
    if (answer instanceof Resolution.Found found) {
      return "{\"path\":"
          + JsonText.quote(found.file().toString())
          + ",\"format\":"
          + JsonText.quote(formatOf.apply(found).nodeName())
          + (found.suffix().isEmpty()
              ? "}"
              : ",\"suffix\":" + JsonText.quote(found.suffix()) + "}");
    }
    if (answer instanceof Resolution.Failed failed) {
      return error(failed.code().name(), failed.message());
    }
    return (answer instanceof Resolution.Builtin ? "{\"builtin\":" : "{\"url\":")
        + JsonText.quote(answer.toUrl().orElseThrow())
        + "}";
  }

  private static String error(String code, String message) {
    return "{\"error\":" + JsonText.quote(code) + ",\"message\":" + JsonText.quote(message) + "}";
  }
}
