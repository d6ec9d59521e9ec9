package dev.nodetrace.conformance.resolver;

import dev.nodetrace.conformance.internal.ScratchFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One run: asks Node and a resolver each request, and sorts the disagreements by kind. */
final class Comparison {
  private final Oracle oracle;
  private final ResolverUnderTest resolver;
  private final Workbench bench;

  private final Map<String, Finding> firstOfKind = new LinkedHashMap<>();
  private final Map<String, Integer> countOfKind = new HashMap<>();
  private int requests;
  private int files;
  private int sameFiles;

  Comparison(Oracle oracle, ResolverUnderTest resolver, Workbench bench) {
    this.oracle = oracle;
    this.resolver = resolver;
    this.bench = bench;
  }

  ConformanceReport run(Iterable<Scenario> scenarios) throws IOException {
    for (Scenario scenario : scenarios) {
      try (ScratchFolder root = bench.layOut(scenario.tree())) {
        for (Query query : scenario.queries()) {
          compare(scenario, query, root.path());
        }
      }
    }
    List<ConformanceReport.Disagreement> kinds = new ArrayList<>();
    for (Finding first : firstOfKind.values()) {
      kinds.add(
          describe(first.in(TreeShrinker.shrink(first.tree(), tree -> holds(first.in(tree))))));
    }
    kinds.sort(Comparator.comparingInt(ConformanceReport.Disagreement::count).reversed());
    return new ConformanceReport(oracle.name(), requests, files, sameFiles, kinds);
  }

  private void compare(Scenario scenario, Query query, Path root) throws IOException {
    Answer actual = ask(query, root);
    Answer node = oracle.answer(query, root);
    Finding finding = new Finding(scenario.name(), scenario.tree(), query, node, actual);
    // Asking afresh is slow, so it is done only until a kind is known to be real.
    if (!actual.agreesWith(node) && !firstOfKind.containsKey(finding.kind())) {
      node = oracle.answerAfresh(query, root);
      finding = new Finding(scenario.name(), scenario.tree(), query, node, actual);
    }
    requests++;
    if (node.kind == Answer.Kind.FILE) {
      files++;
      sameFiles += actual.agreesWith(node) ? 1 : 0;
    }
    if (!actual.agreesWith(node)) {
      firstOfKind.putIfAbsent(finding.kind(), finding);
      countOfKind.merge(finding.kind(), 1, Integer::sum);
    }
  }

  private Answer ask(Query query, Path root) throws IOException {
    try {
      return resolver.resolve(query.below(root)).relativeTo(root);
    } catch (RuntimeException | StackOverflowError crash) {
      return Answer.crash(crash.toString()).relativeTo(root);
    }
  }

  /** Whether both still give the answers that they gave in the whole tree. */
  private boolean holds(Finding finding) throws IOException {
    try (ScratchFolder root = bench.layOut(finding.tree())) {
      return oracle.answerInSmallerTree(finding.query(), root.path()).agreesWith(finding.node())
          && ask(finding.query(), root.path()).equals(finding.actual());
    }
  }

  private ConformanceReport.Disagreement describe(Finding finding) {
    String rule = finding.query().rule();
    return new ConformanceReport.Disagreement(
        finding.kind(),
        Objects.requireNonNull(countOfKind.get(finding.kind())),
        finding.source() + (rule.isEmpty() ? "" : ": " + rule),
        finding.tree().lines(),
        finding.query().toString(),
        finding.node(),
        finding.actual());
  }
}
