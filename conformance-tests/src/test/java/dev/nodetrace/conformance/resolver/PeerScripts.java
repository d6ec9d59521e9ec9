package dev.nodetrace.conformance.resolver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.resolver.Request;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the scripts that put requests to other tools. */
final class PeerScripts {
  private PeerScripts() {}

  static String toJson(Request request) {
    return Stream.of(
            request.specifier(),
            request.importer().toString(),
            request.mode().name().toLowerCase(Locale.ROOT))
        .map(BatchProtocol::quote)
        .collect(Collectors.joining(",", "[", "]"));
  }

  /** The path of a script among the test resources. */
  static String script(String name) {
    try {
      return Path.of(PeerScripts.class.getResource("/resolver/" + name).toURI()).toString();
    } catch (URISyntaxException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** Runs a script that answers each line of its input with one JSON string. */
  static List<String> run(Path node, List<String> arguments, List<String> lines)
      throws IOException {
    Path input = Files.write(Files.createTempFile("requests", ".jsonl"), lines);
    Path output = Files.createTempFile("answers", ".jsonl");
    try {
      List<String> command =
          new ArrayList<>(List.of(node.toString(), "--no-warnings", "--no-global-search-paths"));
      command.addAll(arguments);
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectInput(input.toFile()).redirectOutput(output.toFile());
      builder.environment().keySet().removeAll(List.of("NODE_OPTIONS", "NODE_PATH"));
      Process process = builder.start();
      String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor()).as(errors).isZero();
      List<String> answers = new ArrayList<>();
      for (String line : Files.readAllLines(output)) {
        answers.add((String) Json.parse(line));
      }
      assertThat(answers).hasSameSizeAs(lines);
      return answers;
    } catch (InterruptedException | Json.MalformedException unexpected) {
      throw new AssertionError(unexpected);
    } finally {
      Files.delete(input);
      Files.delete(output);
    }
  }
}
