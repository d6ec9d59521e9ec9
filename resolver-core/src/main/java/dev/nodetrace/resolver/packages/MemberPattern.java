package dev.nodetrace.resolver.packages;

import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.Glob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A pattern for the folders of a workspace's members, which matches their package.json files. It is
 * a {@link Glob} whose names may also be {@link NamePattern}s, as in {@code packages/!(docs)}.
 */
final class MemberPattern {
  /** To pnpm, "(a|b)" is "@(a|b)". Without a bar, parentheses are part of the name. */
  private static final Pattern BARE_GROUP = Pattern.compile("(?<![@?*+!\\\\])\\((?=[^()/|]*+\\|)");

  /** The pattern with a star for each name that has groups. It matches too much if one has. */
  private final Glob widened;

  /** A test for each segment, of the names that it takes up. None if there are no groups. */
  private final List<Predicate<List<String>>> segments = new ArrayList<>();

  /** Reads a pattern. A malformed one is an {@link IllegalArgumentException}. */
  MemberPattern(String folders) {
    String grouped = BARE_GROUP.matcher(folders).replaceAll("@(");
    String pattern = ("./" + grouped + "/" + Packages.MANIFEST).replaceAll("/+", "/");
    if (!NamePattern.hasGroup(pattern)) {
      widened = Glob.of(pattern);
      return;
    }
    List<String> written = new ArrayList<>(NamePattern.split(pattern, '/'));
    written.removeAll(List.of("."));
    written.forEach(segment -> segments.add(testOf(segment)));
    written.replaceAll(segment -> NamePattern.hasGroup(segment) ? "*" : segment);
    widened = Glob.of(String.join("/", written));
  }

  private static Predicate<List<String>> testOf(String segment) {
    if (segment.equals("**")) {
      return names -> true;
    }
    if (NamePattern.hasGroup(segment)) {
      NamePattern name = new NamePattern(segment);
      return names -> names.size() == 1 && name.matches(names.get(0));
    }
    Glob glob = Glob.of(segment);
    return names -> !names.isEmpty() && glob.matches(String.join("/", names));
  }

  List<Path> expand(FileTree files, Path root) throws IOException {
    return widened.expand(files, root).stream()
        .filter(manifest -> segments.isEmpty() || matches(root, manifest))
        .toList();
  }

  boolean matches(Path root, Path manifest) {
    List<String> names = new ArrayList<>();
    root.relativize(manifest).forEach(name -> names.add(name.toString()));
    if (segments.isEmpty()) {
      return widened.matches(String.join("/", names));
    }
    BitSet taken = new BitSet();
    taken.set(0);
    for (Predicate<List<String>> segment : segments) {
      BitSet ends = new BitSet();
      for (int start : taken.stream().toArray()) {
        for (int end = start; end <= names.size(); end++) {
          if (segment.test(names.subList(start, end))) {
            ends.set(end);
          }
        }
      }
      taken = ends;
    }
    return taken.get(names.size());
  }
}
