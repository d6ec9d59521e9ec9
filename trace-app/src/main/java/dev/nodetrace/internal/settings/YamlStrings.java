package dev.nodetrace.internal.settings;

import dev.nodetrace.resolver.internal.Json;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.resolver.CoreScalarResolver;
import org.snakeyaml.engine.v2.resolver.ScalarResolver;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Reads all documents of a YAML file as events, so no alias is expanded and no tag is run. */
final class YamlStrings {
  /** What the next node of an open collection is. */
  private enum Next {
    ITEM,
    KEY,
    VALUE
  }

  private static final ScalarResolver TYPES = new CoreScalarResolver(false);
  private static final List<Tag> NOT_STRINGS = List.of(Tag.NULL, Tag.BOOL, Tag.INT, Tag.FLOAT);

  private static final int MAX_PLAIN_DEPTH = 4;

  private YamlStrings() {}

  /** Null if the text does not parse. */
  static @Nullable List<String> in(String text) {
    return read(text, false);
  }

  /** Also null if a document is a lone scalar, which is how YAML reads almost any other text. */
  static @Nullable List<String> inCollection(String text) {
    return read(text, true);
  }

  /** The one document as maps with strings for keys, lists and strings. Null if there is none. */
  static @Nullable Object valueOf(String text) {
    try {
      // Reading the events first refuses a text that is nested too deep.
      return in(text) == null
          ? null
          : plain(new Load(LoadSettings.builder().build()).loadFromString(text), 0);
    } catch (YamlEngineException | IllegalArgumentException malformed) {
      return null;
    }
  }

  /** An alias may lead back to where it stands, so the depth is limited. */
  private static Object plain(@Nullable Object value, int depth) {
    if (value instanceof Map<?, ?> map && depth < MAX_PLAIN_DEPTH) {
      Map<String, Object> fields = new LinkedHashMap<>();
      map.forEach(
          (key, item) ->
              fields.put(plain(key, MAX_PLAIN_DEPTH).toString(), plain(item, depth + 1)));
      return fields;
    }
    if (value instanceof List<?> items && depth < MAX_PLAIN_DEPTH) {
      return items.stream().map(item -> plain(item, depth + 1)).toList();
    }
    return value == null || value instanceof Map<?, ?> || value instanceof Collection<?>
        ? ""
        : value.toString();
  }

  private static @Nullable List<String> read(String text, boolean needsCollection) {
    // With a small buffer, the library copies a long scalar again for each part that it reads.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(text.length() + 1)
            .setUseMarks(false)
            .build();
    List<String> strings = new ArrayList<>();
    Deque<Next> open = new ArrayDeque<>();
    try {
      Parser parser = new ParserImpl(settings, new StreamReader(settings, text));
      while (parser.hasNext()) {
        Event event = parser.next();
        Next place = open.peek();
        if (event instanceof NodeEvent && place != null && place != Next.ITEM) {
          open.pop();
          open.push(place == Next.KEY ? Next.VALUE : Next.KEY);
        }
        if (event instanceof CollectionStartEvent) {
          open.push(event instanceof MappingStartEvent ? Next.KEY : Next.ITEM);
        } else if (event instanceof CollectionEndEvent) {
          open.pop();
        } else if (event instanceof ScalarEvent scalar && (place == Next.KEY || isString(scalar))) {
          if (needsCollection && place == null) {
            return null;
          }
          strings.add(scalar.getValue());
        }
        if (open.size() > Json.MAX_DEPTH) {
          return null;
        }
      }
      return strings;
    } catch (YamlEngineException | IllegalArgumentException malformed) {
      return null;
    }
  }

  private static boolean isString(ScalarEvent scalar) {
    return !scalar.isPlain()
        || scalar.getTag().isPresent()
        || !NOT_STRINGS.contains(TYPES.resolve(scalar.getValue(), true));
  }
}
