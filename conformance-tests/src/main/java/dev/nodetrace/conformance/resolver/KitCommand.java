package dev.nodetrace.conformance.resolver;

import dev.nodetrace.resolver.NodeVersion;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The kit as a command, for a resolver in another language. */
final class KitCommand {
  private static final List<String> FLAGS =
      List.of("--node-version", "--node", "--seed", "--requests", "--in");
  private static final String USAGE =
      """
      usage: java -jar conformance-kit.jar [FLAG VALUE]... -- COMMAND...
        --node-version N  Expect the answers recorded from Node 20, 22, 24 (default) or 26
        --node PATH       Expect the answers of this Node
        --seed N          The seed of the generated cases (default: 1)
        --requests N      How many requests to generate (default: 4000)
        --in DIR          Where to lay out the trees (default: the temporary folder)""";

  private KitCommand() {}

  public static void main(String[] arguments) {
    System.exit(run(List.of(arguments), System.out, System.err));
  }

  /** Gives 0 if all answers agree, 1 if some do not, and 2 if the run could not be made. */
  static int run(List<String> words, PrintStream out, PrintStream err) {
    int end = words.indexOf("--");
    if (end < 0) {
      err.println(USAGE);
      return 2;
    }
    try {
      Map<String, String> flags = flagsIn(words.subList(0, end));
      ResolverSuite generated =
          ResolverSuite.generated(
              number(flags, "--seed", 1),
              number(flags, "--requests", GeneratedCases.RECORDED.requests()));
      List<String> command = words.subList(end + 1, words.size());
      ConformanceReport ofWritten = with(flags, ResolverSuite.written()).checkCommand(command);
      out.println("Written cases: " + ofWritten + "\n");
      ConformanceReport ofGenerated = with(flags, generated).checkCommand(command);
      out.println("Generated cases: " + ofGenerated);
      return ofWritten.disagreements().isEmpty() && ofGenerated.disagreements().isEmpty() ? 0 : 1;
    } catch (NoSuchFileException missing) {
      err.println("error: " + missing.getFile() + " does not exist");
      return 2;
    } catch (IOException | IllegalArgumentException problem) {
      err.println("error: " + problem.getMessage());
      return 2;
    }
  }

  private static Map<String, String> flagsIn(List<String> words) {
    Map<String, String> flags = new HashMap<>();
    for (int i = 0; i < words.size(); i += 2) {
      if (!FLAGS.contains(words.get(i)) || i + 1 == words.size()) {
        throw new IllegalArgumentException(words.get(i) + " is no flag with a value\n" + USAGE);
      }
      flags.put(words.get(i), words.get(i + 1));
    }
    if (flags.containsKey("--node") && flags.containsKey("--node-version")) {
      throw new IllegalArgumentException("--node and --node-version exclude each other");
    }
    return flags;
  }

  private static int number(Map<String, String> flags, String flag, int byDefault) {
    String value = flags.get(flag);
    try {
      return value == null ? byDefault : Integer.parseInt(value);
    } catch (NumberFormatException malformed) {
      throw new IllegalArgumentException(flag + " needs a whole number, not " + value, malformed);
    }
  }

  private static ResolverSuite with(Map<String, String> flags, ResolverSuite suite) {
    String folder = flags.get("--in");
    String node = flags.get("--node");
    ResolverSuite placed = folder == null ? suite : suite.in(Path.of(folder));
    return node == null
        ? placed.recorded(NodeVersion.of(number(flags, "--node-version", 24)))
        : placed.live(Path.of(node));
  }
}
