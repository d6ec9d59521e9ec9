package dev.nodetrace.conformance.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.TraceResult;
import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.deploy.internal.BundledResult;
import dev.nodetrace.deploy.internal.bundle.Bundler;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Packs traced files and runs programs. */
final class Deployment {
  private static final int PATIENCE_SECONDS = 120;

  private Deployment() {}

  /** Python's zipfile knows no links. It drops modes too, so this puts them back as a host does. */
  private static final String UNZIP =
      """
      import os, sys, zipfile
      with zipfile.ZipFile(sys.argv[1]) as archive:
          for entry in archive.infolist():
              os.chmod(archive.extract(entry, sys.argv[2]), entry.external_attr >> 16 & 0o777)
      """;

  /** Has the product write an archive without links, and Python unpack it. */
  static void packWithoutLinks(TraceResult result, Path out)
      throws IOException, InterruptedException {
    Path zip = Path.of(out + ".zip");
    dev.nodetrace.deploy.Deployment.of(result).links(false).writeZip(zip);
    Process python =
        new ProcessBuilder("python3", "-c", UNZIP, zip.toString(), out.toString())
            .redirectErrorStream(true)
            .start();
    String said = new String(python.getInputStream().readAllBytes(), UTF_8);
    assertThat(python.waitFor()).as(said).isZero();
  }

  /** Bundles with the peers' esbuild. */
  static BundledResult bundle(TraceResult result, Path out) throws IOException {
    BundledResult bundled =
        Bundler.bundle(List.of(new Bundler.Request(result, true)), NodeBinary.peer("esbuild"))
            .get(0);
    dev.nodetrace.deploy.Deployment.of(bundled).writeFolder(out);
    return bundled;
  }

  /** Copies the listed files, without the product's own packer. */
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
    return run(binary, folder, entry, Map.of(), logs);
  }

  static String run(Path binary, Path folder, String entry, Map<String, String> env, Path logs)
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
    command.environment().putAll(env);
    command
        .environment()
        .merge(
            "PATH",
            binary.toAbsolutePath().getParent().toString(),
            (path, own) -> path + File.pathSeparator + own);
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
