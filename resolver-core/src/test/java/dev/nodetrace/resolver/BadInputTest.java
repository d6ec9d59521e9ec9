package dev.nodetrace.resolver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.fs.FileTree;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BadInputTest {
  private static final String MANIFEST =
      "{\"name\": \"p\", \"main\": \"a\", \"exports\": {\".\": [{\"node\": \"./a.js\"}], \"./*\": \"./*.js\"}, \"x\": \"\\u00e9\"}";

  private final Project project = Project.of("/app/node_modules/p/a.js");

  @ParameterizedTest
  @EnumSource
  void theMessageNamesUtf16(NodeVersion version) {
    project.tree.file(
        "/app/node_modules/p/package.json",
        ("\uFEFF" + MANIFEST).getBytes(StandardCharsets.UTF_16LE));

    assertThat(project.message(project.builder().nodeVersion(version), "p", Mode.REQUIRE))
        .contains("/app/node_modules/p/package.json", "UTF-16");
  }

  @ParameterizedTest
  @EnumSource
  void nestingHasALimit(NodeVersion version) {
    for (int depth : List.of(Json.MAX_DEPTH - 1, 1_000_000)) {
      project.json(
          "/app/node_modules/p/package.json",
          "{'exports': " + "[".repeat(depth) + "'./a.js'" + "]".repeat(depth) + "}");

      assertThat(
              project
                  .builder()
                  .nodeVersion(version)
                  .build()
                  .resolve("p", project.path("/app/main.js"), Mode.IMPORT)
                  .toString())
          .contains(depth < Json.MAX_DEPTH ? "p/a.js" : "nested more than 500 levels deep");
    }
  }

  @Test
  void hugeAndImpossibleSpecifiersAreNotFound() {
    for (String specifier :
        List.of("./" + "a/".repeat(100_000) + "a", "a".repeat(100_000), "./a\0b")) {
      assertThat(project.require(project.builder(), specifier)).isEqualTo("MODULE_NOT_FOUND");
      assertThat(project.imported(project.builder(), specifier)).isEqualTo("ERR_MODULE_NOT_FOUND");
    }
  }

  @Test
  void damagedPackageFilesAndRandomSpecifiersAlwaysGetAnAnswer() {
    Random random = new Random(1);
    List<String> pieces =
        List.of(
            "p", "/", "/", ".", "..", "*", "%", "%2e", "\\", "?", "#", "@", ":", "file:", "http:",
            "C|", "[", " ", "\t", "\uD800", "a");
    Set<String> outcomes = new HashSet<>();
    for (int round = 0; round < 2_000; round++) {
      byte[] bytes = MANIFEST.getBytes(UTF_8);
      bytes[random.nextInt(bytes.length)] =
          (byte) (random.nextBoolean() ? random.nextInt() : "{}[]\",:\\".charAt(random.nextInt(8)));
      project.tree.file(
          "/app/node_modules/p/package.json",
          random.nextInt(10) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
      ResolverBuilder builder = project.builder().nodeVersion(NodeVersion.of(20 + round % 4 * 2));
      for (int i = 0; i < 10; i++) {
        String tail =
            random
                .ints(random.nextInt(7), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());
        outcomes.add(
            project.answer(
                builder,
                (i < 4 ? "p/" : i < 6 ? "p" : "") + tail,
                "/app/main.js",
                i % 2 == 0 ? Mode.REQUIRE : Mode.IMPORT));
      }
    }

    assertThat(outcomes)
        .contains("/app/node_modules/p/a.js", "ERR_INVALID_PACKAGE_CONFIG", "ERR_MALFORMED_URI");
  }

  @Test
  void aFaultAtAnyPortCallIsReportedAndNotRemembered() {
    project
        .json("/app/tsconfig.json", "{}")
        .json("/app/node_modules/p/package.json", MANIFEST)
        .tree
        .link("/app/node_modules/link", "p");
    AtomicInteger countdown = new AtomicInteger();
    FileTree tree = project.tree;
    FileTree faulty =
        FileTree.of(
            path -> tree.readFile(failAtZero(countdown, path)),
            path -> tree.stat(failAtZero(countdown, path)),
            path -> tree.readlink(failAtZero(countdown, path)),
            path -> tree.readDir(failAtZero(countdown, path)));
    Supplier<Resolver> fresh = () -> Resolver.builder(faulty).nearestTsconfig().build();
    Path main = project.path("/app/main.js");
    fresh.get().resolve("link", main, Mode.REQUIRE);
    int calls = -countdown.get();

    assertThat(calls).isGreaterThan(5);
    for (int call = 1; call <= calls; call++) {
      Resolver resolver = fresh.get();
      countdown.set(call);
      assertThatThrownBy(() -> resolver.resolve("link", main, Mode.REQUIRE))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageMatching("cannot read /.*: permission denied");
      assertThat(resolver.resolve("link", main, Mode.REQUIRE).toPath())
          .contains(project.path("/app/node_modules/p/a.js"));
    }
  }

  @Test
  void anUncheckedExceptionOfTheTreePassesUntouched() {
    RuntimeException own = new IllegalArgumentException();
    FileTree tree = project.tree;
    Resolver resolver =
        Resolver.builder(
                FileTree.of(
                    tree,
                    path -> {
                      throw own;
                    },
                    tree,
                    tree))
            .build();

    assertThatThrownBy(() -> resolver.resolve("p", project.path("/app/main.js"), Mode.IMPORT))
        .isSameAs(own);
  }

  private static Path failAtZero(AtomicInteger countdown, Path path) throws IOException {
    if (countdown.decrementAndGet() == 0) {
      throw new AccessDeniedException(path.toString());
    }
    return path;
  }
}
