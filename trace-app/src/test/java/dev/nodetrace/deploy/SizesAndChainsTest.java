package dev.nodetrace.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.TraceResult;
import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class SizesAndChainsTest {
  private final InMemoryFileTree tree = InMemoryFileTree.unix();

  private TraceResult trace() {
    return NodeTrace.builder()
        .base(tree.path("/app"))
        .build()
        .trace(List.of(tree.path("/app/main.js")));
  }

  @Test
  void packagesAreToldApartInPnpmAndWorkspaceLayouts() throws IOException {
    for (String version : List.of("1", "2")) {
      String folder = "/app/node_modules/.pnpm/x@" + version + "/node_modules/@s/x";
      tree.file(
              folder + "/package.json",
              "{\"a\":{\"version\":\"0\"},\"version\":\"" + version + "\"}")
          .file(folder + "/index.js", " ".repeat(1000 * Integer.parseInt(version)));
    }
    tree.file("/app/main.js", "require('@s/x'); require('lib');")
        .link("/app/node_modules/@s/x", "../.pnpm/x@1/node_modules/@s/x")
        .link("/app/node_modules/lib", "../packages/lib")
        .file("/app/packages/lib/index.js", "require('@s/x');" + " ".repeat(100))
        .link(
            "/app/packages/lib/node_modules/@s/x", "/app/node_modules/.pnpm/x@2/node_modules/@s/x");

    Sizes sizes = Sizes.of(trace());

    assertThat(sizes.packages())
        .extracting(one -> one.name() + " " + one.version() + " " + one.files().size())
        .containsExactly("@s/x 2 3", "@s/x 1 3", "lib  2", "  1");
    assertThat(sizes.duplicates()).containsOnlyKeys("@s/x");
    assertThat(sizes.files()).containsEntry("node_modules/lib", (long) "../packages/lib".length());
    assertThat(sizes.total())
        .isEqualTo(sizes.files().values().stream().mapToLong(size -> size).sum());
  }

  @Test
  void aLongCycleHasAChain() {
    tree.file("/app/main.js", "require('./0');");
    for (int i = 0; i < 5000; i++) {
      tree.file("/app/" + i + ".js", "require('./" + (i + 1) % 5000 + "');");
    }
    Chains chains = Chains.of(trace());

    assertThat(chains.shortest("4999.js").orElseThrow()).hasSize(5000);
    assertThat(chains.shortest("absent.js")).isEmpty();
    assertThat(chains.direct("0.js"))
        .extracting(step -> step.cause().parent())
        .containsExactly("4999.js", "main.js");
  }

  @Test
  void aMinifiedLineIsQuotedAroundThePlace() {
    tree.file("/app/main.js", "a();".repeat(500) + "require('./b');" + "c();".repeat(500))
        .file("/app/b.js", "");

    assertThat(Chains.of(trace()).lastSteps().get("b.js").source())
        .startsWith("...")
        .contains("require('./b')")
        .endsWith("...")
        .hasSizeLessThan(130);
  }
}
