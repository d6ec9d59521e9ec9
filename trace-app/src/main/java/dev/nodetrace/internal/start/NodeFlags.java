package dev.nodetrace.internal.start;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import dev.nodetrace.internal.start.shell.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Tells Node's own flags from the script and its arguments, by {@link NodeFlagTable}. */
public final class NodeFlags {
  private static final Map<String, String> LONG_NAMES =
      Map.of(
          "-r", "--require",
          "-C", "--conditions",
          "-e", "--eval",
          "-pe", "--eval",
          "-c", "--check",
          "-v", "--version",
          "-h", "--help",
          "--experimental-config-file", "--config-file",
          "--experimental-default-config-file", "--config-file");

  /** Each flag as one word, such as {@code --require=./setup.js}. */
  final List<String> flags = new ArrayList<>();

  /** The script and its arguments. */
  final List<String> rest = new ArrayList<>();

  /**
   * A variable of the machine among the flags, such as {@code $NODE_DEBUG_OPTION}, is taken to be
   * empty if other words follow.
   */
  NodeFlags(List<String> words, Call call) {
    int i = 0;
    while (i < words.size() && (words.get(i).startsWith("-") || isPassedOver(words, i))) {
      String word = words.get(i++);
      if (word.equals("--")) {
        break;
      }
      if (word.startsWith("-")) {
        i += read(word, i < words.size() ? words.get(i) : "", call);
      }
    }
    rest.addAll(words.subList(Math.min(i, words.size()), words.size()));
  }

  private static boolean isPassedOver(List<String> words, int position) {
    return position + 1 < words.size() && words.get(position).replace(Scope.OUTSIDE, "").isEmpty();
  }

  /** Gives 1 if the next word is the flag's value, and else 0. */
  private int read(String word, String next, Call call) {
    String[] nameAndValue = word.split("=", 2);
    String given = nameAndValue[0].replace('_', '-');
    boolean isAlone = nameAndValue.length == 1;
    if (!isKnown(given)) {
      throw new NotUnderstood(call.show(word) + " is no flag of a Node that nodetrace knows");
    }
    String name = LONG_NAMES.getOrDefault(given, given);
    if (name.equals("--config-file") && isAlone) {
      // Node 22 takes the next word for this file, and later ones take it for the script.
      boolean isNext = !given.contains("default") && next.endsWith(".json");
      flags.add(name + "=" + (isNext ? next : "node.config.json"));
      return isNext ? 1 : 0;
    }
    if ((name.equals("-p") || name.equals("--print")) && isAlone && !next.startsWith("-")) {
      flags.add("--eval=" + next);
      return 1;
    }
    boolean takesNext = isAlone && has(NodeFlagTable.WITH_VALUE, given);
    flags.add(takesNext ? name + "=" + next : isAlone ? name : name + "=" + nameAndValue[1]);
    return takesNext ? 1 : 0;
  }

  private static boolean isKnown(String name) {
    String plain = name.replaceFirst("^--no-?", "--");
    return !Holes.in(name)
        && (has(NodeFlagTable.WITH_VALUE, name)
            || has(NodeFlagTable.WITHOUT_VALUE, name)
            || has(NodeFlagTable.WITHOUT_VALUE, plain)
            // V8 also takes its flags with one dash.
            || has(NodeFlagTable.OF_V8, name.replaceFirst("^--?", ""))
            || has(NodeFlagTable.OF_V8, plain.replaceFirst("^--?", "")));
  }

  private static boolean has(String table, String name) {
    return !name.isBlank() && !name.contains(" ") && table.contains(" " + name + " ");
  }

  /** Splits the value of {@code NODE_OPTIONS} as Node does, which knows only double quotes. */
  public static List<String> split(String options) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean isQuoted = false;
    for (int i = 0; i <= options.length(); i++) {
      if (i == options.length() || (options.charAt(i) == ' ' && !isQuoted)) {
        words.add(word.toString());
        word.setLength(0);
      } else if (options.charAt(i) == '"') {
        isQuoted = !isQuoted;
      } else {
        boolean isEscape = isQuoted && options.charAt(i) == '\\' && i + 1 < options.length();
        word.append(options.charAt(isEscape ? ++i : i));
      }
    }
    words.removeIf(String::isEmpty);
    return words;
  }

  /** The values of one flag among some that are single words. */
  public static List<String> valuesOf(String name, List<String> flags) {
    return flags.stream()
        .filter(flag -> flag.startsWith(name + "="))
        .map(flag -> flag.substring(name.length() + 1))
        .toList();
  }
}
