package dev.nodetrace.conformance.resolver;

import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** Random projects, each with its requests. The same seed gives the same ones on every JDK. */
record GeneratedCases(long seed, int requests) implements Iterable<Scenario> {
  /** The cases whose answers are in {@link #RECORDING}, one on each line. */
  static final GeneratedCases RECORDED = new GeneratedCases(1, 4_000);

  static final String RECORDING = "generated.txt";

  private static final int REQUESTS_PER_PROJECT = 100;

  boolean isRecorded() {
    return seed == RECORDED.seed && requests <= RECORDED.requests;
  }

  /** Each project is made when it is reached, so a long run holds only one. */
  @Override
  public Iterator<Scenario> iterator() {
    List<String> recorded =
        isRecorded() ? KitResources.text(RECORDING).lines().toList() : List.of();
    return IntStream.rangeClosed(0, (requests - 1) / REQUESTS_PER_PROJECT)
        .mapToObj(number -> project(number, recorded))
        .iterator();
  }

  private Scenario project(int number, List<String> recorded) {
    RandomProject project = new RandomProject(seed * 1_000_000 + number);
    int first = number * REQUESTS_PER_PROJECT;
    List<Query> queries = project.queries(Math.min(REQUESTS_PER_PROJECT, requests - first));
    for (int i = 0; i < queries.size() && first + i < recorded.size(); i++) {
      queries.set(i, queries.get(i).withRecorded(recorded.get(first + i)));
    }
    return new Scenario("seed " + seed + ", project " + number, project.tree, queries);
  }
}
