package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.guesses.FolderGuesses;
import dev.nodetrace.analyzer.internal.guesses.LoaderGuesses;
import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import org.jspecify.annotations.Nullable;

/** Turns an evaluated path into references, or into a blind spot if too little of it is known. */
final class PathReferences {
  private final ReferenceCollector collector;
  private final FolderGuesses folders;

  PathReferences(ReferenceCollector collector) {
    this.collector = collector;
    this.folders = collector.folders;
  }

  /** Adds what a function of Node needs when it is given the path. */
  void add(NodeFunction function, Text path, Node call) {
    switch (function.role()) {
      case READS -> {
        if (!opensForWriting(call)) {
          boolean mayRun = LoaderGuesses.runsWhatItReads(collector.evaluatesText(), path.text());
          add(mayRun ? Use.HAND_OVER : Use.READ, path, call);
        }
      }
      case PROBES -> {
        if (!Holes.in(path.text()) || path.fromLocation()) {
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
      default -> {}
    }
  }

  private static boolean opensForWriting(Node call) {
    return CodeShapes.calleeName(call).startsWith("open")
        && call.argumentCount() > 1
        && call.argument(1).is(Kind.STRING)
        && !call.argument(1).text().startsWith("r");
  }

  private void addScript(Text script, Node call) {
    String path = absolute(script);
    if (path != null && !Holes.in(path)) {
      collector.add(Use.REQUIRE, path, Certainty.POSSIBLE, call);
    } else {
      add(Use.HAND_OVER, script, call);
    }
  }

  /** Adds the files among the words of a command line. */
  void addWords(Text command, Node call) {
    for (String path : PathGuesses.pathsInCommand(command.text(), collector.options.base())) {
      add(Use.HAND_OVER, new Text(path, command.fromLocation() && path.startsWith("/")), call);
    }
  }

  void add(Use use, Text value, Node at) {
    String path = absolute(value);
    if (path == null) {
      path = folders.fromPackageRoot(value.text());
    }
    if (path == null) {
      return;
    }
    if (use != Use.READ) {
      path = PathGuesses.withHolesForWildcards(path, collector.source.path());
    }
    if (Holes.in(path)) {
      addPattern(use, path, value.fromLocation(), at);
    } else if (use == Use.LIST ? folders.allowsListing(path) : !folders.isWide(path)) {
      Use allowed = collector.options.has(Feature.GLOBS) ? use : Use.READ;
      collector.add(allowed, path, use == Use.READ ? Certainty.GUARDED : Certainty.POSSIBLE, at);
    } else if (use != Use.READ) {
      new FileNameMentions(collector).addIn(path, at);
    }
  }

  private void addPattern(Use use, String pattern, boolean fromLocation, Node at) {
    if (!collector.options.has(Feature.GLOBS)) {
      return;
    }
    if (folders.allowsFiles(pattern)) {
      collector.add(use, pattern, Certainty.POSSIBLE, at);
      return;
    }
    String folder = Holes.folderOf(pattern);
    boolean isRuntimeInput = folders.isProjectWide(folder) && !collector.isProjectFile();
    if (!fromLocation || isRuntimeInput) {
      return;
    }
    boolean isFromCallers = pattern.indexOf(Holes.UNKNOWN) < 0;
    if (isFromCallers) {
      collector.needImporters();
    }
    if (!folders.isProjectWide(folder)) {
      new FileNameMentions(collector).addIn(folder, at);
    }
    collector.blindSpot(
        "cannot tell which file \""
            + collector.show(pattern)
            + "\" means, and its folder is too wide to take whole;"
            + " if it is needed, name it with --include",
        isFromCallers || use != Use.READ || Certainties.isGuarded(at) || !collector.isProjectFile(),
        at);
  }

  /**
   * The absolute form of a path. Null for a URL, a system file, or a path whose beginning is
   * unknown.
   */
  private @Nullable String absolute(Text value) {
    String text = PosixPaths.fromUrl(value.text());
    if (!value.fromLocation()) {
      collector.noteSpelt(text);
    }
    if (text.startsWith("/")) {
      boolean isOurs = value.fromLocation() || PosixPaths.isWithin(text, collector.options.base());
      return isOurs ? PosixPaths.resolve("/", text) : null;
    }
    if (value.fromLocation() || text.isEmpty() || Holes.first(text) == 0 || text.contains("://")) {
      return null;
    }
    return PosixPaths.resolve(collector.options.cwd(), text);
  }
}
