package dev.nodetrace.conformance.resolver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.conformance.resolver.ConformanceReport.Disagreement;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.fs.adapters.InMemoryFileTree;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.NodeVersion;
import dev.nodetrace.resolver.Request;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the kit makes of resolvers that are wrong. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "the trees need Linux's file names")
class ResolverSuiteTest {
  private static final Request REQUEST = new Request("a", Path.of("/main.js"), Mode.REQUIRE);

  private final InMemoryFileTree memory = InMemoryFileTree.unix();
  private final Resolver right = Resolver.builder(new DiskFileTree()).build();
  private final ResolverSuite written = ResolverSuite.written().in(memory.path("/"));

  private Resolution rightAnswer(Request request) {
    return right.resolve(request.specifier(), request.importer(), request.mode());
  }

  private static List<String> shell(String script) {
    return List.of("sh", "-c", script);
  }

  @Test
  void disagreementsAreCountedByKindAndEachKindIsShrunk() throws IOException {
    ConformanceReport report =
        ResolverSuite.generated(1, 600)
            .in(memory.path("/"))
            .check(right.toBuilder().mainFields(List.of()).build());

    assertThat(report.requests()).isEqualTo(600);
    assertThat(report.agreed()).isLessThan(600);
    assertThat(report.disagreements()).extracting(Disagreement::kind).doesNotHaveDuplicates();
    assertThat(report.disagreements())
        .isNotEmpty()
        .allSatisfy(
            each ->
                assertThat(each.tree())
                    .hasSizeLessThan(6)
                    .anyMatch(line -> line.matches(".*package\\.json = \\{\"main\":\"[^\"]*\"}")));
    assertThatThrownBy(report::assertAgreement).hasMessage(report.toString());
    assertThat(memory.readDir(memory.path("/"))).isEmpty();
  }

  @Test
  void theExampleOfALiveNodeShowsTheDisagreementWhenItIsLaidOutAgain() throws IOException {
    Resolver wrong = right.toBuilder().symlinks(false).build();

    Disagreement example =
        ResolverSuite.written().live(NodeBinary.version(24)).check(wrong).disagreements().stream()
            .filter(each -> each.source().endsWith("the answer is the real path"))
            .findFirst()
            .orElseThrow();

    CaseTree tree = new CaseTree();
    example.tree().forEach(tree::addLine);
    tree.writeTo(memory.path("/again"));
    Path importer = memory.path("/again/app/main.js");
    assertThat(example.tree()).hasSize(3);
    assertThat(example.request()).isEqualTo("require \"p\" from app/main.js");
    assertThat(right.resolve("p", importer, Mode.REQUIRE).toPath())
        .contains(memory.path("/again/" + example.node()));
    assertThat(example.actual().withoutFormat()).hasToString("app/node_modules/p/a.js");
  }

  @Test
  void eachRecordedNodeHasItsOwnAnswers() throws IOException {
    assertThat(written.recorded(NodeVersion.V20).check(right).disagreements()).isNotEmpty();
  }

  @Test
  void aCodeOrAFormatIsComparedOnlyIfItIsGiven() throws IOException {
    assertThat(written.check(withDetails("", "")).disagreements()).isEmpty();
    assertThat(written.check(withDetails("", "wasm")).disagreements())
        .extracting(Disagreement::kind)
        .containsExactly("import: Node gives a file, the resolver another format");
    assertThat(written.check(withDetails("NO", "")).disagreements())
        .extracting(Disagreement::kind)
        .contains("require: Node gives MODULE_NOT_FOUND, the resolver NO");
  }

  private ResolverUnderTest withDetails(String code, String format) {
    return request -> {
      Resolution answer = rightAnswer(request);
      if (answer instanceof Resolution.Found found) {
        return Answer.file(found.file(), found.suffix(), format);
      }
      return answer instanceof Resolution.Failed ? Answer.failure(code) : Answer.of(answer);
    };
  }

  @Test
  void anExceptionIsADisagreementAndTheRunGoesOn() throws IOException {
    ConformanceReport report =
        written.check(
            request -> {
              if (request.specifier().startsWith("#")) {
                throw new UnsupportedOperationException("no imports yet");
              }
              return Answer.of(rightAnswer(request));
            });

    assertThat(report.agreed()).isPositive();
    assertThat(report.disagreements()).allMatch(each -> each.kind().endsWith("a crash"));
    assertThat(report.toString()).contains("no imports yet");
  }

  @Test
  void aProgramThatEndsIsStartedAgain() throws IOException {
    List<String> answersOnce = shell("read line; echo '{\"builtin\": \"fs\"}'");
    try (BatchProcess process = new BatchProcess(answersOnce, BatchProcess.PATIENCE)) {
      assertThat(process.resolve(REQUEST)).hasToString("node:fs");
      assertThat(process.resolve(REQUEST)).hasToString("a crash: the process ended");
      assertThat(process.resolve(REQUEST)).hasToString("node:fs");
    }
  }

  @Test
  void aProgramThatBreaksTheProtocolEndsTheRun() {
    assertThatIOException()
        .isThrownBy(() -> written.checkCommand(shell("exit 1")))
        .withMessage("sh ended before its first answer");
    assertThatIOException()
        .isThrownBy(() -> written.checkCommand(shell("read line; echo hello")))
        .withMessageStartingWith("sh printed hello, which has no path, builtin, url or error");
    try (BatchProcess silent = new BatchProcess(shell("sleep 600"), Duration.ofMillis(1))) {
      assertThatIOException()
          .isThrownBy(() -> silent.resolve(REQUEST))
          .withMessageContaining("gave no answer");
    }
  }

  @Test
  void aFolderThatWouldChangeTheAnswersIsRefused() {
    memory.file("/project/package.json", "{}").folder("/project/tmp").folder("/a b");

    assertThatIOException()
        .isThrownBy(() -> written.in(memory.path("/project/tmp")).check(right))
        .withMessageContaining("/project/package.json would change the answers");
    assertThatIOException()
        .isThrownBy(() -> written.in(memory.path("/a b")).check(right))
        .withMessageContaining("its path may have only");
  }

  @Test
  void casesThatAreNotRecordedNeedALiveNode() {
    for (ResolverSuite suite :
        List.of(ResolverSuite.generated(2, 10), ResolverSuite.generated(1, 4_001))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> suite.check(right))
          .withMessageContaining("need a live Node");
    }
  }

  @Test
  void theGeneratorReachesManyOutcomes() {
    assertThat(KitResources.text(GeneratedCases.RECORDING).lines().distinct())
        .filteredOn(answer -> answer.matches("[A-Z_]+"))
        .hasSizeGreaterThan(9);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --requests 5 -- sed -u s/.*/{"error":""}/ | 1 | Node gives a file, the resolver a failure
      --help                                    | 2 | usage:
      --seed x -- cat                           | 2 | --seed needs a whole number, not x
      --sed 1 -- cat                            | 2 | --sed is no flag with a value
      --in /no/such/folder -- cat               | 2 | /no/such/folder does not exist
      --                                        | 2 | the command is empty
      """)
  void theCommandTellsADisagreementFromAMistake(String words, int status, String text) {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(printed, true, UTF_8);

    assertThat(KitCommand.run(List.of(words.split(" ", -1)), out, out)).isEqualTo(status);
    assertThat(printed.toString(UTF_8)).contains(text);
  }
}
