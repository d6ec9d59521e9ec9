package dev.nodetrace.resolver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.AbstractMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapKeysTest {
  /** Counts how often all of its keys are read. */
  private static final class WatchedMap extends AbstractMap<String, Object> {
    final Map<String, Object> entries = new HashMap<>();
    int passes;

    @Override
    public Set<Entry<String, Object>> entrySet() {
      passes++;
      return entries.entrySet();
    }

    @Override
    public boolean containsKey(Object key) {
      return entries.containsKey(key);
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          the longer beginning wins        | ./*.test.js ./a/* | ./a/b.test.js | ./a/*
          then the longer key              | ./a/* ./a/*.js    | ./a/b.js      | ./a/*.js
          a star stands for something      | ./* ./a*.js       | ./a.js        | ./*
          a key with two stars is no match | ./*/* ./ab*       | ./*/x         |
          a request may have a star        | ./a/*             | ./a/*         | ./a/*
          """)
  void choosesThePatternThatNodeWould(String rule, String keys, String request, String expected) {
    Map<String, Object> map = new HashMap<>();
    for (String key : keys.split(" ", -1)) {
      map.put(key, "./x.js");
    }
    // This key gives the index a shape that fits the one with two stars.
    map.put("./zz*", "./x.js");

    assertThat(new MapKeys(map).bestPattern(request)).isEqualTo(expected);
  }

  @Test
  void aManifestReadsTheKeysOnceForAnyNumberOfRequests() {
    WatchedMap map = new WatchedMap();
    for (int i = 0; i < 100; i++) {
      map.entries.put("./k" + i + "/*", "./x.js");
    }
    Project project = new Project();
    Location file = new FileCache(project.tree).locate(project.path("/app/package.json"));
    Manifest manifest = new Manifest(file, Map.of());

    for (int i = 0; i < 100; i++) {
      assertThat(manifest.keysOf(map, false).bestPattern("./k" + i + "/x"))
          .isEqualTo("./k" + i + "/*");
    }
    assertThat(map.passes).isEqualTo(1);
    assertThat(manifest.keysOf(Map.of("./*", "./x.js"), false).bestPattern("./k1/x"))
        .isEqualTo("./*");
  }
}
