package dev.nodetrace.internal.start.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.shell.ShellParser;
import dev.nodetrace.analyzer.internal.shell.ShellSyntaxException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Holds the parser and the expansion of words to this machine's sh, on generated scripts. */
@EnabledOnOs(OS.LINUX)
class RealShellTest {
  private static final int SCRIPTS = Integer.getInteger("shell.scripts", 150);

  /** Logs its folder, the variable A and its arguments. It fails if it has none. */
  private static final String PROBE =
      """
      #!/bin/sh
      line="$PWD|${A-unset}|"
      for word; do line="$line<$word>"; done
      printf '%s\\n' "$line" >> "$TOP/log"
      [ $# -gt 0 ]
      """;

  private Path top;

  @BeforeEach
  void writeTheProbe(@TempDir Path folder) throws IOException {
    top = folder.toRealPath();
    Files.createDirectory(top.resolve("d"));
    assertThat(Files.writeString(top.resolve("probe"), PROBE).toFile().setExecutable(true))
        .isTrue();
  }

  @Test
  void whereAllIsKnownTheSameProgramsRunWithTheSameWords() throws Exception {
    for (int seed = 0; seed < SCRIPTS; seed++) {
      String script = new ScriptGenerator(seed, false).script();

      Recorder ours = read(script);

      assertThat(ours.refusals).as(script).isEmpty();
      assertThat(ours.calls).as("seed %d:%n%s", seed, script).isEqualTo(run(script, ""));
    }
  }

  @Test
  void whereTheRunDecidesEachProgramThatRunsIsForeseen() throws Exception {
    int compared = 0;
    for (int seed = 0; seed < SCRIPTS; seed++) {
      String script = new ScriptGenerator(seed, true).script();
      Recorder ours = read(script);
      if (ours.refusals.isEmpty()) {
        compared++;
        for (String call : run(script, seed % 2 == 0 ? "a" : "b")) {
          assertThat(ours.calls)
              .as("%s in seed %d:%n%s", call, seed, script)
              .anyMatch(
                  foreseen ->
                      Holes.matches(
                          foreseen.replace("<" + Scope.COMPUTED + ">", Scope.COMPUTED), call));
        }
      }
    }
    assertThat(compared).isGreaterThan(SCRIPTS * 3 / 4);
  }

  @Test
  void aDamagedScriptThatBothShAndBashTakeIsParsed() throws Exception {
    for (int seed = 0; seed < SCRIPTS; seed++) {
      Random random = new Random(seed);
      StringBuilder script = new StringBuilder(new ScriptGenerator(seed, true).script());
      int at = random.nextInt(script.length());
      script.replace(
          at, at + random.nextInt(2), String.valueOf(" \n;&|()'\"#\\".charAt(random.nextInt(11))));
      try {
        ShellParser.parse(script.toString());
      } catch (ShellSyntaxException refused) {
        // Each shell lets a few faults pass.
        assertThat(
                run("sh", "-n", script.toString(), "") + run("bash", "-n", script.toString(), ""))
            .as("%s in seed %d:%n%s", refused.getMessage(), seed, script)
            .isNotZero();
      }
    }
  }

  private List<String> run(String script, String outside) throws Exception {
    Files.writeString(top.resolve("log"), "");
    run("sh", "+n", script, outside);
    return Files.readAllLines(top.resolve("log"), UTF_8);
  }

  private int run(String shell, String flag, String script, String outside) throws Exception {
    Files.writeString(top.resolve("script"), script);
    ProcessBuilder builder =
        new ProcessBuilder(shell, flag, "script", "a", "b c")
            .directory(top.toFile())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().clear();
    builder
        .environment()
        .putAll(Map.of("PATH", top + ":/usr/bin:/bin", "TOP", top.toString(), "OUT", outside));
    return builder.start().waitFor();
  }

  private Recorder read(String script) {
    Recorder recorder = new Recorder();
    Map<String, Set<String>> env = Map.of("TOP", Set.of(top.toString()));
    try {
      Shell.read(
          script,
          new Call(List.of("script", "a", "b c"), top.toString(), env, Map.of()),
          recorder,
          new Effort());
    } catch (Effort.Exhausted tooMuch) {
      recorder.refusals.add(tooMuch);
    }
    return recorder;
  }

  /** Writes each call as the probe would. */
  private static final class Recorder implements Host {
    final List<String> calls = new ArrayList<>();
    final List<Exception> refusals = new ArrayList<>();

    @Override
    public void run(Call call) {
      StringBuilder words = new StringBuilder();
      call.arguments().forEach(word -> words.append('<').append(word).append('>'));
      for (String value : call.env().getOrDefault("A", Set.of(Scope.UNSET))) {
        calls.add(call.folder() + "|" + value.replace(Scope.UNSET, "unset") + "|" + words);
      }
    }

    @Override
    public void refuse(NotUnderstood refusal) {
      refusals.add(refusal);
    }

    @Override
    public String outside(String name) {
      return Scope.OUTSIDE;
    }

    @Override
    public String resolve(String folder, String word) {
      return word;
    }

    @Override
    public void reads(String folder, String word) {}

    @Override
    public void visits(String folder, String word) {}

    @Override
    public boolean probes(String folder, String word) {
      return false;
    }

    @Override
    public List<String> matches(String folder, String word) {
      return List.of(word);
    }

    @Override
    public void source(String folder, String word, Consumer<String> reader) {}

    @Override
    public List<String> assignmentsReadLast() {
      return List.of();
    }
  }
}
