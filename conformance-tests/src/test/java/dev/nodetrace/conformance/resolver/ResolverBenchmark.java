package dev.nodetrace.conformance.resolver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Request;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Resolves the real specifiers on one thread, then has the peers do the same. Run it with
 * conformance-tests/benchmark; no build does.
 */
@State(Scope.Benchmark)
@BenchmarkMode(org.openjdk.jmh.annotations.Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 5, time = 2)
@Measurement(iterations = 7, time = 1)
public class ResolverBenchmark {
  /** A file with a request on each line. */
  @Param("")
  public String input = "";

  private final List<Request> requests = new ArrayList<>();
  private final Resolver kept = Resolver.builder(new DiskFileTree()).build();

  @Setup
  public void read() throws IOException, Json.MalformedException {
    for (String line : Files.readAllLines(Path.of(input))) {
      List<String> parts = Json.strings(Json.parse(line));
      requests.add(
          new Request(
              parts.get(0),
              Path.of(parts.get(1)),
              Mode.valueOf(parts.get(2).toUpperCase(Locale.ROOT))));
    }
  }

  @Benchmark
  public int empty() {
    return countFound(Resolver.builder(new DiskFileTree()).build());
  }

  @Benchmark
  public int full() {
    return countFound(kept);
  }

  private int countFound(Resolver resolver) {
    int found = 0;
    for (Request request : requests) {
      found +=
          resolver.resolve(request.specifier(), request.importer(), request.mode())
                  instanceof Resolution.Found
              ? 1
              : 0;
    }
    return found;
  }

  @Test
  void againstThePeers(@TempDir Path folder) throws Exception {
    // enhanced-resolve knows no builtins.
    List<String> lines =
        RealRequests.find().stream()
            .filter(request -> !kept.isBuiltin(request.specifier()))
            .map(PeerScripts::toJson)
            .toList();
    input = Files.write(folder.resolve("requests.jsonl"), lines).toString();
    read();

    Map<String, Double> ours = new HashMap<>();
    var options =
        new OptionsBuilder()
            .include(getClass().getName())
            .param("input", input)
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    for (RunResult result : new Runner(options.build()).run()) {
      ours.put(
          result.getPrimaryResult().getLabel(),
          result.getPrimaryResult().getStatistics().getPercentile(50));
    }
    Process peers =
        new ProcessBuilder(
                NodeBinary.version(24).toString(),
                PeerScripts.script("time-peers.cjs"),
                NodeBinary.peers().toString(),
                input)
            .redirectErrorStream(true)
            .start();
    String theirs = new String(peers.getInputStream().readAllBytes(), UTF_8);
    assertThat(peers.waitFor()).as(theirs).isZero();

    System.out.printf(
        "%d requests; median time for all, and as a multiple of ours%n", lines.size());
    System.out.printf("%-18s %6s %20s %20s%n", "", "found", "caches empty", "caches full");
    printRow(
        Map.of(
            "name",
            "nodetrace",
            "found",
            full(),
            "empty",
            ours.get("empty"),
            "full",
            ours.get("full")),
        ours);
    for (String line : theirs.lines().toList()) {
      printRow(Json.object(Json.parse(line)), ours);
    }
  }

  private static void printRow(Map<String, Object> row, Map<String, Double> ours) {
    System.out.printf("%-18s %6d", row.get("name"), ((Number) row.get("found")).intValue());
    for (String caches : List.of("empty", "full")) {
      double time = (Double) row.get(caches);
      System.out.printf(" %9.1f ms %6.1fx", time, time / ours.get(caches));
    }
    System.out.println();
  }
}
