package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.guesses.FolderGuesses;
import dev.nodetrace.analyzer.internal.guesses.LoaderGuesses;
import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.model.BlindSpot.Action;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Limit;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Values;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns an evaluated path into references, or into a blind spot if too little of it is known. */
final class PathReferences {
  private final ReferenceCollector collector;
  private final FolderGuesses folders;
  private final boolean isExpected;

  PathReferences(ReferenceCollector collector) {
    this(collector, false);
  }

  /** For a place whose blind spots are expected or not. See {@link BlindSpot#isExpected}. */
  PathReferences(ReferenceCollector collector, boolean isExpected) {
    this.isExpected = isExpected;
    this.collector = collector;
    this.folders = collector.folders;
  }

  /** Adds what a function of Node needs when it is given the path as its first argument. */
  void add(NodeFunction function, Text path, Node call) {
    switch (function.role()) {
      case READS -> {
        if (opensForWriting(function, call) || flagsOf(function, call).contains("+")) {
          addWritten(path, call);
        }
        if (!opensForWriting(function, call)) {
          add(
              LoaderGuesses.runsWhatItReads(collector.evaluatesText(), path.text())
                  ? Use.HAND_OVER
                  : Use.READ,
              path,
              call);
        }
      }
      case PROBES -> {
        probe(path, call);
        if (function == NodeFunction.CHDIR && collector.isProjectFile()) {
          addWorkingFolder(path, call);
        }
      }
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
      case RUNS -> addProgram(path, call);
      case RUNS_COMMAND -> {
        addWords(path, call);
        PathGuesses.programsInCommand(path.text())
            .forEach(program -> addProgram(Values.text(program), call));
      }
      case WRITES -> addWritten(path, call);
      default -> collector.settle(call);
    }
  }

  /** Whether this is {@code open(path, "w")} or the like. Appending with "a+" also reads. */
  static boolean opensForWriting(NodeFunction function, Node call) {
    String flags = flagsOf(function, call);
    return !flags.startsWith("r") && !flags.equals("a+");
  }

  private static String flagsOf(NodeFunction function, Node call) {
    boolean hasFlags =
        function == NodeFunction.OPEN
            && call.argumentCount() > 1
            && call.argument(1).is(Kind.STRING);
    return hasFlags ? call.argument(1).text() : "r";
  }

  private void probe(Text path, Node call) {
    String absolute = absolute(path);
    if (!Certainties.throwsIfFalse(call)) {
      collector.noteProbe(absolute == null ? path.text() : absolute);
    }
    add(Use.READ, path, call);
  }

  /** The working directory is state too, on which every relative path rests. */
  private void addWorkingFolder(Text path, Node call) {
    collector.add(Use.READS_BY_STATE, "", Certainty.POSSIBLE, call);
    String folder = absolute(path);
    if (folder != null && !Holes.in(folder)) {
      collector.add(
          Use.WORKING_FOLDER, PosixPaths.withoutFinalSlash(folder), Certainty.POSSIBLE, call);
    }
  }

  /** A bare name is looked up on the PATH, to which npm adds node_modules/.bin. */
  private void addProgram(Text program, Node call) {
    collector.add(Use.STARTS, "", Certainty.POSSIBLE, call);
    String name = program.text();
    if (name.indexOf('/') < 0 && !Holes.in(name) && !name.isEmpty()) {
      collector.add(Use.COMMAND, name, Certainty.POSSIBLE, call);
    } else {
      add(Use.HAND_OVER, program, call);
    }
  }

  /** Notes a path that the project's own code makes, so that its absence is no fault. */
  void addWritten(Text value, Node at) {
    collector.settle(at);
    String path = collector.isProjectFile() ? absolute(value) : null;
    if (path != null && !folders.isWide(path)) {
      collector.add(Use.WRITE, path, Certainty.POSSIBLE, at);
    } else if (collector.isProjectFile() && Holes.first(value.text()) == 0) {
      collector.add(Use.WRITES_UNKNOWN, "", Certainty.POSSIBLE, at);
    }
  }

  /** Adds a script that Node is given to run. */
  void addScript(Text script, Node call) {
    collector.add(Use.STARTS, "", Certainty.POSSIBLE, call);
    String path = absolute(script);
    if (path != null && !Holes.in(path)) {
      collector.add(Use.REQUIRE, path, Certainty.POSSIBLE, call);
    } else if (Holes.first(script.text()) == 0) {
      collector.blindSpots.add(Action.RUN, script.text(), isExpected, call);
    } else {
      add(Use.HAND_OVER, script, call);
    }
  }

  /** Adds the files among the words of a command line. */
  void addWords(Text command, Node call) {
    collector.settle(call);
    for (String path : PathGuesses.pathsInCommand(command.text(), collector.options.base())) {
      add(Use.HAND_OVER, new Text(path, command.fromLocation() && path.startsWith("/")), call);
    }
  }

  void add(Use use, Text given, Node at) {
    Text value = bare(given);
    String path = absolute(value);

    if (path == null) {
      addUnlessInput(use, value.text(), at);
      return;
    }
    for (String each :
        use == Use.READ
            ? List.of(path)
            : PathGuesses.withHolesForWildcards(path, collector.source.path())) {
      if (Holes.in(each)) {
        addPattern(use, each, at);
      } else {
        addExact(use, each, at);
      }
    }
  }

  /** The path in a text, less a working directory that {@code path.resolve(input)} may not use. */
  private Text bare(Text value) {
    String text = value.text();
    if (value.fromLocation()) {
      return new Text(PathGuesses.pathAfterPrefix(text, collector.options.base()), true);
    }
    boolean isInput =
        Holes.in(text)
            && PosixPaths.resolve("/", Holes.fill(text, "")).equals(collector.options.cwd());
    if (!isInput || !text.startsWith("/")) {
      return value;
    }
    return collector.isProjectFile()
        ? Values.text(text.substring(Holes.first(text)))
        : new Text(text, true);
  }

  /**
   * For a path that is not known to start in the project. It is the program's input unless a limit
   * hides it, or the code has a name in it, as in {@code root + "/data/words.txt"}.
   */
  private void addUnlessInput(Use use, String pattern, Node at) {
    int slash = pattern.indexOf('/');
    boolean namesPartOfFile =
        slash > 0 && slash < pattern.length() - 1 && !Holes.isHole(pattern.charAt(slash + 1));
    if (Holes.first(pattern) == 0
        && (namesPartOfFile || Limit.in(pattern.substring(0, 1)) != null)) {
      blindSpot(use, pattern, at);
    } else if (Holes.first(pattern) == 0) {
      collector.add(Use.OPENS_INPUT, "", Certainty.POSSIBLE, at);
    } else {
      collector.settle(at);
    }
  }

  private void addExact(Use use, String path, Node at) {
    if (use == Use.LIST ? folders.allowsListing(path) : !folders.isWide(path)) {
      Use allowed = collector.options.has(Feature.GLOBS) ? use : Use.READ;
      collector.add(allowed, path, use == Use.READ ? Certainty.GUARDED : Certainty.POSSIBLE, at);
    } else if (use == Use.READ) {
      // A folder around the project exists in every deployment.
      collector.settle(at);
    } else {
      blindSpot(
          use,
          PosixPaths.join(
              path, String.valueOf(use == Use.LIST ? Holes.UNKNOWN : Holes.FROM_CALLERS)),
          at);
    }
  }

  private void addPattern(Use use, String pattern, Node at) {
    boolean isSearched = collector.options.has(Feature.GLOBS) && folders.allowsFiles(pattern);
    if (isSearched) {
      collector.add(use, pattern, Certainty.POSSIBLE, at);
    }
    if (!isSearched || folders.isSearchedOneLevelDeep(pattern)) {
      blindSpot(use, pattern, at);
    }
  }

  void blindSpot(Use use, String pattern, Node at) {
    if (use.handsOver() && collector.locatesAddons()) {
      // A rule says what the receiver looks for.
      collector.settle(at);
    } else if (collector.options.has(Feature.GLOBS)) {
      collector.blindSpots.add(
          use.handsOver() ? Action.HAND_OVER : Action.READ, pattern, isExpected, at);
    }
  }

  /**
   * The absolute form of a path. Null for a URL, a system file, or a path whose beginning is
   * unknown.
   */
  @Nullable String absolute(Text value) {
    String text = PosixPaths.fromUrl(value.text());
    if (!value.fromLocation()) {
      text = Objects.requireNonNullElse(collector.pathInTask(text), text);
      collector.noteWritten(text);
    }
    if (text.startsWith("/")) {
      boolean isOurs = value.fromLocation() || PosixPaths.isWithin(text, collector.options.base());
      return isOurs ? PosixPaths.resolve("/", text) : null;
    }
    if (value.fromLocation()
        || text.isEmpty()
        || Holes.first(text) == 0
        || text.contains("://")
        || text.startsWith("data:")) {
      return null;
    }
    return PosixPaths.resolve(collector.options.cwd(), text);
  }
}
