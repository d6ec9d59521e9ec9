package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Arguments;
import dev.nodetrace.analyzer.internal.values.Frame;
import dev.nodetrace.analyzer.internal.values.Session;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Values;
import java.util.List;

/**
 * Works backwards from each call of a file function, for the paths that no location in this file
 * leads to: relative ones, and those that other modules supply.
 */
final class FileCalls {
  private final Findings findings;
  private final PathTargets targets;

  FileCalls(Findings findings) {
    this.findings = findings;
    this.targets = new PathTargets(findings);
  }

  void find(List<Node> names) {
    if (!findings.options.computed()) {
      return;
    }
    findings.nextSearch();
    for (Node name : names) {
      if (name.is(Kind.NAME) && !isPlainlyOther(name)) {
        Session session = findings.session();
        if (!findings.isProjectFile()) {
          // A package's own paths have been followed from where they start.
          session.modules.stopReading();
          session.importers.stopReading();
        }
        new FileFlow(session).followName(name);
      }
    }
  }

  /** Such as {@code Promise.resolve}, {@code this.open} and {@code /x/.exec}. */
  private boolean isPlainlyOther(Node name) {
    Node access = name.parent();
    if (!access.is(Kind.MEMBER) || !findings.options.shortcuts()) {
      return false;
    }
    Node object = access.child(0);
    return object.is(Kind.REGEX) || object.is(Kind.THIS) || object.isNamed("Promise");
  }

  private final class FileFlow extends BuiltinFlow {
    FileFlow(Session session) {
      super(session);
    }

    @Override
    void builtinCalled(Node call, Frame frame, Builtin builtin, Arguments arguments) {
      if (!findings.isProjectFile()) {
        // What is left to find in a package is a relative name, which stands close to its use.
        session.nextSmallQuestion();
      }
      String name = builtin.name();
      if (name.equals("path.resolve") || name.equals("url.pathToFileURL")) {
        if (startsWithRelativeText(arguments)) {
          new LocatedPaths(findings).follow(call, frame);
        }
        return;
      }
      FileFunction function = FileFunction.of(name);
      if (function == FileFunction.REGISTERS) {
        register(call, arguments);
      } else if (function != null) {
        for (Text path : Values.texts(session.force(arguments.get(0)))) {
          targets.add(function, path, call);
        }
        if (function == FileFunction.RUNS && arguments.size() > 1) {
          for (Text word : Values.texts(session.force(session.elements(arguments.get(1))))) {
            if (findings.isProjectFile() || word.located()) {
              targets.addWords(word, call);
            }
          }
        }
      }
    }

    private boolean startsWithRelativeText(Arguments arguments) {
      if (arguments.size() == 0) {
        return true;
      }
      for (Text first : Values.texts(arguments.get(0))) {
        if (!first.located() && Holes.first(first.text()) != 0 && !first.text().startsWith("/")) {
          return true;
        }
      }
      return false;
    }

    private void register(Node call, Arguments arguments) {
      Value parent = session.force(arguments.get(1));
      if (!(parent instanceof Text)) {
        parent = session.force(session.member(parent, "parentURL"));
      }
      for (Text url : Values.texts(parent)) {
        String anchor = url.located() ? PosixPaths.fromUrl(url.text()) : findings.source.path();
        Value specifier = session.force(arguments.get(0));
        if (anchor.equals(findings.options.cwd() + "/")) {
          // A preloaded script is often started from the project's root, whatever the program is.
          for (String folder : List.of(findings.options.cwd(), findings.options.base())) {
            new ModuleTargets(findings).addPossible(Use.IMPORT, specifier, folder + "/_", call);
          }
        } else {
          new ModuleTargets(findings)
              .add(Use.IMPORT, specifier, anchor.endsWith("/") ? anchor + "_" : anchor, call);
        }
      }
    }

    @Override
    protected boolean crossesFiles(Value value) {
      return false;
    }
  }
}
