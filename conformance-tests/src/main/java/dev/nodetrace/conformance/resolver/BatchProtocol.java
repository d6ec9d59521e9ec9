package dev.nodetrace.conformance.resolver;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.nodetrace.resolver.Request;
import dev.nodetrace.resolver.internal.Json;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The lines of {@code nodetrace resolve --batch}, seen from the side that asks. */
final class BatchProtocol {
  private BatchProtocol() {}

  static String lineOf(Request request) {
    return "{\"specifier\":%s,\"from\":%s,\"mode\":%s}"
        .formatted(
            quote(request.specifier()),
            quote(request.importer().toString()),
            quote(request.mode().name().toLowerCase(Locale.ROOT)));
  }

  /** Empty if the line is no answer. */
  static Optional<Answer> answerIn(String line) {
    Map<String, Object> fields;
    try {
      fields = Json.object(Json.parse(line));
    } catch (Json.MalformedException malformed) {
      return Optional.empty();
    }
    if (fields.get("path") instanceof String path) {
      return Optional.of(Answer.file(path + text(fields, "suffix"), text(fields, "format")));
    }
    if (fields.get("builtin") instanceof String name) {
      return Optional.of(Answer.builtin(name));
    }
    if (fields.get("url") instanceof String url) {
      return Optional.of(Answer.url(url));
    }
    return fields.get("error") instanceof String code
        ? Optional.of(Answer.failure(code))
        : Optional.empty();
  }

  private static String text(Map<String, Object> fields, String name) {
    return fields.get(name) instanceof String text ? text : "";
  }

  static String quote(String text) {
    return "\"" + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + "\"";
  }
}
