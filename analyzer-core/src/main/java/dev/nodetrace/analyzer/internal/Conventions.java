package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Rule;
import dev.nodetrace.analyzer.internal.model.Rules;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.analyzer.internal.values.Session;
import dev.nodetrace.analyzer.internal.values.Syntax;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Text;
import dev.nodetrace.analyzer.internal.values.Values;
import java.util.List;

/** What a file tells libraries to load, going by the package rules. */
final class Conventions {
  private final Findings findings;

  Conventions(Findings findings) {
    this.findings = findings;
  }

  void find() {
    if (!findings.options.computed()) {
      return;
    }
    findings.nextSearch();
    Rules rules = findings.options.rules();
    for (String module : findings.modules()) {
      rules.about(module).forEach(this::apply);
    }
    if (findings.isProjectFile()) {
      rules.forProjectFiles().forEach(this::apply);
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
    // A name, a list of names, a list of [name, options] pairs, or options by name.
    Value items = session.force(session.elements(value));
    for (Value names : List.of(value, items, session.member(items, "0"), session.keys(value))) {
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
}
