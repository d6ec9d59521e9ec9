package dev.nodetrace.conformance.resolver;

import static dev.nodetrace.conformance.resolver.BatchProtocol.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Makes up package.json files: mostly plausible, often odd, sometimes broken. */
final class RandomManifests {
  static final List<String> EXPORT_KEYS =
      List.of(
          ".",
          ".",
          ".",
          "./a",
          "./b",
          "./a.js",
          "./*",
          "./*",
          "./*.js",
          "./lib/*",
          "./lib/*.js",
          "./l*",
          "./lib/",
          "./",
          "./lib/*/*",
          "./*/index",
          "./package.json",
          "./a?q",
          "./s p",
          "./lib/a",
          ".*",
          "./a*a");
  static final List<String> IMPORT_KEYS =
      List.of(
          "#a",
          "#a",
          "#b",
          "#*",
          "#lib/*",
          "#lib/*.js",
          "#/*",
          "#/a",
          "#",
          "#lib/",
          "#*.js",
          "#p",
          "a",
          "#a*a");

  private final Dice dice;

  RandomManifests(Dice dice) {
    this.dice = dice;
  }

  /** The text of a package.json, one character for each byte. */
  String manifest(String name) {
    List<String> fields = new ArrayList<>();
    if (dice.percent(85)) {
      fields.add(
          "\"name\":"
              + (dice.percent(94)
                  ? quote(name)
                  : dice.of("1", "null", "\"\"", "\".\"", "\"#a\"", "\"fs\"", "\"q\"")));
    }
    if (dice.percent(45)) {
      fields.add(
          "\"type\":"
              + (dice.percent(93)
                  ? dice.of("\"module\"", "\"commonjs\"")
                  : dice.of("\"Module\"", "null", "1", "\"\"", "[]")));
    }
    if (dice.percent(60)) {
      fields.add("\"main\":" + main());
    }
    if (dice.percent(50)) {
      fields.add("\"exports\":" + exports());
    }
    if (dice.percent(55)) {
      fields.add(
          "\"imports\":"
              + (dice.percent(95)
                  ? map(IMPORT_KEYS, true)
                  : dice.of("null", "\"./a.js\"", "[]", "true", "0", "\"\"", "{}")));
    }
    if (dice.percent(10)) {
      fields.add(dice.below(fields.size() + 1), oddField());
    }
    String text = "{" + String.join(dice.of(",", ", ", ",\r\n\t"), fields) + "}";
    text = new String(text.getBytes(UTF_8), StandardCharsets.ISO_8859_1);
    return dice.percent(7) ? damage(text) : text;
  }

  private String main() {
    if (dice.percent(8)) {
      return quote(dice.garble(dice.of("a", "a.js", "./lib", "lib/a")));
    }
    if (dice.percent(55)) {
      return quote(
          dice.of(
              "a.js",
              "./a.js",
              "a",
              "lib",
              "./lib/a",
              "lib/index.js",
              "b",
              "missing.js",
              "m.mjs",
              "c"));
    }
    if (dice.percent(12)) {
      return dice.of("null", "false", "1", "[\"a.js\"]", "{}", "true");
    }
    return quote(
        dice.of(
            "",
            ".",
            "./",
            "..",
            "lib/",
            "./lib/",
            "a/",
            "a.js/",
            "/a.js",
            "$ROOT/app/a.js",
            "$ROOT/app/a",
            "../q",
            "../q/a.js",
            "lib/../a.js",
            "lib/.",
            "lib/..",
            "s p.js",
            "s%20p.js",
            "s%20p",
            "a.js?q",
            "a?q",
            "a.js#h",
            "h#x.js",
            "h#x",
            "lib\\a.js",
            "lib//a.js",
            "p%41.js",
            "50%.js",
            "50%",
            "lib%2Fa.js",
            "é.js",
            "é",
            " a.js",
            "a.js ",
            "file:a.js",
            "node_modules/q",
            "link",
            "b\\s.js",
            "*.js"));
  }

  private String exports() {
    if (dice.percent(62)) {
      return map(EXPORT_KEYS, false);
    }
    return dice.percent(88)
        ? target(0, false, false)
        : dice.of(
            "{}",
            "[]",
            "false",
            "true",
            "0",
            "\"\"",
            "null",
            "{\".\":\"./a.js\",\"import\":\"./a.js\"}",
            "{\"\":\"./a.js\"}",
            "\"{\\\".\\\":\\\"./a.js\\\"}\"",
            "\"[\"");
  }

  private String map(List<String> keys, boolean imports) {
    StringJoiner map = new StringJoiner(",", "{", "}");
    for (int i = 2 + dice.below(6); i > 0; i--) {
      String key = dice.of(keys);
      map.add(quote(key) + ":" + target(0, key.contains("*"), imports));
    }
    return map.toString();
  }

  private String target(int depth, boolean pattern, boolean imports) {
    int shape = dice.below(depth > 2 ? 65 : 100);
    if (shape < 60) {
      String target = imports && dice.percent(30) ? packageTarget() : pathTarget(pattern);
      return quote(dice.percent(8) ? dice.garble(target) : target);
    }
    if (shape < 65) {
      return dice.of("null", "null", "null", "1", "true", "false", "[]", "{}");
    }
    boolean array = shape < 76;
    StringJoiner items = array ? new StringJoiner(",", "[", "]") : new StringJoiner(",", "{", "}");
    for (int i = 1 + dice.below(4); i > 0; i--) {
      items.add((array ? "" : quote(condition()) + ":") + target(depth + 1, pattern, imports));
    }
    return items.toString();
  }

  private String condition() {
    return dice.percent(95)
        ? dice.of(
            "import",
            "require",
            "default",
            "default",
            "node",
            "browser",
            "types",
            "module-sync",
            "node-addons")
        : dice.of(
            "0",
            "1.5",
            "-1",
            "01",
            "4294967295",
            "4294967294",
            "1e3",
            "1e-7",
            "1.0",
            "10",
            "",
            "./a",
            "__proto__",
            "1d");
  }

  private String packageTarget() {
    return dice.of(
        "p",
        "q",
        "q/a.js",
        "@s/p",
        "p/*",
        "*",
        "q/lib/*.js",
        "fs",
        "node:fs",
        "#b",
        "#*",
        "missing",
        "app",
        "app/a",
        "",
        "@s",
        ".x",
        "p/",
        "https://example.invalid/a.js",
        "http://",
        "q/a.js?x",
        "test",
        "fs/*",
        "p/../q/a.js",
        "c:/a");
  }

  private String pathTarget(boolean pattern) {
    if (dice.percent(80)) {
      return pattern
          ? dice.of(
              "./*",
              "./*.js",
              "./*.js",
              "./lib/*",
              "./lib/*.js",
              "./*/index.js",
              "./*/*.js",
              "./a.js")
          : dice.of(
              "./a.js",
              "./a.js",
              "./b.json",
              "./m.mjs",
              "./c.cjs",
              "./lib/a.js",
              "./index.js",
              "./missing.js");
    }
    return dice.of(
        "a.js",
        "../a.js",
        "/a.js",
        ".",
        "./",
        "./a",
        "./lib",
        "./lib/",
        "./a.js/",
        ".//a.js",
        "./lib//a.js",
        "./lib/../a.js",
        "././a.js",
        "./%2e/a.js",
        "./lib/%2E%2e/a.js",
        "./node_modules/q/a.js",
        "./NODE_MODULES/a.js",
        "./n%6fde_modules/a.js",
        "./lib\\a.js",
        "./lib\\..\\a.js",
        "./lib%2Fa.js",
        "./a.js?q",
        "./a.js#h",
        "./a.js?%2f",
        "./a.js?*",
        "./s p.js",
        "./s%20p.js",
        "./50%.js",
        "./p%2541.js",
        "./é.js",
        "./%C3%A9.js",
        "./*.js",
        "./.\t./a.js",
        "./a.js ",
        "./.*",
        "./..?q",
        "./%2*",
        "file:///a.js",
        "node:fs",
        "",
        "./link",
        "./t.ts");
  }

  private String oddField() {
    return dice.of(
        "\"main\":null",
        "\"exports\":null",
        "\"main\":\"b\"",
        "\"exports\":\"./a.js\"",
        "\"m\\u0061in\":\"a.js\"",
        "\"main\":\"\\u0061.js\"",
        "\"files\":[\"a\",]",
        "\"version\":01",
        "\"x\":tru",
        "\"x\":{\"a\" 1]",
        "\"x\":\"\\q\"",
        "\"main\":\"\\q\"",
        "\"name\":\"\\q\"",
        "\"x\":\"a\nb\"",
        "\"x\":'a'",
        "\"exports\":{\".\":\"./a.js\",}",
        "\"imports\":{\"#a\":}",
        "\"type\":\"other\"",
        "\"scripts\":{\"a\":\"}\"}",
        "\"scripts\":x",
        "\"__proto__\":{\"main\":\"a.js\"}",
        "\"x\":[[{\"main\":1}]]",
        "\"x\":\"é\\\\\"",
        "\"exports\":x",
        "\"main\":x",
        "\"x\":1 2",
        "\"x\":-");
  }

  private String damage(String text) {
    String open = text.substring(0, text.length() - 1);
    return dice.of(
        "",
        " ",
        "null",
        "[]",
        "1",
        "\"a\"",
        "\u00EF\u00BB\u00BF" + text,
        "\u00EF\u00BB\u00BF" + text,
        open,
        open + ",}",
        text + "x",
        text + "}",
        text + text,
        text + "\n\n",
        "// c\n" + text,
        "{\"x\":\"\u00E9\"," + text.substring(1),
        "\u00FF\u00FE" + text.replaceAll("(?s)(.)", "$1\0"),
        text.substring(0, dice.below(text.length())));
  }
}
