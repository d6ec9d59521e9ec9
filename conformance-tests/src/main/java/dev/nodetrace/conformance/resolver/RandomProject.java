package dev.nodetrace.conformance.resolver;

import dev.nodetrace.resolver.Mode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A made-up project, and requests that mostly come near something in it. */
final class RandomProject {
  private static final List<String> NAMES =
      List.of(
          "p",
          "p",
          "q",
          "q",
          "@s/p",
          "@s/q",
          "r.js",
          "fs",
          "test",
          "s p",
          "é",
          "st*r",
          ".x",
          "a%b",
          "node_modules");
  private static final List<String> USUAL_FILES =
      List.of("a.js", "index.js", "lib/a.js", "lib/index.js", "b.json", "m.mjs", "c.cjs");
  private static final List<String> ODD_FILES =
      List.of(
          "a",
          "a.json",
          "a/index.js",
          "b.js",
          "b/index.json",
          "c.node",
          "index.json",
          "index.node",
          "index",
          "lib.js",
          "lib/.js",
          ".js",
          "lib/lib.js",
          "lib/index.json",
          "t.ts",
          "t.mts",
          "t.cts",
          "w.wasm",
          "d.txt",
          "s p.js",
          "50%.js",
          "p%41.js",
          "pA.js",
          "h#x.js",
          "q?x.js",
          "é.js",
          "日本.js",
          "b\\s.js",
          "*.js",
          "..x.js",
          "[x].js",
          "A.JS",
          "a.js.js",
          "x_node_modules/a.js",
          "aa.js",
          "aba.js");

  final CaseTree tree = new CaseTree();
  private final Dice dice;
  private final RandomManifests manifests;
  private final List<String> homes = new ArrayList<>();
  private final List<String> installed = new ArrayList<>(List.of("app"));

  RandomProject(long seed) {
    dice = new Dice(seed);
    manifests = new RandomManifests(dice);
    addPackage("app", "app");
    install("app", 0);
    install("app", 0);
    install("", 1);
    if (dice.percent(15)) {
      tree.file(
          "app/node_modules/"
              + dice.of("p.js", "q.json", "p", "index.js", "@s/p.js", "package.json"),
          "{}");
    }
  }

  private void install(String folder, int depth) {
    for (int i = 1 + dice.below(2); i > 0; i--) {
      String name = dice.of(NAMES);
      String home = (folder.isEmpty() ? "" : folder + "/") + "node_modules/" + name;
      installed.add(name);
      int shape = dice.below(100);
      if (shape < 4) {
        tree.link(home, dice.of("missing", "$ROOT/" + home, ".", ".."));
      } else if (shape < 7) {
        tree.folder(home);
      } else if (shape < 30) {
        String store = "app/node_modules/.pnpm/" + name.replace('/', '+') + "@" + dice.below(2);
        String real =
            dice.percent(75)
                ? store + "/node_modules/" + name
                : dice.of("work/w", "work/b\\s", "work/w*", "work/h#%41");
        tree.link(home, dice.percent(80) ? relative(home, real) : "$ROOT/" + real);
        addPackage(real, name);
        if (depth < 2) {
          install(store, depth + 1);
        }
      } else {
        addPackage(home, name);
        if (depth < 2 && dice.percent(30)) {
          install(home, depth + 1);
        }
      }
    }
  }

  private void addPackage(String home, String name) {
    tree.folder(home);
    homes.add(home);
    if (dice.percent(3)) {
      tree.link(
          home + "/package.json",
          dice.of("package.json", "missing", "lib", "b.json", "$ROOT/app/package.json"));
    } else if (dice.percent(90)) {
      tree.file(home + "/package.json", manifests.manifest(name));
    }
    if (dice.percent(20)) {
      tree.file(home + "/lib/package.json", manifests.manifest("lib"));
    }
    for (int i = dice.below(3); i > 0; i--) {
      tree.link(
          home + "/" + dice.of("link", "link.js", "link.js", "a", "b.js", "lib/link.js"),
          dice.of(
              "a.js",
              "lib",
              "lib/a.js",
              "m.mjs",
              "missing",
              "link",
              "link.js",
              "..",
              "link/../a.js",
              "$ROOT/app/lib",
              "../q/a.js",
              "$ROOT/app/a.js"));
    }
    USUAL_FILES.stream()
        .filter(file -> dice.percent(80))
        .forEach(file -> tree.file(home + "/" + file, "{}"));
    ODD_FILES.stream()
        .filter(file -> dice.percent(12))
        .forEach(file -> tree.file(home + "/" + file, "{}"));
  }

  List<Query> queries(int count) {
    List<String> paths = tree.paths();
    List<Query> queries = new ArrayList<>();
    while (queries.size() < count) {
      String home = dice.percent(40) ? "app" : dice.of(homes);
      String importer =
          home
              + dice.of("/", "/", "/", "/lib/", "/lib/", "/node_modules/", "/x_node_modules/")
              + "from.js";
      String specifier = specifier(home, importer, paths);
      for (int i = 0; i < 2 && dice.percent(18); i++) {
        specifier = mutate(specifier);
      }
      queries.add(new Query("", dice.of(List.of(Mode.values())), specifier, importer, ""));
    }
    return queries;
  }

  private String specifier(String home, String importer, List<String> paths) {
    int shape = dice.below(100);
    if (shape < 20) {
      return dice.of(installed);
    }
    if (shape < 45) {
      return dice.of(installed)
          + (dice.percent(60)
              ? fill(dice.of(RandomManifests.EXPORT_KEYS)).substring(1)
              : "/" + file());
    }
    if (shape < 62) {
      return fill(dice.of(RandomManifests.IMPORT_KEYS));
    }
    if (shape < 85) {
      String path = relative(importer, dice.percent(50) ? home + "/" + file() : dice.of(paths));
      return path.startsWith("../") ? path : "./" + path;
    }
    if (shape < 93) {
      return dice.of(
              "",
              "",
              "file://",
              "file://",
              "file:",
              "FILE://",
              "file://localhost",
              "file://host",
              "//host",
              "/",
              "//")
          + "$ROOT/"
          + dice.of(paths);
    }
    return dice.of(
        "fs",
        "node:fs",
        "fs/promises",
        "node:test",
        "test",
        "node:sqlite",
        "node:ffi",
        "_stream_wrap",
        "node:missing",
        "NODE:fs",
        "node:",
        "fs/",
        "",
        ".",
        "..",
        "./",
        "../",
        "..x",
        ".x",
        "@s",
        "@s/",
        "@",
        "@/p",
        "@s/.x",
        "@s/..",
        "?q",
        " p",
        "p/../q/a.js",
        "data:text/javascript,a b",
        "DATA:,é#h",
        "https://example.invalid/a/../b.js?q",
        "HTTP://Example.invalid:80",
        "http:example.invalid\\a",
        "http://",
        "x:y",
        "x://h/./y",
        "c:/a.js",
        "blob:a");
  }

  private String file() {
    return dice.of(dice.percent(70) ? USUAL_FILES : ODD_FILES);
  }

  private String fill(String key) {
    return key.replace(
        "*",
        dice.percent(75)
            ? dice.of("a", "a", "a.js", "a.js", "index", "lib", "lib/a", "lib/a.js", "m.mjs", "b")
            : dice.of(
                "",
                "..",
                "../a",
                "./a",
                "lib//a",
                "/a",
                "node_modules/q/a",
                "%2e%2e/a",
                "lib%2fa",
                "lib\\a",
                "a.js?q",
                "a.js#h",
                "s p",
                "%61",
                "*",
                "$&",
                "e",
                "é",
                "lib/"));
  }

  private String mutate(String specifier) {
    return switch (dice.below(11)) {
      case 8, 9, 10 -> dice.garble(specifier);
      case 0, 1, 2 -> specifier.replaceFirst("(/index)?\\.\\w+$", "");
      case 3 -> specifier + dice.of("/", "/.", "/..", "//", "/index", "/../a.js", ".js", " ", "\n");
      case 4 -> specifier + dice.of("?q", "#h", "?a=b c#é", "?", "#", "?#", "?%2F", "?'\"#`");
      case 5 ->
          specifier.replaceFirst(
              "/(?=[^/]*$)",
              dice.of(
                  "//",
                  "/./",
                  "\\\\",
                  "%2F",
                  "%5c",
                  "/missing/../",
                  "/%2e/",
                  "/link/../",
                  "//../",
                  "/\t"));
      case 6 -> specifier.replaceFirst("a(?=[^/]*$)", dice.of("%61", "A", "%", "%E9", "%zz"));
      default ->
          specifier
              .replace("%", "%25")
              .replace(" ", "%20")
              .replace("é", "%C3%A9")
              .replace("?", "%3F")
              .replaceAll("(?<=.)#", "%23");
    };
  }

  /** This uses no {@code Path}, since the host's file system may refuse the names. */
  private static String relative(String fromFile, String to) {
    List<String> from = List.of(fromFile.split("/", -1));
    List<String> target = List.of(to.split("/", -1));
    int folders = from.size() - 1;
    int shared = 0;
    while (shared < Math.min(folders, target.size())
        && from.get(shared).equals(target.get(shared))) {
      shared++;
    }
    List<String> steps = new ArrayList<>(Collections.nCopies(folders - shared, ".."));
    steps.addAll(target.subList(shared, target.size()));
    return String.join("/", steps);
  }
}
