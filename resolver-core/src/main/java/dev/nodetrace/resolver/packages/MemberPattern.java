package dev.nodetrace.resolver.packages;

import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.internal.GlobAutomaton;
import dev.nodetrace.fs.internal.GlobParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A pattern for the folders of a workspace's members, which matches their package.json files. It is
 * a glob with the shell's groups, as in {@code packages/!(docs)}.
 */
final class MemberPattern {
  /** To pnpm, "(a|b)" is "@(a|b)". Without a bar, parentheses are part of the name. */
  private static final Pattern BARE_GROUP = Pattern.compile("(?<![@?*+!\\\\])\\((?=[^()/|]*+\\|)");

  private static final Pattern INNERMOST_GROUP =
      Pattern.compile("(?<!\\\\)[@?*+!]?\\([^()/]*+(?<!\\\\)\\)");

  private final GlobAutomaton automaton;

  /** The pattern with a star for each group. It finds the candidates. */
  private final Glob widened;

  /** Reads a pattern. A malformed one is an {@link IllegalArgumentException}. */
  MemberPattern(String folders) {
    String grouped = BARE_GROUP.matcher(folders).replaceAll("@(");
    String pattern = ("./" + grouped + "/" + Packages.MANIFEST).replaceAll("/+", "/");
    automaton = new GlobAutomaton(GlobParser.parseWithGroups(pattern));
    for (String before = ""; !before.equals(pattern); ) {
      before = pattern;
      pattern = INNERMOST_GROUP.matcher(pattern).replaceAll("{*}");
    }
    widened = Glob.of(pattern);
  }

  List<Path> expand(FileTree files, Path root) throws IOException {
    return widened.expand(files, root).stream()
        .filter(manifest -> matches(root, manifest))
        .toList();
  }

  boolean matches(Path root, Path manifest) {
    String separator = root.getFileSystem().getSeparator();
    return automaton.matches(root.relativize(manifest).toString().replace(separator, "/"), 0);
  }
}
