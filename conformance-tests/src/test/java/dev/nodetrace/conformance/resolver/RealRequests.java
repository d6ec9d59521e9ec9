package dev.nodetrace.conformance.resolver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Request;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The literal specifiers in all files that the package programs are traced to. */
final class RealRequests {
  private RealRequests() {}

  /**
   * Those of conformance-tests/popular-packages, or of the installed project that {@code -Dproject}
   * names.
   */
  static List<Request> find() throws IOException, Json.MalformedException {
    Path project = Path.of(System.getProperty("project", "popular-packages")).toRealPath();
    assertThat(project.resolve("node_modules")).as("the project must be installed").isDirectory();
    List<Path> entries;
    try (Stream<Path> programs = Files.list(project.resolve("programs"))) {
      entries = programs.filter(RealRequests::isScript).sorted().toList();
    }
    List<Path> files =
        NodeTrace.builder().base(project).build().trace(entries).fileList().stream()
            .map(project::resolve)
            .filter(RealRequests::isScript)
            .toList();
    List<String> listed =
        PeerScripts.run(
            NodeBinary.version(24),
            List.of(
                PeerScripts.script("list-specifiers.cjs"),
                NodeBinary.peer("oxc-parser").toString()),
            files.stream().map(file -> BatchProtocol.quote(file.toString())).toList());
    List<Request> requests = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      for (Object pair : (List<?>) Json.parse(listed.get(i))) {
        List<String> parts = Json.strings(pair);
        requests.add(
            new Request(
                parts.get(0),
                files.get(i),
                parts.get(1).equals("import") ? Mode.IMPORT : Mode.REQUIRE));
      }
    }
    return requests;
  }

  private static boolean isScript(Path path) {
    return path.toString().matches(".*\\.[cm]?js")
        && Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS);
  }
}
