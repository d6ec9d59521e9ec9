package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CacheTest {
  private static final List<String> EDITED =
      List.of(
          "main.js",
          "lib/names.js",
          "lib/load.js",
          "lib/plugin.js",
          "lib/store.js",
          "lib/other.js",
          "lang/it.js",
          "lang/de.js",
          "data/c.txt",
          "packages/linked/index.js");
  private static final List<String> TEXTS =
      List.of(
          "",
          "exports.store = './lib/other';",
          "exports.store = './lib/plugin';",
          "module.exports = (name) => require(name + '');",
          "require('../lib/load')('./other');",
          "require('./lib/load')('./store'); require(require('./lib/names').store); require('./lang/' + x);",
          "require('fs').readdirSync('data'); require('linked');",
          "syntax error (");

  private final Sample sample = Sample.of(Projects.RICH);
  private final Set<Path> touched = ConcurrentHashMap.newKeySet();
  private final TraceCache cache = TraceCache.create();

  private NodeTrace.Builder recording() {
    return sample
        .builder()
        .readFile((path, next) -> next.readFile(touch(path)))
        .stat((path, next) -> next.stat(touch(path)))
        .readlink((path, next) -> next.readlink(touch(path)))
        .readDir((path, next) -> next.readDir(touch(path)));
  }

  private Path touch(Path path) {
    touched.add(path);
    return path;
  }

  @Test
  void aSecondTraceDoesNoIoAndAnEditCostsOnlyItsFile() {
    NodeTrace.Builder options = recording().cache(cache);
    TraceResult first = sample.trace(options);
    touched.clear();

    assertThat(Sample.contents(sample.trace(options))).isEqualTo(Sample.contents(first));
    assertThat(touched).isEmpty();

    sample.with("lib/store.js", "// edited");
    cache.invalidate(sample.path("lib/store.js"));
    sample.trace(options);

    assertThat(touched).containsExactly(sample.path("lib/store.js"));
  }

  @Test
  void purgingAndAgeingBothForget() {
    TraceCache brief = TraceCache.withTimeToLive(Duration.ZERO);
    sample.trace(sample.builder().cache(cache));
    sample.trace(sample.builder().cache(brief));
    sample.with("main.js", "");

    assertThat(sample.trace(sample.builder().cache(cache)).fileList()).contains("note.txt");
    assertThat(sample.trace(sample.builder().cache(brief)).fileList()).doesNotContain("note.txt");
    cache.purge();
    assertThat(sample.trace(sample.builder().cache(cache)).fileList()).doesNotContain("note.txt");
  }

  @Test
  void oneCacheServesDifferentOptionsOnManyThreads() {
    List<UnaryOperator<NodeTrace.Builder>> variants =
        List.of(
            it -> it,
            it -> it.analysis(false),
            it -> it.noTsconfig(),
            it -> it.depth(1),
            it -> it.ignore("lib/**"),
            it -> it.processCwd(sample.path("data")),
            it ->
                it.readFile(
                    (path, next) ->
                        path.endsWith("main.js") ? Optional.of(new byte[0]) : next.readFile(path)));

    IntStream.range(0, 4 * variants.size())
        .parallel()
        .mapToObj(i -> variants.get(i % variants.size()))
        .forEach(
            variant ->
                assertThat(
                        Sample.contents(sample.trace(variant.apply(sample.builder()).cache(cache))))
                    .isEqualTo(Sample.contents(sample.trace(variant.apply(sample.builder())))));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void afterAnyEditBothCachesGiveTheResultOfAColdTrace(long seed) throws IOException {
    Random random = new Random(seed);
    for (int edit = 0; edit < 40; edit++) {
      String file = EDITED.get(random.nextInt(EDITED.size()));
      if (random.nextInt(5) == 0 && !file.equals("main.js")) {
        Files.deleteIfExists(sample.path(file));
      } else if (file.equals("main.js") && random.nextBoolean()) {
        sample.with(file, Projects.RICH.substring(0, Projects.RICH.indexOf("-- ")));
      } else {
        sample.with(file, TEXTS.get(random.nextInt(TEXTS.size())));
      }
      cache.invalidate(sample.path(file));

      List<Object> cold = Sample.contents(sample.trace());
      assertThat(Sample.contents(sample.trace(sample.builder().cache(cache)))).isEqualTo(cold);
      assertThat(Sample.contents(sample.trace(onDisk()))).isEqualTo(cold);
    }
  }

  @Test
  void aFilledCacheFolderIsUsedAndLeftAlone() throws IOException {
    sample.trace(onDisk());
    Object written = Files.readAttributes(cacheFile(), BasicFileAttributes.class).fileKey();

    sample.trace(onDisk());

    assertThat(Files.readAttributes(cacheFile(), BasicFileAttributes.class).fileKey())
        .isEqualTo(written);
  }

  @Test
  void aDamagedOrForeignCacheFileIsNeverTrusted() throws IOException {
    sample.trace(onDisk().analysis(false));
    byte[] foreign = Files.readAllBytes(cacheFile());
    Files.delete(cacheFile());
    List<Object> cold = Sample.contents(sample.trace(onDisk()));
    byte[] whole = Files.readAllBytes(cacheFile());
    List<byte[]> bad = new ArrayList<>(List.of(foreign, new byte[0]));
    Random random = new Random(1);
    for (int i = 0; i < 20; i++) {
      byte[] flipped = whole.clone();
      flipped[random.nextInt(flipped.length)] ^= (byte) (1 + random.nextInt(255));
      bad.add(flipped);
      bad.add(Arrays.copyOf(whole, random.nextInt(whole.length)));
    }

    for (byte[] bytes : bad) {
      Files.write(cacheFile(), bytes);
      assertThat(Sample.contents(sample.trace(onDisk()))).isEqualTo(cold);
      assertThat(cacheFile()).hasSize(whole.length);
    }
  }

  @Test
  void aCacheFolderThatCannotBeWrittenIsAWarning() {
    sample.with("/cache", "a file");

    assertThat(sample.trace(onDisk()).warnings())
        .extracting(Warning::code)
        .containsExactly("CACHE_NOT_WRITTEN");
  }

  private NodeTrace.Builder onDisk() {
    return sample.builder().cacheDir(sample.path("/cache"));
  }

  private Path cacheFile() throws IOException {
    return sample.path("/cache").resolve(sample.tree.readDir(sample.path("/cache")).get(0));
  }
}
