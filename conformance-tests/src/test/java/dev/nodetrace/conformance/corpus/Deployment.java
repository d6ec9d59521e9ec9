package dev.nodetrace.conformance.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.TraceResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Packs traced files and runs programs, without the product's own packer. */
final class Deployment {
  private static final int PATIENCE_SECONDS = 120;

  private Deployment() {}

  static void pack(TraceResult result, Path out) throws IOException {
    Path root = result.base();
    for (String folder : result.emptyFolders()) {
      Files.createDirectories(out.resolve(folder));
    }
    for (String file : result.fileList()) {
      Path copy = out.resolve(file).normalize();
      assertThat(copy).as("a listed file").startsWithRaw(out);
      Files.createDirectories(copy.getParent());
      Files.copy(
          root.resolve(file), copy, LinkOption.NOFOLLOW_LINKS, StandardCopyOption.COPY_ATTRIBUTES);
    }
  }

  /** What the program prints when started in the folder. It must succeed. */
  static String run(Path binary, Path folder, String entry, Path logs)
      throws IOException, InterruptedException {
    Path stdout = logs.resolve("stdout");
    Path stderr = logs.resolve("stderr");
    ProcessBuilder command =
        new ProcessBuilder(binary.toString(), entry)
            .directory(folder.toFile())
            .redirectOutput(stdout.toFile())
            .redirectError(stderr.toFile());
    // Either could supply a module that the trace lacks.
    command.environment().keySet().removeAll(List.of("NODE_PATH", "NODE_OPTIONS"));
    Process node = command.start();
    try {
      node.getOutputStream().close();
      assertThat(node.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))
          .as("%s ends in %s", entry, folder)
          .isTrue();
    } finally {
      node.descendants().forEach(ProcessHandle::destroyForcibly);
      node.destroyForcibly();
    }
    assertThat(node.exitValue())
        .as("%s in %s:%n%s", entry, folder, new String(Files.readAllBytes(stderr), UTF_8))
        .isZero();
    return Files.readString(stdout);
  }
}
