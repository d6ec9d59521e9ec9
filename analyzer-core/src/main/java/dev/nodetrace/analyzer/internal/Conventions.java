package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Rule;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a file tells libraries to load: by the package rules, and by handing them relative paths.
 */
final class Conventions {
  /** Larger files are bundles, whose strings are mostly other people's. */
  private static final int MAX_HAND_WRITTEN_BYTES = 200_000;

  private final Findings findings;

  Conventions(Findings findings) {
    this.findings = findings;
  }

  void find() {
    if (!findings.options.computed()) {
      return;
    }
    Rules rules = findings.options.rules();
    for (String module : findings.modules()) {
      rules.about(module).forEach(this::apply);
    }
    if (findings.isProjectFile()) {
      rules.forProjectFiles().forEach(this::apply);
      if (findings.source.bytes().length <= MAX_HAND_WRITTEN_BYTES
          && findings.options.pureExpressions()) {
        findRelativePaths();
      }
    }
  }

  private void apply(Rule rule) {
    Tree tree = findings.source.tree();
    if (rule.locatesAddons()) {
      findings.add(Use.NATIVE, findings.source.path(), Certainty.CERTAIN, tree.root());
    }
    for (String option : rule.options()) {
      for (Node key : tree.named(option)) {
        Node property = key.parent();
        if (key.is(Kind.NAME) && property.is(Kind.PROPERTY) && !property.child(1).isTarget()) {
          named(rule, property.child(1));
        }
      }
    }
    List<String> call = rule.call();
    for (Node name : call.isEmpty() ? List.<Node>of() : tree.named(call.get(0))) {
      Node callee = name.is(Kind.NAME) ? name.parent() : name;
      if (Syntax.isCallee(callee) && startsWith(callee.parent(), call)) {
        named(rule, callee.parent().child(call.size()));
      }
    }
  }

  private static boolean startsWith(Node call, List<String> expected) {
    if (call.childCount() <= expected.size()) {
      return false;
    }
    for (int i = 1; i < expected.size(); i++) {
      if (!call.child(i).is(Kind.STRING) || !call.child(i).isNamed(expected.get(i))) {
        return false;
      }
    }
    return true;
  }

  private void named(Rule rule, Node expression) {
    Session session = findings.session();
    session.nextQuestion();
    Value value = session.forced(expression, session.top);
    // A name, a list of names, or a list of [name, options] pairs.
    Value items = session.force(session.elements(value));
    for (Value names : List.of(value, items, session.member(items, "0"))) {
      for (Text text : Values.texts(names)) {
        if (!Holes.in(text.text()) && !text.text().isEmpty()) {
          addNamed(rule, text, expression);
        }
      }
    }
  }

  private void addNamed(Rule rule, Text name, Node at) {
    for (String template : rule.modules()) {
      String specifier = template.replace("$", name.text());
      findings.add(Use.REQUIRE, specifier, Certainty.POSSIBLE, at);
      findings.add(Use.IMPORT, specifier, Certainty.POSSIBLE, at);
    }
    for (String template : rule.paths()) {
      Text path =
          new Text(template.replace("$", name.text()), name.located() && template.startsWith("$"));
      new PathTargets(findings).add(Use.HAND_OVER, path, at);
    }
  }

  /** A library takes {@code "./schema.proto"} from the working directory, as {@code fs} does. */
  private void findRelativePaths() {
    for (Node string : findings.source.tree().ofKind(Kind.STRING)) {
      Node parent = string.parent();
      boolean isSpecifier =
          parent.is(Kind.IMPORT)
              || parent.is(Kind.EXPORT_FROM)
              || parent.is(Kind.DYNAMIC_IMPORT)
              || (parent.is(Kind.CALL) && parent.child(0).isNamed("require"));
      if (!isSpecifier && !parent.is(Kind.TEMPLATE) && isRelativePath(string.text())) {
        Session session = findings.session();
        session.nextQuestion();
        new RelativeFlow(session).follow(string, session.top, Values.text(string.text()));
      }
    }
  }

  private static boolean isRelativePath(String text) {
    if (text.length() > 200 || text.startsWith("/")) {
      return false;
    }
    return (text.startsWith("./") && text.length() > 2)
        || MentionedFiles.isFileName(text.replace(",", ""));
  }

  private final class RelativeFlow extends Flow {
    RelativeFlow(Session session) {
      super(session);
    }

    @Override
    protected void escaped(Node at, Value value, @Nullable Value receiver) {
      if (receiver instanceof Imported library
          && !library.specifier().startsWith(".")
          && !library.specifier().startsWith("node:")
          && !isOutput(at, value)
          && unwrap(value) instanceof Text path) {
        new PathTargets(findings).add(Use.HAND_OVER, path, at);
      }
    }

    private static boolean isOutput(Node call, Value value) {
      String name =
          value instanceof Fields option && option.name() != null
              ? option.name()
              : Syntax.calleeName(call);
      String lower = name.toLowerCase(Locale.ROOT);
      return Stream.of("write", "save", "out", "dest", "tofile").anyMatch(lower::startsWith);
    }

    @Override
    protected void passedToBuiltin(
        Node call, Frame frame, Builtin callee, int index, Value value) {}

    @Override
    protected boolean crossesFiles(Value value) {
      return false;
    }
  }
}
