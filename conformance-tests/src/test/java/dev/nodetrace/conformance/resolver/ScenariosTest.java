package dev.nodetrace.conformance.resolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.SoftAssertions.assertSoftly;

import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.CachingFileTree;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.fs.adapters.InMemoryFileTree;
import dev.nodetrace.resolver.NodeVersion;
import dev.nodetrace.resolver.Request;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.ResolverBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The scenario tables, whose answers conformance-tests/record-resolutions took from real Node. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the trees have names that Windows forbids")
class ScenariosTest {
  @TempDir Path folder;

  static List<Scenario> scenarios() throws Exception {
    List<Scenario> scenarios = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/resolver/scenarios"))) {
      for (Path file : files.sorted().toList()) {
        scenarios.add(new Scenario(file));
      }
    }
    return scenarios;
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void onDisk(Scenario scenario) throws IOException {
    check(scenario, new DiskFileTree(), folder.toRealPath());
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void inMemory(Scenario scenario) throws IOException {
    InMemoryFileTree memory = InMemoryFileTree.unix();
    check(scenario, memory, memory.path("/project"));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void behindACache(Scenario scenario) throws IOException {
    check(scenario, new CachingFileTree(new DiskFileTree()), folder.toRealPath());
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void recordedAnswersAreNodes(Scenario scenario) throws IOException {
    Path root = folder.toRealPath();
    scenario.layout.writeTo(root);
    List<Request> requests = scenario.rows.stream().map(row -> row.request(root)).toList();
    List<Map<NodeVersion, String>> answers =
        Stream.<Map<NodeVersion, String>>generate(TreeMap::new).limit(requests.size()).toList();
    for (NodeVersion version : NodeVersion.values()) {
      List<String> live = Answers.ofNode(NodeBinary.version(version.major()), requests);
      for (int i = 0; i < requests.size(); i++) {
        answers.get(i).put(version, live.get(i).replace(root + "/", ""));
      }
    }
    if (Boolean.getBoolean("record")) {
      scenario.record(answers);
      return;
    }
    for (int i = 0; i < requests.size(); i++) {
      Scenario.Row row = scenario.rows.get(i);
      answers
          .get(i)
          .forEach(
              (version, live) -> assertThat(row.answer(version)).as(row.rule()).isEqualTo(live));
    }
  }

  /** The versions share one cache, so nothing that it holds may depend on the version. */
  private static void check(Scenario scenario, FileTree files, Path root) throws IOException {
    scenario.layout.writeTo(root);
    ResolverBuilder builder = Resolver.builder(files);
    assertThat(scenario.rows).isNotEmpty();
    assertSoftly(
        softly -> {
          for (NodeVersion version : NodeVersion.values()) {
            Resolver resolver = builder.nodeVersion(version).build();
            for (Scenario.Row row : scenario.rows) {
              softly
                  .assertThat(Answers.ours(resolver, row.request(root)).replace(root + "/", ""))
                  .as("%s, on Node %d", row.rule(), version.major())
                  .isEqualTo(row.answer(version));
            }
          }
        });
  }
}
