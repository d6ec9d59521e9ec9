package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.guesses.FolderGuesses;
import dev.nodetrace.analyzer.internal.guesses.LoaderGuesses;
import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Limit;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Subject;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns an evaluated path into references, or into a blind spot if too little of it is known. */
final class PathReferences {
  private final ReferenceCollector collector;
  private final FolderGuesses folders;

  PathReferences(ReferenceCollector collector) {
    this.collector = collector;
    this.folders = collector.folders;
  }

  /** Adds what a function of Node needs when it is given the path as its first argument. */
  void add(NodeFunction function, Text path, Node call) {
    switch (function.role()) {
      case READS -> {
        if (opensForWriting(function, call)) {
          addWritten(path, call);
        } else {
          add(
              LoaderGuesses.runsWhatItReads(collector.evaluatesText(), path.text())
                  ? Use.HAND_OVER
                  : Use.READ,
              path,
              call);
        }
      }
      case PROBES -> probe(path, call);
      case LISTS, GLOBS -> add(Use.LIST, path, call);
      case COPIES -> {
        add(Use.LIST, path, call);
        // A copy needs every file, also those that a listing leaves out.
        String folder = absolute(path);
        if (folder != null
            && !Holes.in(folder)
            && !folders.isWide(folder)
            && PosixPaths.extname(folder).isEmpty()
            && collector.options.has(Feature.GLOBS)) {
          collector.add(
              Use.READ,
              PosixPaths.join(folder, String.valueOf(Holes.UNKNOWN)),
              Certainty.POSSIBLE,
              call);
        }
      }
      case LOADS -> addScript(path, call);
      case RUNS -> {
        // A bare name is looked up on the PATH.
        if (path.text().indexOf('/') >= 0) {
          add(Use.HAND_OVER, path, call);
        }
      }
      case RUNS_COMMAND -> addWords(path, call);
      case WRITES -> addWritten(path, call);
      default -> {}
    }
  }

  /** Whether this is {@code open(path, "w")} or the like. Appending with "a+" also reads. */
  static boolean opensForWriting(NodeFunction function, Node call) {
    if (function != NodeFunction.OPEN
        || call.argumentCount() < 2
        || !call.argument(1).is(Kind.STRING)) {
      return false;
    }
    String flags = call.argument(1).text();
    return !flags.startsWith("r") && !flags.equals("a+");
  }

  private void probe(Text path, Node call) {
    String absolute = absolute(path);
    collector.noteProbe(absolute == null ? path.text() : absolute);
    if (!Holes.in(path.text()) || path.fromLocation()) {
      add(Use.READ, path, call);
    } else {
      addInProject(path.text(), call);
    }
  }

  /** Notes a path that the project's own code makes, so that its absence is no fault. */
  void addWritten(Text value, Node at) {
    String path = collector.isProjectFile() ? absolute(value) : null;
    if (path != null && !folders.isWide(path)) {
      collector.add(Use.WRITE, path, Certainty.POSSIBLE, at);
    }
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
    if (use == Use.READ) {
      addInProject(path == null ? value.text() : path, at);
    }
    if (path == null) {
      path = folders.fromPackageRoot(value.text());
    }
    if (path == null) {
      addIfCutShort(value.text(), at);
      return;
    }
    for (String each :
        use == Use.READ
            ? List.of(path)
            : PathGuesses.withHolesForWildcards(path, collector.source.path())) {
      if (Holes.in(each)) {
        addPattern(use, each, value.fromLocation(), at);
      } else {
        addExact(use, each, at);
      }
    }
  }

  private void addInProject(String pattern, Node at) {
    if (Holes.in(pattern) && collector.options.has(Feature.GLOBS)) {
      for (String path : folders.inProject(pattern)) {
        collector.add(Use.READ, path, Certainty.POSSIBLE, at);
      }
    }
  }

  /** A path that is wholly unknown is taken for input, unless it is a limit that hides it. */
  private void addIfCutShort(String pattern, Node at) {
    if (collector.isProjectFile()
        && Holes.first(pattern) == 0
        && Limit.in(pattern.substring(0, 1)) != null) {
      collector.blindSpot(new Subject(pattern, false, Certainties.isGuarded(at)), "", at);
    }
  }

  private void addExact(Use use, String path, Node at) {
    if (use == Use.LIST ? folders.allowsListing(path) : !folders.isWide(path)) {
      Use allowed = collector.options.has(Feature.GLOBS) ? use : Use.READ;
      collector.add(allowed, path, use == Use.READ ? Certainty.GUARDED : Certainty.POSSIBLE, at);
    } else if (use != Use.READ) {
      new FileNameMentions(collector).addIn(path, at);
      if (collector.isProjectFile()) {
        collector.add(Use.ROOT, path, Certainty.POSSIBLE, at);
      }
      // Code that lists a folder goes on to use what is in it. Code that is handed one may only
      // start there.
      char hole = use == Use.LIST ? Holes.UNKNOWN : Holes.FROM_CALLERS;
      if (use == Use.LIST || folders.isProjectWide(path) || !collector.isProjectFile()) {
        blindSpot(PosixPaths.join(path, String.valueOf(hole)), at);
      }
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
    if (!fromLocation && use == Use.HAND_OVER) {
      return;
    }
    if (!folders.isProjectWide(folder)) {
      new FileNameMentions(collector).addIn(folder, at);
    }
    // A path that is only handed over may as well be written as read.
    boolean isGuarded = use == Use.HAND_OVER || Certainties.isGuarded(at);
    collector.blindSpot(
        new Subject(pattern, false, isGuarded), "its name is chosen at run time", at);
  }

  /** Notes that any file in a wide folder may be meant. */
  void blindSpot(String pattern, Node at) {
    if (collector.options.has(Feature.GLOBS)) {
      collector.blindSpot(
          new Subject(pattern, false, Certainties.isGuarded(at)),
          "its folder is too wide to take whole",
          at);
    }
  }

  /**
   * The absolute form of a path. Null for a URL, a system file, or a path whose beginning is
   * unknown.
   */
  @Nullable String absolute(Text value) {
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
