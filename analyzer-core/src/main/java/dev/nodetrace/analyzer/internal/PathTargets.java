package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Syntax;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import org.jspecify.annotations.Nullable;

/** Turns the value of a path into references, or into a blind spot. */
final class PathTargets {
  private final Findings findings;
  private final Sweeps sweeps;

  PathTargets(Findings findings) {
    this.findings = findings;
    this.sweeps = new Sweeps(findings);
  }

  /** A function of Node is given the path. */
  void add(FileFunction function, Text path, Node call) {
    switch (function) {
      case READS -> {
        if (!opensForWriting(call)) {
          boolean mayRun = findings.evaluatesText() && path.text().endsWith(".js");
          add(mayRun ? Use.HAND_OVER : Use.READ, path, call);
        }
      }
      case PROBES -> {
        if (!Holes.in(path.text()) || path.located()) {
          add(Use.READ, path, call);
        }
      }
      case LISTS, COPIES -> add(Use.LIST, path, call);
      case LOADS -> addScript(path, call);
      case RUNS -> {
        // A bare name is looked up on the PATH.
        if (path.text().indexOf('/') >= 0) {
          add(Use.HAND_OVER, path, call);
        }
      }
      case RUNS_COMMAND -> addWords(path, call);
      case REGISTERS, NEEDS_NOTHING -> {}
    }
  }

  private static boolean opensForWriting(Node call) {
    return Syntax.calleeName(call).startsWith("open")
        && call.childCount() > 2
        && call.child(2).is(Kind.STRING)
        && !call.child(2).text().startsWith("r");
  }

  private void addScript(Text script, Node call) {
    String path = absolute(script);
    if (path != null && !Holes.in(path)) {
      findings.add(Use.REQUIRE, path, Certainty.POSSIBLE, call);
    } else {
      add(Use.HAND_OVER, script, call);
    }
  }

  /** The files among the words of a command line. */
  void addWords(Text command, Node call) {
    String line = command.text().replace('"', ' ').replace('\'', ' ');
    String base = findings.options.base();
    // The base may hold spaces itself.
    for (String word : line.replace(base, base.replace(' ', '\0')).split(" ", -1)) {
      String path = word.replace('\0', ' ');
      if (path.indexOf('/') >= 0 || MentionedFiles.isFileName(path)) {
        add(Use.HAND_OVER, new Text(path, command.located() && path.startsWith("/")), call);
      }
    }
  }

  void add(Use use, Text value, Node at) {
    String path = absolute(value);
    if (path == null) {
      path = sweeps.fromPackageRoot(value.text());
    }
    if (path == null) {
      return;
    }
    if (use != Use.READ) {
      path = withHolesForWildcards(path);
    }
    if (Holes.in(path)) {
      addPattern(use, path, value.located(), at);
    } else if (use == Use.LIST ? sweeps.allowsListing(path) : !sweeps.isWide(path)) {
      Use allowed = findings.options.globs() ? use : Use.READ;
      findings.add(allowed, path, use == Use.READ ? Certainty.GUARDED : Certainty.POSSIBLE, at);
    } else if (use != Use.READ) {
      new MentionedFiles(findings).addIn(path, at);
    }
  }

  private void addPattern(Use use, String pattern, boolean located, Node at) {
    if (!findings.options.globs()) {
      return;
    }
    if (sweeps.allowsFiles(pattern)) {
      findings.add(use, pattern, Certainty.POSSIBLE, at);
      return;
    }
    String folder = Sweeps.folderOf(pattern);
    boolean isRuntimeInput = sweeps.isProjectWide(folder) && !findings.isProjectFile();
    if (!located || isRuntimeInput) {
      return;
    }
    boolean open = pattern.indexOf(Holes.UNKNOWN) < 0;
    if (open) {
      findings.needImporters();
    }
    if (!sweeps.isProjectWide(folder)) {
      new MentionedFiles(findings).addIn(folder, at);
    }
    findings.blindSpot(
        "cannot tell which file \""
            + findings.show(pattern)
            + "\" means, and its folder is too wide to take whole;"
            + " if it is needed, name it with --include",
        open || use != Use.READ || Syntax.isGuarded(at) || !findings.isProjectFile(),
        at);
  }

  /** Null for text that is no path in this project: a URL, a system file, or all unknown. */
  private @Nullable String absolute(Text value) {
    String text = PosixPaths.fromUrl(value.text());
    if (text.startsWith("/")) {
      boolean isOurs = value.located() || PosixPaths.isWithin(text, findings.options.base());
      return isOurs ? PosixPaths.resolve("/", text) : null;
    }
    if (value.located() || text.isEmpty() || Holes.first(text) == 0 || text.contains("://")) {
      return null;
    }
    return PosixPaths.resolve(findings.options.cwd(), text);
  }

  /** Globs and placeholders, which the code that is handed the path will fill in. */
  private String withHolesForWildcards(String path) {
    int start = commonLength(path, findings.source.path());
    StringBuilder result = new StringBuilder(path.substring(0, start));
    int braces = 0;
    for (int i = start; i < path.length(); i++) {
      char c = path.charAt(i);
      boolean isFormat = c == '%' && (path.startsWith("%s", i) || path.startsWith("%d", i));
      braces += c == '{' ? 1 : 0;
      if (braces == 0 && c != '*' && !isFormat) {
        result.append(c);
      } else if (result.isEmpty() || result.charAt(result.length() - 1) != Holes.OPEN) {
        result.append(Holes.OPEN);
      }
      braces -= c == '}' && braces > 0 ? 1 : 0;
      i += isFormat ? 1 : 0;
    }
    // "**/" may also stand for no folder at all.
    return result.toString().replace(Holes.OPEN + "/" + Holes.OPEN, String.valueOf(Holes.OPEN));
  }

  private static int commonLength(String a, String b) {
    int length = 0;
    while (length < a.length() && length < b.length() && a.charAt(length) == b.charAt(length)) {
      length++;
    }
    return length;
  }
}
