package dev.nodetrace.internal.summary;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.Analyzer;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.options.BuiltInRules;
import dev.nodetrace.resolver.Resolver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.stream.Stream;

/**
 * A checksum of the code and the rules of nodetrace. A cache that another build wrote is never
 * used, and nobody has to remember to raise a version.
 */
public final class CodeFingerprint {
  private CodeFingerprint() {}

  static String ofAnalyzer() {
    return ofModules(List.of(Analyzer.class));
  }

  public static String ofProduct() {
    return ofModules(
        List.of(
            Analyzer.class,
            Resolver.class,
            FileTree.class,
            DiskFileTree.class,
            CodeFingerprint.class));
  }

  private static String ofModules(List<Class<?>> oneOfEach) {
    try {
      StringBuilder all = new StringBuilder();
      for (Class<?> type : oneOfEach) {
        all.append(fingerprintOf(type));
      }
      return all + SummaryStore.fingerprint(BuiltInRules.JSON.getBytes(UTF_8));
    } catch (IOException | URISyntaxException | RuntimeException hidden) {
      // The code cannot be read, as in a jar within a jar. The cache then serves only this process.
      return "process "
          + ProcessHandle.current().pid()
          + " "
          + ProcessHandle.current().info().startInstant();
    }
  }

  private static String fingerprintOf(Class<?> type) throws IOException, URISyntaxException {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source.getLocation().getProtocol().equals("jrt")) {
      // The runtime of the npm package has a checksum of its jars in this version.
      return type.getModule().getDescriptor().rawVersion().orElseThrow();
    }
    Path location = Path.of(source.getLocation().toURI());
    if (Files.isRegularFile(location)) {
      return SummaryStore.fingerprint(Files.readAllBytes(location));
    }
    ByteArrayOutputStream classes = new ByteArrayOutputStream();
    try (Stream<Path> files = Files.walk(location)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        Files.copy(file, classes);
      }
    }
    return SummaryStore.fingerprint(classes.toByteArray());
  }
}
