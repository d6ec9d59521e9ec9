package dev.nodetrace.conformance.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.resolver.internal.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Times whole processes, taking turns so that a slow moment of the machine hits each alike. */
final class Processes {
  /** The medians of several runs. */
  record Cost(double seconds, double mebibytes, int files) {}

  private final Path scratch;

  Processes(Path scratch) {
    this.scratch = scratch;
  }

  /** Runs each command once unmeasured, then so many times each in turn. */
  List<Cost> race(Path folder, int runs, List<List<String>> commands) throws Exception {
    List<List<Cost>> costs =
        commands.stream().<List<Cost>>map(unused -> new ArrayList<>()).toList();
    for (int run = 0; run <= runs; run++) {
      for (int i = 0; i < commands.size(); i++) {
        Cost cost = run(folder, commands.get(i));
        if (run > 0) {
          costs.get(i).add(cost);
        }
      }
    }
    return costs.stream().map(Processes::median).toList();
  }

  private Cost run(Path folder, List<String> command) throws Exception {
    Path output = scratch.resolve("output.json");
    Path memory = scratch.resolve("memory.txt");
    Path errors = scratch.resolve("errors.txt");
    List<String> timed =
        new ArrayList<>(List.of("/usr/bin/time", "-f", "%M", "-o", memory.toString()));
    timed.addAll(command);
    ProcessBuilder builder =
        new ProcessBuilder(timed)
            .directory(folder.toFile())
            .redirectOutput(output.toFile())
            .redirectError(errors.toFile());
    long start = System.nanoTime();
    int status = builder.start().waitFor();
    double seconds = (System.nanoTime() - start) / 1e9;
    assertThat(status).as(Files.readString(errors)).isZero();
    int files =
        Json.strings(Json.object(Json.parse(Files.readAllBytes(output))).get("fileList")).size();
    return new Cost(seconds, Double.parseDouble(Files.readString(memory).strip()) / 1024, files);
  }

  private static Cost median(List<Cost> costs) {
    int middle = costs.size() / 2;
    return new Cost(
        costs.stream().mapToDouble(Cost::seconds).sorted().toArray()[middle],
        costs.stream().mapToDouble(Cost::mebibytes).sorted().toArray()[middle],
        costs.get(0).files());
  }
}
