package dev.nodetrace.resolver;

import dev.nodetrace.fs.Glob;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The files of a TypeScript project, by its {@code files}, {@code include} and {@code exclude}. */
final class TsconfigInputs {
  /** How strongly a project claims a file, weakest first. */
  enum Claim {
    NONE,
    /** An {@code exclude} takes it out of the project. */
    EXCLUDED,
    /** It lies beside listed files, which may import it and so make it part of the project. */
    NEARBY,
    LISTED
  }

  /**
   * An item of {@code include} or {@code exclude}.
   *
   * @param start the path up to the first name with a wildcard
   * @param rest the names from there on; empty if there is no wildcard
   * @param glob matches, from the start, what the item names and all that lies below that
   */
  private record Pattern(Location start, String rest, Glob glob) {
    /** Whether it matches the file or a folder above it. */
    boolean holds(Location file) {
      String below = file.relativeTo(start);
      return below != null && (rest.isEmpty() || glob.matches(below));
    }

    /** In {@code include}, a wildcard passes over hidden names such as ".cache". */
    boolean includes(Location file) {
      String below = file.relativeTo(start);
      return below != null && (!hasHiddenName(below) || hasHiddenName(rest)) && holds(file);
    }

    boolean reaches(Location folder) {
      boolean deep = rest.isEmpty() || rest.indexOf('/') >= 0;
      return deep ? folder.relativeTo(start) != null : folder == start;
    }
  }

  private final List<Location> files;
  private final List<Pattern> include = new ArrayList<>();
  private final List<Pattern> exclude = new ArrayList<>();

  TsconfigInputs(Tsconfig config, FileCache cache) {
    files = config.locations("files", cache);
    for (Location path : config.locations("include", cache)) {
      include.add(patternOf(path));
    }
    if (!config.settings.containsKey("files") && !config.settings.containsKey("include")) {
      include.add(new Pattern(config.file.up(), "", globOf("")));
    }
    String excluding = config.settings.containsKey("exclude") ? "exclude" : "outDir";
    for (Location path : config.locations(excluding, cache)) {
      exclude.add(patternOf(path));
    }
  }

  Claim claimOn(Location file) {
    if (files.contains(file)) {
      return Claim.LISTED;
    }
    boolean included = false;
    boolean nearby = false;
    for (Location listed : files) {
      nearby |= listed.parent == file.parent;
    }
    for (Pattern pattern : include) {
      included |= pattern.includes(file);
      nearby |= pattern.reaches(file.up()) || isFileBeside(pattern, file);
    }
    if (!included && !nearby) {
      return Claim.NONE;
    }
    for (Pattern pattern : exclude) {
      if (pattern.holds(file)) {
        return Claim.EXCLUDED;
      }
    }
    return included ? Claim.LISTED : Claim.NEARBY;
  }

  private static boolean isFileBeside(Pattern pattern, Location file) {
    return pattern.rest.isEmpty()
        && pattern.start.parent == file.parent
        && pattern.start.name.indexOf('.') > 0;
  }

  private static Pattern patternOf(Location path) {
    Location start = path;
    for (Location at = path; at.parent != null; at = at.parent) {
      if (at.name.indexOf('*') >= 0 || at.name.indexOf('?') >= 0) {
        start = at.parent;
      }
    }
    String rest = Objects.requireNonNull(path.relativeTo(start));
    return new Pattern(start, rest, globOf(rest));
  }

  private static boolean hasHiddenName(String path) {
    return path.startsWith(".") || path.contains("/.");
  }

  /** TypeScript has no wildcards but the star and the question mark. */
  private static Glob globOf(String rest) {
    String glob = Glob.escape(rest).replace("\\*", "*").replace("\\?", "?");
    return Glob.of(rest.isEmpty() ? "**" : "{" + glob + "," + glob + "/**}");
  }
}
