package dev.nodetrace.conformance.resolver;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.NodeVersion;
import dev.nodetrace.resolver.Request;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Answers as one line of text each, from our resolver and from real Node. */
final class Answers {
  private static final int SHOWN_DIFFERENCES = 20;

  private Answers() {}

  static String ours(Resolver resolver, Request request) {
    Resolution answer = resolver.resolve(request.specifier(), request.importer(), request.mode());
    if (answer instanceof Resolution.Found found) {
      String format = request.mode() == Mode.IMPORT ? " as " + found.format().nodeName() : "";
      return found.file() + found.suffix() + format;
    }
    if (answer instanceof Resolution.Failed failed) {
      return failed.code().name();
    }
    return (answer instanceof Resolution.Url ? "url " : "") + answer.toUrl().orElseThrow();
  }

  static List<String> ofNode(Path node, List<Request> requests) throws IOException {
    return run(
        node,
        List.of("--expose-internals", script("ask-node.cjs")),
        requests.stream().map(Answers::toJson).toList());
  }

  /** Asks both, prints the score, and gives how often each kind of answer came up. */
  static Map<String, Integer> assertAgreement(NodeVersion version, List<Request> requests)
      throws IOException {
    List<String> expected = ofNode(NodeBinary.version(version.major()), requests);
    Resolver resolver = Resolver.builder(new DiskFileTree()).nodeVersion(version).build();

    List<String> differences = new ArrayList<>();
    Map<String, Integer> outcomes = new TreeMap<>();
    for (int i = 0; i < requests.size(); i++) {
      String node = expected.get(i);
      String ours = ours(resolver, requests.get(i));
      if (!ours.equals(node) && differences.size() < SHOWN_DIFFERENCES) {
        // Node's cache of links can hold half an answer from an earlier request.
        node = ofNode(NodeBinary.version(version.major()), List.of(requests.get(i))).get(0);
      }
      outcomes.merge(node.startsWith("/") ? "file" : node.split("[: ]", -1)[0], 1, Integer::sum);
      if (!ours.equals(node)) {
        differences.add(toJson(requests.get(i)) + "\n  Node: " + node + "\n  ours: " + ours);
      }
    }
    System.out.printf(
        "Node %d: %d of %d agree; %s%n",
        version.major(), requests.size() - differences.size(), requests.size(), outcomes);

    assertThat(
            String.join(
                "\n", differences.subList(0, Math.min(SHOWN_DIFFERENCES, differences.size()))))
        .isEmpty();
    return outcomes;
  }

  static String toJson(Request request) {
    return Stream.of(
            request.specifier(),
            request.importer().toString(),
            request.mode().name().toLowerCase(Locale.ROOT))
        .map(Answers::quote)
        .collect(Collectors.joining(",", "[", "]"));
  }

  static String quote(String text) {
    return "\"" + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + "\"";
  }

  /** The path of a script among the test resources. */
  static String script(String name) {
    try {
      return Path.of(Answers.class.getResource("/resolver/" + name).toURI()).toString();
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
