package dev.nodetrace.conformance.corpus;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.conformance.corpus.Workload.Origin;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The unit fixtures in a checkout of vercel/nft, with the options that its tests give them. */
final class NftFixtures {
  /** These need a hook, a download or an old Node, or expect a file that their code never uses. */
  private static final String SKIPPED =
      "resolve-hook|phantomjs-prebuilt|.*-node20|pixelmatch|prisma-photon";

  private NftFixtures() {}

  static List<Workload> in(Path checkout) throws IOException, Json.MalformedException {
    List<Workload> fixtures = new ArrayList<>();
    for (Path expected : Workloads.matches(checkout, "test/unit/*/output.js")) {
      Path folder = expected.getParent();
      String name = folder.getFileName().toString();
      if (!name.matches(SKIPPED)) {
        Path file = folder.resolve("test-opts.json");
        Map<String, Object> own =
            Files.exists(file) ? Json.object(Json.parse(Files.readString(file))) : Map.of();
        fixtures.add(
            new Workload(
                "nft/" + name,
                Origin.OUTSIDE,
                () -> options(checkout, folder, own),
                entries(folder)));
      }
    }
    return fixtures;
  }

  private static List<Path> entries(Path folder) throws IOException {
    return folder.endsWith("multi-input")
        ? Workloads.matches(folder, "input*.js")
        : Stream.of("js", "mjs", "jsx", "tsx", "ts")
            .map(extension -> folder.resolve("input." + extension))
            .filter(Files::exists)
            .limit(1)
            .toList();
  }

  private static NodeTrace.Builder options(Path checkout, Path folder, Map<String, Object> own) {
    String name = folder.getFileName().toString();
    NodeTrace.Builder builder =
        NodeTrace.builder()
            .base(checkout)
            .processCwd(folder)
            .path("dep", folder.resolveSibling("esm-paths/esm-dep.js").toString())
            .path("dep/", folder.resolveSibling("esm-paths-trailer") + "/")
            .mixedModules(!Objects.equals(own.get("mixedModules"), false))
            .exportsOnly(name.startsWith("exports-only"))
            .analysis(!name.startsWith("basic-analysis"));
    if (Objects.equals(own.get("moduleSyncCatchall"), true)) {
      builder.moduleSyncCatchall(true);
    }
    if (own.containsKey("conditions")) {
      builder.conditions(Json.strings(own.get("conditions")));
    }
    if (own.get("depth") instanceof Number depth) {
      builder.depth(depth.intValue());
    }
    return builder;
  }
}
