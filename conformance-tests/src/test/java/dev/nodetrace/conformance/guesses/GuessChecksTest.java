package dev.nodetrace.conformance.guesses;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.conformance.corpus.Workload;
import dev.nodetrace.conformance.corpus.Workload.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuessChecksTest {
  private static final String NEEDED = "CallGuesses.iterates";
  private static final String SILENT = "BundleGuesses.isWebpackTable";

  @TempDir private Path project;
  private final StringBuilder out = new StringBuilder();

  @BeforeEach
  void writeProgram() throws IOException {
    Path programs = Files.createDirectory(project.resolve("programs"));
    Files.writeString(
        programs.resolve("main.js"), "['../plug' + 'in.js'].forEach((name) => require(name));");
    Files.writeString(project.resolve("plugin.js"), "");
  }

  private boolean passes(String guesses, String kept) throws Exception {
    Path file = Files.writeString(project.resolve("kept.txt"), kept);
    return GuessChecks.run(
        List.of("--no-corpus", "--kept", file.toString(), "--off", guesses, project.toString()),
        out);
  }

  @Test
  void aGuessThatChangesNothingFailsTheCheck() throws Exception {
    assertThat(passes(NEEDED + "," + SILENT + "," + NEEDED + "+" + SILENT, "")).isFalse();

    assertThat(out.toString().lines())
        .anyMatch(line -> line.startsWith("needed-outside\t" + NEEDED + "\t"))
        .anyMatch(line -> line.startsWith("needed-outside\t" + SILENT + "+" + NEEDED + "\t"))
        .filteredOn(line -> line.startsWith("Nothing needs"))
        .containsExactly("Nothing needs " + SILENT + ". Delete it, or say why in kept.txt.");
  }

  @Test
  void aReasonKeepsAGuess() throws Exception {
    assertThat(passes(SILENT, SILENT + ": bundles have it")).as("%s", out).isTrue();
  }

  @Test
  void aLineForAGuessThatIsGoneFailsTheCheck() throws Exception {
    assertThat(passes(NEEDED, "OldGuesses.gone: it was needed once")).isFalse();

    assertThat(out).contains("OldGuesses.gone is no guess");
  }

  @Test
  void aLineIsStaleOnlyIfTheCorpusNeedsItsGuess() {
    assertThat(faultsOfKeptGuessThatChanges(Origin.CORPUS))
        .singleElement()
        .asString()
        .contains("Take it out");
    assertThat(faultsOfKeptGuessThatChanges(Origin.OUTSIDE)).isEmpty();
    assertThat(faultsOfKeptGuessThatChanges(Origin.CASE)).isEmpty();
  }

  private static List<String> faultsOfKeptGuessThatChanges(Origin origin) {
    Trial trial = new Trial(Set.of(NEEDED));
    trial.tried(new Workload("main.js", origin, NodeTrace::builder, List.of()), "-1 files");
    return new Report(List.of(trial), Map.of(NEEDED, "a reason")).faults();
  }
}
