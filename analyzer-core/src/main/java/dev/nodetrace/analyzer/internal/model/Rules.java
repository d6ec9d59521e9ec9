package dev.nodetrace.analyzer.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rules in force, indexed by package. */
public final class Rules {
  private final Map<String, List<Rule>> byPackage = new HashMap<>();
  private final List<Rule> forProjectFiles = new ArrayList<>();

  public Rules(List<Rule> rules) {
    for (Rule rule : rules) {
      if (rule.packages().isEmpty()) {
        forProjectFiles.add(rule);
      }
      for (String name : rule.packages()) {
        byPackage.computeIfAbsent(name, unused -> new ArrayList<>()).add(rule);
      }
    }
  }

  /** The rules about the package that a specifier names. */
  public List<Rule> about(String specifier) {
    return specifier.startsWith(".")
        ? List.of()
        : byPackage.getOrDefault(packageName(specifier), List.of());
  }

  /** The rules that name no package, and so apply to each of the project's own files. */
  public List<Rule> forProjectFiles() {
    return Collections.unmodifiableList(forProjectFiles);
  }

  /** The part of a bare specifier that names the package. */
  public static String packageName(String specifier) {
    int slash = specifier.indexOf('/', specifier.startsWith("@") ? specifier.indexOf('/') + 1 : 0);
    return slash < 0 ? specifier : specifier.substring(0, slash);
  }
}
