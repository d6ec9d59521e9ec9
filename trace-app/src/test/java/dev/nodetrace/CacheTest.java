package dev.nodetrace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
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

  @Test
  void aFailedSaveIsReportedAndTriedAgainUntilItWorks() throws IOException {
    sample.with("/cache", "a file");
    NodeTrace.Builder options = onDisk().cache(cache);
    sample.trace(options);

    assertThat(sample.trace(options).warnings())
        .extracting(Warning::code)
        .containsExactly("CACHE_NOT_WRITTEN");

    Files.delete(sample.path("/cache"));
    assertThat(sample.trace(options).warnings()).isEmpty();
    assertThat(cacheFile()).isNotEmptyFile();
  }

  @Test
  void deletedFilesLeaveTheCacheFolder() throws IOException {
    sample.trace(onDisk());
    assertThat(new String(Files.readAllBytes(cacheFile()), ISO_8859_1)).contains("lang/de.js");

    Files.delete(sample.path("lang/de.js"));
    sample.with("lib/store.js", "// edited").trace(onDisk());

    assertThat(new String(Files.readAllBytes(cacheFile()), ISO_8859_1))
        .contains("lang/fr.js")
        .doesNotContain("lang/de.js");
  }

  @Test
  void aCopyOfTheProjectUsesTheSameCacheFile() throws IOException {
    List<Object> here = Sample.contents(sample.trace(onDisk()));
    Object written = Files.readAttributes(cacheFile(), BasicFileAttributes.class).fileKey();

    Files.move(sample.path(""), sample.path("/copy"));

    assertThat(Sample.contents(traceCopy(onDisk()))).isEqualTo(here);
    assertThat(sample.tree.readDir(sample.path("/cache"))).hasSize(1);
    assertThat(Files.readAttributes(cacheFile(), BasicFileAttributes.class).fileKey())
        .isEqualTo(written);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "require('./' + require('path').basename(__dirname))",
        "require('./' + __dirname.split('/').pop())",
        "require('./' + __dirname.length)",
        "require('/app/app.js')",
        "require('/copy/app.js')",
        "require(`/${'app'}/app.js`)",
        "require('fs').readFileSync('/app/app.js')",
        "require('fs').readFileSync('/copy/app.js')",
        "require('fs').readFileSync('../app/app.js')",
        "require('fs').readFileSync('../copy/app.js')",
        "require(require('path').join(__dirname, '..', 'app', 'app.js'))",
        "process.platform; require(process.cwd() === '/app' ? './app' : './copy')"
      })
  void aCopyNeverGetsAnAnalysisThatHoldsOnlyForTheOriginal(String script) throws IOException {
    sample
        .with("main.js", script)
        .with("app.js", "")
        .with("copy.js", "")
        .with("4.js", "")
        .with("5.js", "");
    List<Object> original = Sample.contents(sample.trace(onDisk()));

    Files.move(sample.path(""), sample.path("/copy"));

    assertThat(Sample.contents(traceCopy(onDisk())))
        .isEqualTo(Sample.contents(traceCopy(sample.builder())))
        .isNotEqualTo(original);
  }

  private TraceResult traceCopy(NodeTrace.Builder options) {
    return options.base(sample.path("/copy")).build().trace(List.of(sample.path("/copy/main.js")));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatWasNotUsedForLongIsEvicted(boolean othersDifferInHooks) {
    NodeTrace.Builder first = sample.builder().cache(cache);
    sample.trace(first);
    sample.with("main.js", "");
    assertThat(sample.trace(first).fileList()).contains("note.txt");

    for (int i = 0; i < 40; i++) {
      sample.trace(
          (othersDifferInHooks ? recording() : sample.builder().env("N", "" + i)).cache(cache));
    }

    assertThat(sample.trace(first).fileList()).doesNotContain("note.txt");
  }

  private NodeTrace.Builder onDisk() {
    return sample.builder().cacheDir(sample.path("/cache"));
  }

  private Path cacheFile() throws IOException {
    return sample.path("/cache").resolve(sample.tree.readDir(sample.path("/cache")).get(0));
  }
}
