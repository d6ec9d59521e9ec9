package dev.nodetrace.internal.walk;

import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.internal.start.Launch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * What counts of a program's start commands.
 *
 * @param launch the steps, the wrappers and the files that are packed
 * @param wrapperNames also of those that are not packed. One of them may compile TypeScript
 * @param problems what is wrong with the commands, each with the file that has it
 */
public record Started(
    Launch launch, Set<String> wrapperNames, List<Map.Entry<String, Problem>> problems) {
  static Started nothing() {
    return new Started(new Launch(), new TreeSet<>(), new ArrayList<>());
  }
}
