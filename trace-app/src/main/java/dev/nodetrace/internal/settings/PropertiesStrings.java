package dev.nodetrace.internal.settings;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Reads a .properties file. It takes each pair as it is loaded, since the table has no order. */
final class PropertiesStrings extends Properties {
  private static final long serialVersionUID = 1;

  private final transient List<String> strings = new ArrayList<>();

  private PropertiesStrings() {}

  /** Null if the text does not parse. */
  static @Nullable List<String> in(String text) {
    PropertiesStrings pairs = new PropertiesStrings();
    try {
      pairs.load(new StringReader(text));
      return pairs.strings;
    } catch (IOException | IllegalArgumentException malformed) {
      return null;
    }
  }

  @Override
  public synchronized @Nullable Object put(Object key, Object value) {
    strings.add(key.toString());
    strings.add(value.toString());
    return null;
  }
}
