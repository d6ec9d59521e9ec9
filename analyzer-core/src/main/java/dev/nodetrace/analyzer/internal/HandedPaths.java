package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Rules;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.analyzer.internal.values.Flow;
import dev.nodetrace.analyzer.internal.values.Frame;
import dev.nodetrace.analyzer.internal.values.Session;
import dev.nodetrace.analyzer.internal.values.Syntax;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Fields;
import dev.nodetrace.analyzer.internal.values.Value.Imported;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Values;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Plain strings that name files for a library to find: from the working directory, from the calling
 * file, or in a package. They count only if such a file exists.
 */
final class HandedPaths {
  /** Larger files are bundles, whose strings are mostly other people's. */
  private static final int MAX_HAND_WRITTEN_BYTES = 200_000;

  private static final int MAX_PATH_LENGTH = 200;

  /** Any other single word that matches a folder's name does so by chance. */
  private static final List<String> USUAL_FOLDERS =
      List.of(
          "views",
          "templates",
          "partials",
          "layouts",
          "emails",
          "public",
          "static",
          "assets",
          "locales",
          "i18n",
          "fonts",
          "protos",
          "migrations",
          "seeds");

  private static final List<String> OUTPUT_WORDS =
      List.of("write", "save", "out", "dest", "tofile");

  private final Findings findings;

  HandedPaths(Findings findings) {
    this.findings = findings;
  }

  void find() {
    if (findings.source.bytes().length > MAX_HAND_WRITTEN_BYTES) {
      return;
    }
    boolean isProjectFile = findings.isProjectFile();
    Tree tree = findings.source.tree();
    for (Node string :
        isProjectFile ? tree.ofKind(Kind.STRING) : tree.shortStringsWith('/', MAX_PATH_LENGTH)) {
      String text = string.text();
      if (text.startsWith("/") || text.length() > MAX_PATH_LENGTH || findings.isSpecifier(string)) {
        continue;
      }
      if (isFileInPackage(text)) {
        findings.add(Use.MENTION, text, Certainty.POSSIBLE, string);
      }
      boolean isHanded =
          isProjectFile
              ? isRelativePath(text)
              : text.startsWith("./") && Syntax.isCall(string.parent());
      if (isHanded && !string.parent().is(Kind.TEMPLATE)) {
        Session session = findings.session();
        new HandedFlow(session).follow(string, session.top, Values.text(text));
      }
    }
  }

  private static boolean isFileInPackage(String text) {
    return !text.startsWith(".")
        && Rules.packageName(text).length() < text.length()
        && MentionedFiles.isFileName(text);
  }

  private static boolean isRelativePath(String text) {
    boolean hasFolders =
        text.indexOf('/') > 0
            && text.length() > 2
            && text.indexOf(' ') < 0
            && text.indexOf(':') < 0;
    return hasFolders
        || USUAL_FOLDERS.contains(text)
        || MentionedFiles.isFileName(text.replace(",", ""));
  }

  private final class HandedFlow extends Flow {
    HandedFlow(Session session) {
      super(session);
    }

    @Override
    protected void escaped(Node at, Value value, @Nullable Value receiver) {
      if (!(receiver instanceof Imported library)
          || library.specifier().startsWith(".")
          || library.specifier().startsWith("node:")
          || isOutput(at, value)
          || !(unwrap(value) instanceof Text path)) {
        return;
      }
      PathTargets targets = new PathTargets(findings);
      if (findings.isProjectFile()) {
        targets.add(Use.HAND_OVER, path, at);
      }
      if (PosixPaths.isRelative(path.text())) {
        // Some libraries look up their caller's file on the stack.
        String beside = PosixPaths.resolve(PosixPaths.dirname(findings.source.path()), path.text());
        if (!new Sweeps(findings).isWide(beside)) {
          targets.add(Use.HAND_OVER, new Text(beside, true), at);
        }
      }
    }

    @Override
    protected void passedToBuiltin(Node call, Frame frame, Builtin callee, int index, Value value) {
      if (callee.name().equals("path.join")) {
        derived(call, frame, value, session.callWith(call, frame, callee, index, value));
      }
    }

    @Override
    protected void derived(Node expression, Frame frame, Value from, Value result) {
      if (result instanceof Text path && !path.located() && Holes.first(path.text()) != 0) {
        pushResult(expression, frame, path);
      }
    }

    private static boolean isOutput(Node call, Value value) {
      String name =
          value instanceof Fields option && option.name() != null
              ? option.name()
              : Syntax.calleeName(call);
      return OUTPUT_WORDS.stream().anyMatch(name.toLowerCase(Locale.ROOT)::startsWith);
    }

    @Override
    protected boolean crossesFiles(Value value) {
      return false;
    }
  }
}
