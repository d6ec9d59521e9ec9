package dev.nodetrace.cli.internal.rebuild;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * What the functions that were built in one folder depend on.
 *
 * @param shared the answers on which any of them may depend
 */
record BuildRecord(Map<Question, String> shared, Map<String, Built> functions) {
  static final BuildRecord EMPTY = new BuildRecord(Map.of(), Map.of());

  /**
   * One function.
   *
   * @param options a text that differs whenever its entries or options do
   * @param files the content of each file that it packs, or whose analysis it used
   */
  record Built(
      String options,
      Map<Question, String> files,
      Map<Question, String> outputs,
      FunctionReport report) {}

  Set<Path> outputs() {
    Set<Path> outputs = new HashSet<>();
    for (Built function : functions.values()) {
      function.outputs().keySet().forEach(question -> outputs.add(question.path()));
    }
    return outputs;
  }
}
