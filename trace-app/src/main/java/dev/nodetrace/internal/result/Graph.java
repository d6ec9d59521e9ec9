package dev.nodetrace.internal.result;

import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import dev.nodetrace.internal.graph.FileFacts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The edges of a finished walk. Names are absolute.
 *
 * @param roots the edges to the entries and to the included files
 * @param own what each followed file needs by itself
 * @param reached the same, and after it the edges of the bounds that each file holds
 */
public record Graph(
    ProjectPaths paths,
    List<String> entries,
    List<Edge> roots,
    Map<String, FileDependencies> own,
    Map<String, FileDependencies> reached) {
  /**
   * The edges between the files that are listed, whose names a function gives or else is null for.
   */
  List<TraceResult.Edge> edges(Function<String, @Nullable String> listedName) {
    Set<TraceResult.Edge> all = new LinkedHashSet<>();
    new TreeMap<>(reached)
        .forEach(
            (file, needs) -> {
              String from = listedName.apply(file);
              int ownEdges = own.getOrDefault(file, FileDependencies.NONE).edges().size();
              for (int i = 0; from != null && i < needs.edges().size(); i++) {
                Edge edge = needs.edges().get(i);
                String to = edge.isFolder() ? null : listedName.apply(edge.target());
                if (to != null && !to.equals(from)) {
                  String kind = i >= ownEdges ? "bound" : kindOf(edge, needs.facts());
                  all.add(
                      new TraceResult.Edge(from, to, shown(edge.specifier()), kind, edge.line()));
                }
              }
            });
    return List.copyOf(all);
  }

  private static String kindOf(Edge edge, FileFacts facts) {
    boolean isStarted =
        facts.effects().stream()
            .anyMatch(
                effect ->
                    effect.use() == Use.STARTS
                        && effect.line() == edge.line()
                        && effect.column() == edge.column());
    return switch (edge.type()) {
      case RESOLVE -> "resolve";
      case SHAREDLIB -> "library";
      case DEPENDENCY, INITIAL -> isStarted ? "run" : edge.isImport() ? "import" : "require";
      case ASSET -> isStarted ? "run" : "read";
    };
  }

  /** A specifier that code has made from its own place is given from the base. */
  private String shown(String specifier) {
    return specifier.startsWith("/") && paths.isInBase(specifier)
        ? paths.relative(specifier)
        : specifier;
  }

  /** The builtins that are loaded, each with "node:". */
  SortedSet<String> builtins() {
    SortedSet<String> names = new TreeSet<>();
    supplied()
        .filter(FileTypes::isBuiltin)
        .forEach(name -> names.add(name.startsWith("node:") ? name : "node:" + name));
    return Collections.unmodifiableSortedSet(names);
  }

  SortedSet<String> externals() {
    SortedSet<String> names = new TreeSet<>();
    supplied().filter(name -> !FileTypes.isBuiltin(name)).forEach(name -> names.add(shown(name)));
    return Collections.unmodifiableSortedSet(names);
  }

  private Stream<String> supplied() {
    return own.values().stream().flatMap(needs -> needs.facts().supplied().stream());
  }

  /**
   * What each listed file needs of the others. Names start with a slash that stands for the base,
   * and the base itself needs the entries and the included files.
   */
  Map<String, List<Edge>> byFile(Set<String> listed) {
    Map<String, List<Edge>> edges = new TreeMap<>();
    addListed("/", roots, listed, edges);
    reached.forEach(
        (file, needs) -> addListed("/" + paths.relative(file), needs.edges(), listed, edges));
    return edges;
  }

  private void addListed(
      String file, List<Edge> all, Set<String> listed, Map<String, List<Edge>> edges) {
    for (Edge edge : all) {
      String target = paths.relative(edge.target());
      if (!edge.isFolder() && listed.contains(target)) {
        edges.computeIfAbsent(file, unused -> new ArrayList<>()).add(edge.to("/" + target));
      }
    }
  }
}
