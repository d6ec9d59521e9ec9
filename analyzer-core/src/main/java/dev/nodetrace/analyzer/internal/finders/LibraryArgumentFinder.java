package dev.nodetrace.analyzer.internal.finders;

import dev.nodetrace.analyzer.internal.api.NodeFunction;
import dev.nodetrace.analyzer.internal.guesses.PathGuesses;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.analyzer.internal.values.EvaluationContext;
import dev.nodetrace.analyzer.internal.values.ForwardFlow;
import dev.nodetrace.analyzer.internal.values.Frame;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Field;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the plain strings that name a file for a library, as in {@code
 * protobuf.load("./user.proto")}. The library may look from the working directory, from the calling
 * file or in a package. Each of these counts only if the file is there.
 */
public final class LibraryArgumentFinder {
  /** More paths than this at one place are followed as one pattern. */
  private static final int MAX_ALTERNATIVES = 4;

  private final ReferenceCollector collector;

  public LibraryArgumentFinder(ReferenceCollector collector) {
    this.collector = collector;
  }

  public void find() {

    boolean isProjectFile = collector.isProjectFile();
    Tree tree = collector.source.tree();
    for (Node string : isProjectFile ? tree.ofKind(Kind.STRING) : collector.stringsWithSlash()) {
      if (string.end() - string.start() > PathGuesses.MAX_PATH_LENGTH) {
        continue;
      }
      String text = isProjectFile ? pathIn(string.text()) : string.text();

      if (text.startsWith("/") || collector.isSpecifier(string)) {
        continue;
      }
      if (PathGuesses.isFileInPackage(text)) {
        collector.add(Use.MENTION, text, Certainty.POSSIBLE, string);
      }
      boolean isHanded =
          isProjectFile
              ? PathGuesses.isRelativePath(text)
                  || PathGuesses.isNameWithSpaces(text)
                  || (PathGuesses.isWord(string)
                      && (PathGuesses.followsPathKey(string) || startsJoin(string)))
              : text.startsWith("./") && CodeShapes.isCall(string.parent());
      // The project's own files are few, so any way out of sight counts for a likely path there.
      boolean needsPackage = !isProjectFile || !isHanded;
      if ((isHanded || (isProjectFile && PathGuesses.isBuildFolder(text)))
          && !(string.parent().is(Kind.TEMPLATE)
              && (!isProjectFile || string.indexInParent() > 0))) {
        EvaluationContext context = collector.context();
        new StringFlow(context, needsPackage).follow(string, context.top, Values.text(text));
      }
    }
  }

  private String pathIn(String text) {
    return Objects.requireNonNullElse(collector.pathInTask(text), PathGuesses.pathInUrl(text));
  }

  /** For the first string in {@code path.join("src", "texts", name)}. */
  private static boolean startsJoin(Node string) {
    Node call = string.parent();
    return call.is(Kind.CALL)
        && call.argumentCount() > 1
        && string.indexInParent() == 1
        && CodeShapes.originalName(call).equals("join");
  }

  private final class StringFlow extends ForwardFlow {
    /** Whether the string counts only if it goes to a package, and not on any way out of sight. */
    private final boolean needsPackage;

    StringFlow(EvaluationContext context, boolean needsPackage) {
      super(context);
      this.needsPackage = needsPackage;
    }

    @Override
    protected void escaped(Node at, Value value, @Nullable Value receiver) {
      boolean goesToPackage =
          receiver instanceof Imported library
              && !library.specifier().startsWith(".")
              && !library.specifier().startsWith("node:");
      if ((needsPackage && !goesToPackage)
          || isOutput(at, value)
          || !(unwrap(value) instanceof Text path)) {
        return;
      }
      PathReferences targets = new PathReferences(collector);
      if (collector.isProjectFile()) {
        targets.add(Use.LIKELY_PATH, path, at);
      }
      boolean mayGoToPackage =
          goesToPackage
              || (at.is(Kind.CALL) && CodeShapes.memberName(CodeShapes.plainCallee(at)) != null);
      if ((mayGoToPackage && (PosixPaths.isRelative(path.text()) || collector.isProjectFile()))
          || (collector.isProjectFile() && isFileInFolder(path.text()))) {
        // Some libraries start at their caller's folder, or at that of their file of settings.
        String beside =
            PosixPaths.resolve(PosixPaths.dirname(collector.source.path()), path.text());
        if (!collector.folders.isWide(beside)) {
          targets.add(Use.LIKELY_PATH, new Text(beside, true), at);
        }
      }
    }

    @Override
    protected void passedToBuiltin(Node call, Frame frame, Builtin callee, int index, Value value) {
      if (callee.function() == NodeFunction.PATH_JOIN) {
        derived(call, frame, value, context.callWith(call, frame, callee, index, value));
      }
    }

    @Override
    protected void derived(Node expression, Frame frame, Value from, Value result) {
      List<Value> options = Values.options(result);
      for (Value option :
          options.size() > MAX_ALTERNATIVES ? List.of(patternOf(result)) : options) {
        if (option instanceof Text path && !path.fromLocation() && Holes.first(path.text()) != 0) {
          pushResult(expression, frame, path);
        }
      }
    }

    /** What all of many paths begin with, and then a hole. */
    private static Value patternOf(Value paths) {
      List<Text> texts = Values.texts(paths);
      String start = texts.get(0).text();
      for (Text other : texts) {
        int end = Arrays.mismatch(start.toCharArray(), other.text().toCharArray());
        start = end < 0 ? start : start.substring(0, end);
      }
      return new Text(start + Holes.UNKNOWN, texts.get(0).fromLocation());
    }

    @Override
    protected boolean losesLittleIfCutShort() {
      return true;
    }

    private static boolean isFileInFolder(String path) {
      return path.indexOf('/') > 0 && PathGuesses.isFileName(path);
    }

    private static boolean isOutput(Node call, Value value) {
      String name =
          value instanceof Field option && option.name() != null
              ? option.name()
              : CodeShapes.isCall(call) ? CodeShapes.originalName(call) : "";
      return PathGuesses.namesOutput(name);
    }

    @Override
    protected boolean followsIntoImporters(Value value) {
      return false;
    }
  }
}
