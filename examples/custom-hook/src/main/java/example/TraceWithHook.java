package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.fs.ReadFile;
import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Traces through a .vue file, which a readFile hook turns into its script. */
public final class TraceWithHook {
  private TraceWithHook() {}

  public static void main(String[] arguments) {
    InMemoryFileTree project =
        InMemoryFileTree.unix()
            .file("/app/main.js", "require('./page.vue');")
            .file("/app/page.vue", "<template><p/></template><script>import './store.js'</script>")
            .file("/app/store.js", "export default {};")
            .file("/app/unused.js", "");

    Set<String> files =
        NodeTrace.builder()
            .base(project.path("/app"))
            .readFile(TraceWithHook::compileVue)
            .build()
            .trace(List.of(project.path("/app/main.js")))
            .fileList();

    System.out.println(files);
    if (!files.equals(Set.of("main.js", "page.vue", "store.js"))) {
      throw new IllegalStateException("the hook did not lead to store.js");
    }
  }

  private static Optional<byte[]> compileVue(Path path, ReadFile next) throws IOException {
    if (!path.toString().endsWith(".vue")) {
      return next.readFile(path);
    }
    return next.readFile(path)
        .map(bytes -> new String(bytes, UTF_8))
        .map(text -> text.replaceAll("(?s).*<script>(.*)</script>.*", "$1").getBytes(UTF_8));
  }
}
