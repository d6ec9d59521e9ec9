package dev.nodetrace.cli.internal.config;

import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.internal.guesses.PatternGuesses;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Makes one function of each file that a key with a star matches. */
final class FunctionGlobs {
  static final String NO_NAME =
      " cannot name a function: it becomes a file's name, with no slash and no leading dot";

  /**
   * One function.
   *
   * @param key its key in nodetrace.json, which is its name or a glob
   * @param matched the file that the glob matches, if it is one
   */
  record Declared(String key, CommandLine options, List<Path> matched) {}

  private final Map<String, Declared> functions = new LinkedHashMap<>();

  /** Where each name comes from. Outputs that differ only in letter case collide on some disks. */
  private final Map<String, String> origins = new HashMap<>();

  private final String config;

  private FunctionGlobs(String config) {
    this.config = config;
  }

  static boolean isName(String name) {
    return name.matches("[^./\\\\\\p{Cntrl}][^/\\\\\\p{Cntrl}]*");
  }

  /**
   * The functions by name.
   *
   * @param config the name of nodetrace.json, for messages
   */
  static Map<String, Declared> expand(Map<String, CommandLine> keys, Path folder, String config)
      throws IOException {
    FunctionGlobs found = new FunctionGlobs(config);
    for (String key : keys.keySet()) {
      found.origins.put(key.toLowerCase(Locale.ROOT), "the key " + JsonText.quote(key));
    }
    for (Map.Entry<String, CommandLine> key : keys.entrySet()) {
      if (key.getKey().contains("*")) {
        found.addMatches(key.getKey(), key.getValue(), folder);
      } else {
        found.functions.put(key.getKey(), new Declared(key.getKey(), key.getValue(), List.of()));
      }
    }
    return found.functions;
  }

  private void addMatches(String glob, CommandLine options, Path folder) throws IOException {
    int before = functions.size();
    for (Path file : EntryGlobs.expand(glob, folder)) {
      String path = ListedNames.relative(folder, file);
      if (isHandler(path, glob)) {
        String name = nameOf(path, glob);
        String other = origins.put(name.toLowerCase(Locale.ROOT), path);
        if (!isName(name)) {
          throw Failure.usage(config + ": " + path + NO_NAME);
        }
        if (other != null) {
          throw Failure.usage(
              config
                  + ": "
                  + other
                  + " and "
                  + path
                  + " would both be the function "
                  + JsonText.quote(name));
        }
        functions.put(name, new Declared(glob, options, List.of(file)));
      }
    }
    if (functions.size() == before) {
      throw Failure.failed(
          config
              + ": "
              + JsonText.quote(glob)
              + " matches only tests, declarations or installed files");
    }
  }

  /** Declarations, tests and installed packages lie among handlers, and count only if asked for. */
  private static boolean isHandler(String path, String glob) {
    return !path.matches(".*\\.d\\.[cm]?ts")
        && (!PatternGuesses.hasNameOfTest(path) || PatternGuesses.hasNameOfTest(glob))
        && (!path.contains("node_modules/") || glob.contains("node_modules/"));
  }

  /** The file's name without its ending, or else the last folder for which a star stands. */
  private static String nameOf(String path, String glob) {
    String[] names = path.split("/", -1);
    String[] parts = glob.replace('\\', '/').split("/", -1);
    int fromEnd = 0;
    while (!parts[parts.length - 1 - fromEnd].contains("*")) {
      fromEnd++;
    }
    String stem = names[names.length - 1].replaceFirst("\\.[^.]+$", "");
    if (fromEnd == 0 && stem.equals("index") && glob.contains("**")) {
      fromEnd = 1;
    }
    return fromEnd == 0 || fromEnd >= names.length ? stem : names[names.length - 1 - fromEnd];
  }
}
