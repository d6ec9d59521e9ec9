package dev.nodetrace.conformance.resolver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.resolver.NodeVersion;
import dev.nodetrace.resolver.Request;
import dev.nodetrace.resolver.Resolver;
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
      Resolver resolver = Resolver.builder(new DiskFileTree()).nodeVersion(version).build();
      try (LiveNode node = new LiveNode(NodeBinary.version(version.major()))) {
        for (Request request : requests) {
          Answer ours =
              Answer.of(resolver.resolve(request.specifier(), request.importer(), request.mode()));
          if (!ours.agreesWith(node.answer(request))) {
            Answer expected = node.answerAfresh(request);
            assertThat(ours.agreesWith(expected))
                .as("%s on %s gives %s, not %s", request, version, expected, ours)
                .isTrue();
          }
        }
      }
    }
  }
}
