package dev.nodetrace.resolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResolverTest {
  private final Project project =
      Project.of(
              "/app/a.js",
              "/app/s p.mjs",
              "/app/lib/index.js",
              "/store/p/a.js",
              "/other/node_modules/q/index.js")
          .json("/app/package.json", "{'type': 'module', 'imports': {'#p': 'p', '#fs': 'fs'}}")
          .json("/store/p/package.json", "{'exports': './a.js'}");
  private final Path main = project.path("/app/main.js");
  private final Resolver resolver = project.builder().build();

  @BeforeEach
  void link() {
    project.tree.link("/app/node_modules/p", "../../store/p");
  }

  @Test
  void theTrailHasTheLinksAndThePackageFilesThatTookPart() {
    Trail trail = resolver.resolve("#p", main, Mode.REQUIRE).trail();

    assertThat(trail.links()).containsExactly(project.path("/app/node_modules/p"));
    assertThat(trail.packageFiles())
        .containsExactlyInAnyOrder(
            project.path("/app/package.json"), project.path("/store/p/package.json"));
    assertThat(resolver.resolve("#fs", main, Mode.IMPORT).trail().packageFiles())
        .containsExactly(project.path("/app/package.json"));
    assertThat(resolver.resolve("./a", main, Mode.REQUIRE).trail()).isEqualTo(Trail.NONE);
  }

  @Test
  void aLinkedPackageFileIsInTheTrail() {
    project
        .json("/store/shared.json", "{'main': 'index.js'}")
        .tree
        .link("/app/lib/package.json", "/store/shared.json");

    assertThat(resolver.resolve("./lib", main, Mode.REQUIRE).trail())
        .isEqualTo(
            new Trail(
                List.of(project.path("/app/lib/package.json")),
                List.of(project.path("/store/shared.json"))));
  }

  @Test
  void anAnswerIsAPathOrAUrl() {
    Resolution.Found found =
        (Resolution.Found) resolver.resolve("./s p.mjs?v=1#top", main, Mode.IMPORT).orElseThrow();

    assertThat(found.toPath()).contains(project.path("/app/s p.mjs"));
    assertThat(found.toUrl()).contains("file:///app/s%20p.mjs?v=1#top");
    assertThat(List.of(found.query(), found.fragment())).containsExactly("?v=1", "#top");
  }

  @ParameterizedTest
  @CsvSource({
    "https://a:@h, https://a@h/",
    "https://:@h, https://h/",
    "https://a:b:c@h, https://a:b%3Ac@h/",
    "x:/.//p, x:/.//p",
    "https://a%7Fb,",
    "https://a％41,"
  })
  void aUrlHasItsNormalFormOrIsNone(String specifier, String expected) {
    assertThat(resolver.resolve(specifier, main, Mode.IMPORT).toUrl())
        .isEqualTo(Optional.ofNullable(expected));
  }

  @Test
  void aFailureIsSilentOrThrown() {
    Resolution failed = resolver.resolve("gone", main, Mode.REQUIRE);

    assertThat(failed.toPath()).isEmpty();
    assertThatThrownBy(failed::orElseThrow)
        .hasMessage("Cannot find module 'gone' (required from /app/main.js)")
        .isInstanceOfSatisfying(
            ResolutionException.class,
            thrown -> assertThat(thrown.code()).isEqualTo(ErrorCode.MODULE_NOT_FOUND));
  }

  @Test
  void aMessageSaysWhatToDo() {
    assertThat(project.message(project.builder(), "./a", Mode.IMPORT))
        .contains("did you mean '/app/a.js'?");
    assertThat(project.message(project.builder(), "./lib", Mode.IMPORT))
        .contains("did you mean '/app/lib/index.js'?");
    assertThat(project.message(project.builder(), "p/a.js", Mode.IMPORT))
        .contains("'./a.js'", "/app/node_modules/p/package.json");
  }

  @Test
  void resolvesFromTheFirstPlaceThatAnswers() {
    List<Path> places = List.of(main, project.path("/other"));

    assertThat(resolver.resolveFrom("q", places, Mode.REQUIRE).toPath())
        .contains(project.path("/other/node_modules/q/index.js"));
    assertThat(resolver.resolveFrom("gone", places, Mode.REQUIRE).toString())
        .contains("/app/main.js");
  }

  @Test
  void resolvesFromAUrl() {
    for (String place : List.of(main.toUri() + "?v=1", project.path("/app").toUri().toString())) {
      assertThat(resolver.resolveFrom("./a.js", URI.create(place), Mode.IMPORT).toPath())
          .contains(project.path("/app/a.js"));
    }
  }

  @Test
  void anExplanationNamesAllThatTheAnswerDependsOn() {
    Explanation explanation =
        resolver.explain("p", project.path("/app/lib/index.js"), Mode.REQUIRE);

    assertThat(explanation.resolution().toPath()).contains(project.path("/store/p/a.js"));
    assertThat(explanation.missing())
        .containsExactly(
            project.path("/app/lib/package.json"), project.path("/app/lib/node_modules"));
    assertThat(explanation.folders()).contains(project.path("/app/node_modules"));
    assertThat(explanation.files())
        .contains(
            project.path("/app/package.json"),
            project.path("/app/node_modules/p/package.json"),
            project.path("/store/p/a.js"));
    assertThat(explanation.steps())
        .containsSubsequence("exports . -> .", "link /app/node_modules/p");
    assertThat(resolver.explain("p", project.path("/app/lib/index.js"), Mode.REQUIRE))
        .as("from the cache")
        .isEqualTo(explanation);
  }

  @Test
  void theDetectorIsAskedOnlyForAnAmbiguousFileAndOnlyOnRequest() {
    List<Path> asked = new ArrayList<>();
    Resolver detecting =
        project.builder().syntaxDetector((file, source) -> asked.add(file)).build();
    Resolution.Found ambiguous = (Resolution.Found) detecting.resolve("p", main, Mode.IMPORT);

    assertThat(((Resolution.Found) detecting.resolve("./a", main, Mode.REQUIRE)).format())
        .isEqualTo(ModuleFormat.MODULE);
    assertThat(asked).isEmpty();
    assertThat(ambiguous.format()).isEqualTo(ModuleFormat.MODULE);
    assertThat(asked).containsExactly(project.path("/store/p/a.js"));
  }

  @Test
  void aScopeEndsAtNodeModules() {
    assertThat(resolver.scopeOf(project.path("/app/lib/index.js")))
        .contains(
            new PackageScope(
                project.path("/app/package.json"),
                Optional.of(ModuleFormat.MODULE),
                Optional.empty()));
    assertThat(resolver.scopeOf(project.path("/app/node_modules/loose.js"))).isEmpty();
  }

  @Test
  void variantsShareOneCacheUntilItIsPurged() {
    Resolver variant = resolver.toBuilder().nodeVersion(NodeVersion.V20).build();
    resolver.resolve("./new", main, Mode.REQUIRE);
    project.tree.file("/app/new.js", "");

    assertThat(variant.resolve("./new", main, Mode.REQUIRE).toPath()).isEmpty();
    resolver.purge();
    assertThat(variant.resolve("./new", main, Mode.REQUIRE).toPath()).isPresent();
  }

  @Test
  void aBuiltResolverIgnoresLaterOptions() {
    ResolverBuilder builder = project.builder();
    Resolver built = builder.build();
    builder.extensions(List.of());

    assertThat(built.resolve("./a", main, Mode.REQUIRE).toPath()).isPresent();
  }

  @Test
  void threadsGetTheSameAnswers() {
    List<Optional<Path>> answers =
        IntStream.range(0, 2_000)
            .parallel()
            .mapToObj(
                i -> {
                  if (i % 50 == 0) {
                    resolver.purge();
                  }
                  return resolver
                      .resolve("#p", main, i % 2 == 0 ? Mode.REQUIRE : Mode.IMPORT)
                      .toPath();
                })
            .toList();

    assertThat(answers).containsOnly(Optional.of(project.path("/store/p/a.js")));
  }
}
