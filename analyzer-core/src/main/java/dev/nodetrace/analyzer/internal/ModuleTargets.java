package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Syntax;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Value.Unknown;
import dev.nodetrace.analyzer.internal.values.Values;
import java.util.List;

/** Turns the value of a specifier into references, or into a blind spot. */
final class ModuleTargets {
  private final Findings findings;

  ModuleTargets(Findings findings) {
    this.findings = findings;
  }

  void add(Use use, Value specifier, String anchor, Node call) {
    add(use, specifier, anchor, call, true);
  }

  /** For a value or an anchor that is only one of those which the call may have. */
  void addPossible(Use use, Value specifier, String anchor, Node call) {
    add(use, specifier, anchor, call, false);
  }

  private void add(Use use, Value specifier, String anchor, Node call, boolean isAll) {
    List<Text> texts = Values.texts(specifier);
    boolean guarded = Syntax.isGuarded(call);
    for (Text text : texts) {
      String target = text.text();
      if (target.startsWith(PosixPaths.FILE_URL)) {
        target = PosixPaths.fromUrl(target);
      } else if (use == Use.IMPORT && Holes.in(target) && target.indexOf('?') > 0) {
        // A query that defeats the module cache.
        target = target.substring(0, target.indexOf('?'));
      }
      if (!Holes.in(target)) {
        if (!target.isEmpty()) {
          findings.add(
              use,
              target,
              anchor,
              isAll ? certainty(texts, guarded, call) : Certainty.POSSIBLE,
              call);
        }
      } else if (!addPattern(use, target, anchor, call)) {
        blindSpot(target, reasonOf(specifier), guarded || isOnlyAnOverride(specifier), call);
      }
    }
  }

  private Certainty certainty(List<Text> alternatives, boolean guarded, Node call) {
    if (alternatives.size() > 1 || !findings.isOwn(call) || alternatives.get(0).located()) {
      return alternatives.size() == 1 && findings.isProjectFile() && !guarded
          ? Certainty.CERTAIN
          : Certainty.POSSIBLE;
    }
    return Syntax.certaintyAt(call);
  }

  private boolean addPattern(Use use, String pattern, String anchor, Node call) {
    String prefix = Holes.prefix(pattern);
    if (prefix.indexOf(':') >= 0 && !prefix.startsWith("/")) {
      // node:, data: and the like name no file.
      return true;
    }
    String inPackage = new Sweeps(findings).fromPackageRoot(pattern);
    if (inPackage != null) {
      findings.add(use, inPackage, Certainty.POSSIBLE, call);
    }
    if (prefix.isEmpty() || prefix.equals("@") || !findings.options.globs()) {
      return false;
    }
    boolean isPath = prefix.startsWith("/") || prefix.startsWith(".");
    String target = isPath ? PosixPaths.resolve(PosixPaths.dirname(anchor), pattern) : pattern;
    if (isPath && !new Sweeps(findings).allowsModules(target, anchor)) {
      new MentionedFiles(findings).addBeside(target, call);
      return false;
    }
    findings.add(use, target, anchor, Certainty.POSSIBLE, call);
    return true;
  }

  private void blindSpot(String pattern, String reason, boolean guarded, Node call) {
    boolean open = pattern.indexOf(Holes.UNKNOWN) < 0;
    if (open) {
      findings.needImporters();
    }
    String what = pattern.length() == 1 ? "a module" : "\"" + findings.show(pattern) + "\"";
    findings.blindSpot(
        "cannot tell which file loading "
            + what
            + " means, as "
            + (open ? "callers supply it" : reason)
            + "; if it is needed, name it with --include",
        open || guarded,
        call);
    if (!findings.isProjectFile() && findings.options.globs()) {
      findings.add(Use.NATIVE, findings.source.path(), Certainty.POSSIBLE, call);
    }
  }

  /** As in {@code process.env.DRIVER || "./driver"}: the program works with the variable unset. */
  private static boolean isOnlyAnOverride(Value specifier) {
    boolean hasDefault = false;
    for (Value option : Values.options(specifier)) {
      hasDefault |= Values.knownText(option) != null;
      if (option instanceof Unknown unknown
          && !unknown.open()
          && !Values.same(option, Values.ENVIRONMENT)) {
        return false;
      }
    }
    return hasDefault;
  }

  private static String reasonOf(Value specifier) {
    for (Value option : Values.options(specifier)) {
      if (option instanceof Unknown unknown && !unknown.open()) {
        return unknown.reason();
      }
    }
    return "it is only known at run time";
  }
}
