package dev.nodetrace.internal;

import dev.nodetrace.analyzer.internal.Analyzer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.stream.Stream;

/**
 * Tells one build of the analyzer and its rules from another, with no number to keep up to date.
 */
final class AnalyzerBuild {
  private AnalyzerBuild() {}

  static String fingerprint() {
    try {
      return fingerprintOf(Analyzer.class) + SummaryStore.fingerprint(RuleReader.builtIn());
    } catch (IOException | URISyntaxException | RuntimeException hidden) {
      // Inside another jar, say. A build that cannot be told apart shares with no other process.
      return "process "
          + ProcessHandle.current().pid()
          + " "
          + ProcessHandle.current().info().startInstant();
    }
  }

  private static String fingerprintOf(Class<?> type) throws IOException, URISyntaxException {
    CodeSource source = type.getProtectionDomain().getCodeSource();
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
