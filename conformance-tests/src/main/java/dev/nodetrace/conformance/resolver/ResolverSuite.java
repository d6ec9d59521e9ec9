package dev.nodetrace.conformance.resolver;

import dev.nodetrace.conformance.internal.ScratchFolder;
import dev.nodetrace.resolver.NodeVersion;
import dev.nodetrace.resolver.Resolver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/**
 * Cases that hold a resolver to Node's behaviour. Immutable. Unless told otherwise, a suite lays
 * its trees out in the system's temporary folder, and expects the answers recorded from Node 24.
 */
public final class ResolverSuite {
  private final Iterable<Scenario> scenarios;
  private final Supplier<Oracle> oracle;
  private final Path folder;

  private ResolverSuite(Iterable<Scenario> scenarios, Supplier<Oracle> oracle, Path folder) {
    this.scenarios = scenarios;
    this.oracle = oracle;
    this.folder = folder;
  }

  private static ResolverSuite of(Iterable<Scenario> scenarios) {
    return new ResolverSuite(
        scenarios, () -> new RecordedNode(NodeVersion.V24), ScratchFolder.systemsTemporaryFolder());
  }

  /** The cases that were written to show one rule each. */
  public static ResolverSuite written() {
    return of(WrittenCases.all());
  }

  /** The generated cases whose answers are recorded: 4,000 requests of seed 1. */
  public static ResolverSuite generated() {
    return of(GeneratedCases.RECORDED);
  }

  /** Generated cases. Any beyond those of {@link #generated()} need a {@link #live} Node. */
  public static ResolverSuite generated(long seed, int requests) {
    if (requests < 1) {
      throw new IllegalArgumentException("there must be at least 1 request, not " + requests);
    }
    return of(new GeneratedCases(seed, requests));
  }

  /** Expects the answers that were recorded from this line of Node. */
  public ResolverSuite recorded(NodeVersion version) {
    return new ResolverSuite(scenarios, () -> new RecordedNode(version), folder);
  }

  /** Expects the answers of this executable. A name alone is looked for on the PATH. */
  public ResolverSuite live(Path node) {
    return new ResolverSuite(scenarios, () -> new LiveNode(node), folder);
  }

  /**
   * Lays the trees out below this folder, and deletes them afterwards. With recorded answers and a
   * resolver in Java, it may be on any file system with Unix paths, such as one in memory.
   */
  public ResolverSuite in(Path folder) {
    return new ResolverSuite(scenarios, oracle, folder);
  }

  /** Checks nodetrace's resolver, as with interceptors or a file tree of your own. */
  public ConformanceReport check(Resolver resolver) throws IOException {
    return check(
        request ->
            Answer.of(resolver.resolve(request.specifier(), request.importer(), request.mode())));
  }

  /**
   * Checks a program that speaks the protocol of {@code nodetrace resolve --batch}.
   *
   * @throws IOException also if it prints anything else, or takes 30 seconds for an answer
   */
  public ConformanceReport checkCommand(List<String> command) throws IOException {
    if (command.isEmpty()) {
      throw new IllegalArgumentException("the command is empty");
    }
    try (BatchProcess process = new BatchProcess(command, BatchProcess.PATIENCE)) {
      return check(process);
    }
  }

  /**
   * Checks any resolver.
   *
   * @throws IOException if the folder does not suit the cases, or Node cannot be asked
   */
  public ConformanceReport check(ResolverUnderTest resolver) throws IOException {
    try (Oracle node = oracle.get();
        Workbench bench = Workbench.in(folder)) {
      if (node instanceof RecordedNode
          && scenarios instanceof GeneratedCases generated
          && !generated.isRecorded()) {
        throw new IllegalArgumentException(
            "only the first 4000 requests of seed 1 are recorded; others need a live Node");
      }
      return new Comparison(node, resolver, bench).run(scenarios);
    }
  }
}
