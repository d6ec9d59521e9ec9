package dev.nodetrace.graaljs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.resolver.Mode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.HostAccess;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import org.graalvm.polyglot.io.IOAccess;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Published packages, each in a context of its own with nothing supplied, against real Node. */
@Tag("packages")
class PackagesTest {
  private static final Path FOLDER = Path.of("src/test/packages").toAbsolutePath();
  private static final List<NodeAnswer> answers = new ArrayList<>();
  private static Engine engine;

  record NodeAnswer(Mode mode, String name, String json) {
    @Override
    public String toString() {
      return mode + " " + name;
    }
  }

  @BeforeAll
  static void askNode() throws Exception {
    engine = Engine.create("js");
    for (String line : RealNode.run(FOLDER.resolve("ask-node.mjs")).lines().toList()) {
      String[] words = line.split(" ", 3);
      answers.add(new NodeAnswer(Mode.valueOf(words[0]), words[1], words[2]));
    }
    assertThat(answers).hasSize(30 * Mode.values().length);
  }

  @AfterAll
  static void closeEngine() {
    engine.close();
  }

  @ParameterizedTest(name = "{0}")
  @FieldSource("answers")
  void answersAsInNode(NodeAnswer node) {
    try (var modules = GraalModules.builder(FOLDER).context(c -> c.engine(engine)).build()) {
      Value module =
          node.mode() == Mode.IMPORT
              ? modules.importModule(node.name())
              : modules.require(node.name());
      Value answer =
          modules.importModule("./questions.mjs").invokeMember("answer", node.name(), module);

      assertThat(modules.await(answer).asString()).as("%s", node).isEqualTo(node.json());
    }
  }

  /** A measurement for the manual: what GraalJS does with its own loader and the whole disk. */
  @Test
  @EnabledIfSystemProperty(named = "graaljs.alone", matches = "true")
  void countsWhatGraalJsLoadsAlone() {
    List<NodeAnswer> agreed = new ArrayList<>();
    for (NodeAnswer node : answers) {
      String answer = answerOfGraalJsAlone(node);
      if (answer.equals(node.json())) {
        agreed.add(node);
      } else {
        System.out.println(node + ": " + answer.lines().findFirst().orElse(""));
      }
    }
    for (Mode mode : Mode.values()) {
      System.out.println(mode + ": " + agreed.stream().filter(a -> a.mode() == mode).count());
    }
    System.out.println("Either: " + agreed.stream().map(NodeAnswer::name).distinct().count());
    assertThat(agreed).as("none at all would mean wrong options").isNotEmpty();
  }

  private static String answerOfGraalJsAlone(NodeAnswer node) {
    String source =
        """
        import {answer} from './questions.mjs';
        globalThis.global = globalThis;
        export const ask = async name => answer(name, %s(name));
        """
            .formatted(node.mode() == Mode.IMPORT ? "await import" : "require");
    try (Context context =
        Context.newBuilder("js")
            .allowExperimentalOptions(true)
            .allowIO(IOAccess.ALL)
            .allowHostAccess(HostAccess.ALL)
            .option("js.commonjs-require", "true")
            .option("js.commonjs-require-cwd", FOLDER.toString())
            .option("js.esm-eval-returns-exports", "true")
            .option("js.text-encoding", "true")
            .build()) {
      Value main =
          context.eval(
              Source.newBuilder("js", FOLDER.resolve("main.mjs").toFile())
                  .content(source)
                  .buildLiteral());
      AtomicReference<String> outcome = new AtomicReference<>("pending");
      Consumer<Object> note = value -> outcome.set(String.valueOf(value));
      main.invokeMember("ask", node.name()).invokeMember("then", note, note);
      return outcome.get();
    } catch (PolyglotException failure) {
      return failure.toString();
    }
  }
}
