package dev.nodetrace.conformance.resolver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.resolver.NodeVersion;
import dev.nodetrace.resolver.Request;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("packages")
class RealRequestsTest {
  @Test
  void everySpecifierInTheTracedFilesResolvesAsInEachNode() throws Exception {
    List<Request> requests = RealRequests.find();
    assertThat(requests).hasSizeGreaterThan(1_000);

    for (NodeVersion version : NodeVersion.values()) {
      Answers.assertAgreement(version, requests);
    }
  }
}
