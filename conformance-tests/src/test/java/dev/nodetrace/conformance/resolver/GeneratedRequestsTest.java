package dev.nodetrace.conformance.resolver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.resolver.NodeVersion;
import dev.nodetrace.resolver.Request;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Random projects and requests, answered by us and by each real Node. {@code -Drequests=100000}
 * makes the run large, and {@code -Dseed=N} makes it another.
 */
@DisabledOnOs(
    value = {OS.WINDOWS, OS.MAC},
    disabledReason = "the projects need Linux's file names")
class GeneratedRequestsTest {
  private static final int REQUESTS = Integer.getInteger("requests", 4_000);
  private static final long SEED = Long.getLong("seed", 1);
  private static final int REQUESTS_PER_PROJECT = 100;

  private static final List<Request> requests = new ArrayList<>();

  @BeforeAll
  static void generate(@TempDir Path folder) throws IOException {
    for (int i = 0; requests.size() < REQUESTS; i++) {
      long seed = SEED * 1_000_000 + i;
      RandomProject project = new RandomProject(seed);
      Path root = folder.toRealPath().resolve("seed" + seed);
      project.layout.writeTo(root);
      requests.addAll(project.requests(root, REQUESTS_PER_PROJECT));
    }
  }

  @ParameterizedTest
  @EnumSource
  void agreeWithNode(NodeVersion version) throws IOException {
    Map<String, Integer> outcomes = Answers.assertAgreement(version, requests);

    assertThat(outcomes).as("the generator reaches many outcomes").hasSizeGreaterThan(10);
  }
}
