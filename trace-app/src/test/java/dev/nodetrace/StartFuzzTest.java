package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.resolver.internal.JsonText;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No start command makes a trace crash or go on without end. */
class StartFuzzTest {
  private static final int COMMANDS = Integer.getInteger("start.commands", 600);

  private static final List<String> PROGRAMS =
      List.of(
          """
          node npm npx pnpm yarn bun sh bash env timeout xargs cross-env cross-env-shell dotenv dotenvx env-cmd
          run-s concurrently nodemon forever pm2 pm2-runtime tsx ts-node tool ./run.sh ./main.js . eval exec cd
          pushd popd export local set unset shift read trap command [ [[ cat cp echo dirname realpath break return
          exit f A=1 NODE_OPTIONS=$A NODE_PATH=$A"""
              .split("\\s+", -1));

  private static final List<String> WORDS =
      List.of(
          """
          main.js run.sh a b start run exec x workspace workspaces foreach watch -- - -e -p -r -c -w -F -f -x -S
          -v -P --run --import --env-file --config-file --experimental-package-map --prefix --filter --cwd --only
          --exec --tsconfig --entry-url .env app.config.js app.yml api ./api /app / .. ~ * **/* a:* npm:* {1} {@}
          [ ] ]] { } ! = a=b =x '' "" $A "$A" ${A:-a} ${A%/*} ${ $0 $1 "$@" $# $(a) $(cat\t.env) `a` $((1)) $PWD
          $NODE_ENV \\ ' " ( ) < > << <<A 2>&1 # if then else fi for in do done while case esac ;; f() @a/b !a
          a... node_modules/.bin/tool \0 \1 \uFFFF é % %A% file:///%"""
              .split("[ \n]+", -1));

  private static final List<String> JOINTS = List.of(" && ", "; ", "\n", " | ", " || ", " & ", " ");

  @Test
  void anyWordsGiveAResultOrAClearError() {
    for (int seed = 0; seed < COMMANDS; seed++) {
      Random random = new Random(seed);
      Sample project = project(line(random), line(random), line(random));
      String command = line(random) + (seed % 2 == 0 ? "\nnode main.js" : "");
      try {
        assertThat(project.builder().start(command).build().trace(List.of()).warnings())
            .as(command)
            .noneMatch(warning -> warning.code().equals("INTERNAL_ERROR"));
      } catch (TraceException refused) {
        assertThat(refused).as(command).hasMessageMatching("(?s)(cannot |the entry |no file ).*");
      } catch (RuntimeException crash) {
        throw new AssertionError("seed " + seed + ": " + command, crash);
      }
    }
  }

  static Stream<String> commandsThatMultiply() {
    return Stream.of(
        "f() { f; f; }; f",
        "A='eval \"$A\"'; eval \"$A\"",
        "( ".repeat(5000) + "a" + " )".repeat(5000),
        "echo " + "$(echo ".repeat(5000) + ")".repeat(5000),
        "echo " + "${A:-".repeat(5000) + "}".repeat(5000),
        "if a; then b; " + "elif a; then b; ".repeat(5000) + "fi",
        "f() ".repeat(5000) + "a",
        "command ".repeat(5000) + "a",
        "for A in 1 2 3 4 5 6 7 8 9; do ".repeat(30) + "node main.js $A; " + "done; ".repeat(30),
        "while a; do set -- \"$@\" \"$@\" x; A=$A$A.; ".repeat(20) + "done; ".repeat(20),
        "node " + "${A:+a}${B:+b}".repeat(500),
        "npm run a",
        "./run.sh");
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("commandsThatMultiply")
  void aCommandThatMultipliesIsRefused(String command) {
    Sample project = project("npm run a -- 1; npm run a -- 2", "", "./run.sh $@ 1; ./run.sh $@ 2");

    assertThatThrownBy(
            () -> {
              TraceResult result = project.builder().start(command).build().trace(List.of());
              throw new TraceException("cannot go on: " + result.warnings());
            })
        .isInstanceOf(TraceException.class)
        .hasMessageMatching("(?s).*(deep|too many|neither a command).*");
  }

  private static String line(Random random) {
    StringBuilder line = new StringBuilder();
    for (int commands = 1 + random.nextInt(3); commands > 0; commands--) {
      line.append(PROGRAMS.get(random.nextInt(PROGRAMS.size())));
      // Most lines have only words that keep them within the shell's grammar.
      int choices = random.nextInt(4) == 0 ? WORDS.size() : WORDS.indexOf("$NODE_ENV");
      for (int words = random.nextInt(5); words > 0; words--) {
        line.append(' ').append(WORDS.get(random.nextInt(choices)));
      }
      line.append(commands > 1 ? JOINTS.get(random.nextInt(JOINTS.size())) : "");
    }
    return line.toString();
  }

  private static Sample project(String first, String second, String script) {
    return Sample.of("")
        .with(
            "package.json",
            """
            {"workspaces": ["api"], "dependencies": {"tool": "1"}, "scripts": {"a": %s, "start": %s}}
            """
                .formatted(JsonText.quote(first), JsonText.quote(second)))
        .with(
            "api/package.json",
            "{\"name\": \"@a/b\", \"scripts\": {\"b\": " + JsonText.quote(first) + "}}")
        .with("run.sh", script)
        .with(".env", "NODE_OPTIONS=" + second)
        .with("app.config.js", "module.exports = {apps: [{script: " + JsonText.quote(first) + "}]}")
        .with("app.yml", "script: main.js\nargs: " + JsonText.quote(second))
        .with("node_modules/tool/package.json", "{\"name\": \"tool\", \"bin\": \"cli.js\"}")
        .with("node_modules/tool/cli.js", "");
  }
}
