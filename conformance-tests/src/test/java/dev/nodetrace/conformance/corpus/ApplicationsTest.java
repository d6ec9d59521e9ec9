package dev.nodetrace.conformance.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.conformance.NodeBinary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each whole application answers from its traced files alone as it does at home. */
@Tag("applications")
class ApplicationsTest {
  /** These run, but load modules in a way of their own that gets a warning. */
  private static final Set<String> WARNED = Set.of("jsdoc");

  @TempDir private Path scratch;

  static List<Path> onFrameworks() throws IOException {
    return Application.allIn("applications");
  }

  static List<Path> published() throws IOException {
    return Application.allIn("published");
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("onFrameworks")
  void anApplicationOnAFrameworkRunsWithLinksWithoutLinksAndBundled(Path sources) throws Exception {
    Application application = Application.in(sources);

    traceAndRun(application, application.prepare(scratch.resolve("log")), true);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("published")
  void aPublishedApplicationRunsAsADependencyAndAsTheProject(Path sources) throws Exception {
    Application application = Application.in(sources);
    Path home = application.prepare(scratch.resolve("log"));

    List<Warning> warnings = new ArrayList<>(traceAndRun(application, home, false).warnings());
    if (application.canBeProject()) {
      Path copy = application.copyAsProject(home, scratch.resolve("log"));
      warnings.addAll(traceAndRun(application.asProject(), copy, false).warnings());
    }

    assertThat(warnings.isEmpty())
        .as("%s", warnings)
        .isEqualTo(!WARNED.contains(sources.getFileName().toString()));
  }

  @ParameterizedTest(name = "nodejs{0}.x")
  @ValueSource(ints = {22, 24})
  void reactRouterAnswersUnderTheFlagsOfLambda(int major) throws Exception {
    Path log = scratch.resolve("log");
    Application application = Application.in(Path.of("applications/react-router"));
    Path home = application.prepare(log);
    Application onLambda =
        application.startedBy(
            NodeBinary.version(major)
                + " --no-experimental-require-module --no-experimental-detect-module server.js");

    TraceResult result =
        NodeTrace.builder()
            .base(home)
            .nodeVersion(major)
            .lambda(true)
            .build()
            .trace(List.of(home.resolve("server.js")));

    assertThat(result.warnings()).isEmpty();
    Deployment.packWithoutLinks(result, scratch.resolve("task"));
    assertThat(Visit.answers(onLambda, scratch.resolve("task"), log))
        .isNotEmpty()
        .isEqualTo(Visit.answers(onLambda, home, log));
  }

  private TraceResult traceAndRun(Application application, Path home, boolean inEachForm)
      throws Exception {
    Path log = scratch.resolve("log");
    List<String> expected = Visit.answers(application, home, log);

    TraceResult result =
        NodeTrace.builder()
            .base(home)
            .build()
            .trace(application.entries().stream().map(home::resolve).toList());

    assertThat(result.fileList()).noneMatch(application.absent()::contains);
    List<Path> outputs = new ArrayList<>(List.of(Files.createTempDirectory(scratch, "packed")));
    Deployment.pack(result, outputs.get(0));
    if (inEachForm) {
      outputs.add(scratch.resolve("unzipped"));
      Deployment.packWithoutLinks(result, outputs.get(1));
    }
    Path bundle = scratch.resolve("bundled");
    String start = application.start();
    if (inEachForm && !result.fileList().contains(".pnp.cjs")) {
      outputs.add(bundle);
      String entry = result.entries().get(0);
      start = start.replace(entry, Deployment.bundle(result, bundle).placeOf(entry));
    }
    // A build may hold absolute paths, which must not lead back to the original.
    Path aside = Files.move(home, Path.of(home + ".aside"));
    try {
      for (Path output : outputs) {
        assertThat(
                Visit.answers(
                    output.equals(bundle) ? application.startedBy(start) : application,
                    output,
                    log))
            .as("%s", output)
            .isNotEmpty()
            .isEqualTo(expected);
      }
    } finally {
      Files.move(aside, home);
    }
    return result;
  }
}
