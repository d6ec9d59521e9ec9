package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What holds for every input, tried on seeded samples. */
class PropertiesTest {
  private final Sample sample = Sample.of(Projects.RICH);

  @Test
  void theThreadCountChangesNothing() {
    Random random = new Random(7);
    for (int i = 0; i < 300; i++) {
      sample.with(
          "lib/m" + i + ".js",
          "require('./m%d'); require('./load')('./m%d'); require(require('./m%d').next); exports.next = './m%d'"
              .formatted(
                  random.nextInt(330),
                  random.nextInt(300),
                  random.nextInt(300),
                  random.nextInt(300)));
    }
    sample.with("lib/plugin.js", "require('./m0'); require('./m1')");

    for (int depth : List.of(5, Integer.MAX_VALUE)) {
      TraceResult single = sample.trace(sample.builder().depth(depth).concurrency(1));
      assertThat(single.fileList()).hasSizeGreaterThan(25);
      assertThat(Sample.contents(sample.trace(sample.builder().depth(depth).concurrency(16))))
          .isEqualTo(Sample.contents(single));
    }
  }

  @Test
  void twoHundredTracesAgreeAndEachWarningNamesItsOwnImporter() {
    sample.with("node_modules/closed/package.json", "{\"exports\": {}}");
    StringBuilder plugin = new StringBuilder();
    for (char name = 'a'; name <= 'f'; name++) {
      sample.with("lib/" + name + ".js", "require('closed/secret'); require('absent')");
      plugin.append("require('./").append(name).append("');");
    }
    sample.with("lib/store.js", plugin.toString()).with("lib/alias.js", plugin.toString());
    TraceResult first = sample.trace(sample.builder().concurrency(1));

    assertThat(first.warnings())
        .filteredOn(warning -> warning.message().contains("closed"))
        .hasSize(6)
        .allSatisfy(warning -> assertThat(warning.message()).contains("from " + warning.file()));
    for (int i = 0; i < 200; i++) {
      assertThat(Sample.contents(sample.trace(sample.builder().concurrency(4))))
          .isEqualTo(Sample.contents(first));
    }
  }

  @Test
  void diskMemoryAndZipGiveOneResult(@TempDir Path folder) throws IOException {
    // Zip files have no links.
    Files.delete(sample.path("node_modules/linked"));
    List<Object> inMemory = Sample.contents(sample.trace());
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("app.zip"), Map.of("create", "true"))) {
      for (Path base : List.of(folder.resolve("app"), zip.getPath("/"), zip.getPath("/inner"))) {
        copyTo(base);
        TraceResult result =
            sample.builder().base(base).build().trace(List.of(base.resolve("main.js")));
        assertThat(Sample.contents(result)).isEqualTo(inMemory);
      }
    }
  }

  private void copyTo(Path base) throws IOException {
    try (Stream<Path> files = Files.walk(sample.path(""))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = base.resolve(sample.path("").relativize(file).toString());
        Files.createDirectories(copy.getParent());
        Files.write(copy, Files.readAllBytes(file));
      }
    }
  }

  @Test
  void aFaultAtAnyPortCallIsReportedOrChangesNothing() {
    TraceResult clean = sample.trace();
    int reported = 0;
    AtomicInteger untilFault = new AtomicInteger(-1);
    FileTree failing =
        FileTree.of(
            path -> sample.tree.readFile(orFail(path, untilFault)),
            path -> sample.tree.stat(orFail(path, untilFault)),
            path -> sample.tree.readlink(orFail(path, untilFault)),
            path -> sample.tree.readDir(orFail(path, untilFault)));
    for (int failAt = 0; untilFault.get() < 0; failAt++) {
      untilFault.set(failAt);
      try {
        TraceResult result =
            sample
                .builder()
                .concurrency(1)
                .files(failing)
                .build()
                .trace(List.of(sample.path("main.js")));
        if (result.warnings().stream().anyMatch(warning -> warning.code().equals("READ_ERROR"))) {
          reported++;
        } else {
          assertThat(result.fileList())
              .as("with call %d failing", failAt)
              .isEqualTo(clean.fileList());
        }
      } catch (TraceException failure) {
        assertThat(failure).hasMessageContaining("broken disk");
      }
    }
    assertThat(reported).isGreaterThan(50);
  }

  private static Path orFail(Path path, AtomicInteger untilFault) throws IOException {
    if (untilFault.getAndDecrement() == 0) {
      throw new FileSystemException(path.toString(), null, "broken disk");
    }
    return path;
  }

  @Test
  void mutatedAndTruncatedSourcesEndWithoutAnException() throws IOException {
    List<String> scripts = AnalysisTest.rows().map(row -> (String) row.get()[0]).toList();
    Random random = new Random(11);
    for (int round = 0; round < 1_500; round++) {
      List<String> words = wordsOf(scripts.get(random.nextInt(scripts.size())));
      List<String> donor = wordsOf(scripts.get(random.nextInt(scripts.size())));
      for (int edits = 1 + random.nextInt(3); edits > 0 && !words.isEmpty(); edits--) {
        int at = random.nextInt(words.size());
        String word = donor.get(random.nextInt(donor.size()));
        switch (random.nextInt(8)) {
          case 0 -> words.subList(at, words.size()).clear();
          case 1 -> words.remove(at);
          case 2 -> words.add(at, word);
          case 3 -> words.add(";" + String.join("", donor));
          default -> words.replaceAll(replacing(words.get(at), word));
        }
      }
      String source = "var fs = require('fs'), path = require('path');" + String.join("", words);

      assertThat(sample.with("main.js", source).trace(sample.builder().concurrency(1)).fileList())
          .as(source)
          .contains("main.js");
    }
  }

  /** Swaps one name for another throughout, which mostly leaves a program that still parses. */
  private static UnaryOperator<String> replacing(String before, String after) {
    boolean areNames = before.matches("\\w+") && after.matches("\\w+");
    return word -> areNames && word.equals(before) ? after : word;
  }

  private static List<String> wordsOf(String script) {
    return new ArrayList<>(
        Pattern.compile("\\w+|'[^']*'|.")
            .matcher(script)
            .results()
            .map(match -> match.group())
            .toList());
  }
}
