package dev.nodetrace.internal.start;

import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The flags and the other words of a call. A table such as {@code "-q|--quiet -f|--file= --env?"}
 * tells the flags: one with {@code =} takes a value, and one with {@code ?} may. Each goes by its
 * last name.
 */
final class Flags {
  private enum Mode {
    /** The first operand ends the flags, and a flag that is not in the table is refused. */
    LEADING,
    /** The same, but a flag may stand anywhere before {@code --}. */
    ANYWHERE,
    /** A flag may stand anywhere, and one that is not in the table is an operand. */
    AMONG_OTHERS
  }

  /** The words that are no flags, up to {@code --}. */
  final List<String> operands = new ArrayList<>();

  final List<String> afterDashes = new ArrayList<>();

  private final Map<String, List<String>> values = new HashMap<>();
  private final Call call;
  private final List<String> table;

  private Flags(Call call, String table, Mode mode) {
    this.call = call;
    this.table = List.of(table.strip().split("\\s+", -1));
    List<String> words = call.arguments();
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      if (word.equals("--")) {
        (mode == Mode.LEADING ? operands : afterDashes).addAll(words.subList(i + 1, words.size()));
        return;
      } else if (word.startsWith("-") && word.length() > 1) {
        i += read(word, i + 1 < words.size() ? words.get(i + 1) : null, mode);
      } else if (mode == Mode.LEADING) {
        operands.addAll(words.subList(i, words.size()));
        return;
      } else {
        operands.add(word);
      }
    }
  }

  static Flags leading(Call call, String table) {
    return new Flags(call, table, Mode.LEADING);
  }

  static Flags anywhere(Call call, String table) {
    return new Flags(call, table, Mode.ANYWHERE);
  }

  static Flags amongOthers(Call call, String table) {
    return new Flags(call, table, Mode.AMONG_OTHERS);
  }

  /** Gives 1 if the next word is the flag's value, and else 0. */
  private int read(String word, @Nullable String next, Mode mode) {
    String[] nameAndValue = word.split("=", 2);
    String row = rowOf(nameAndValue[0]);
    if (row != null) {
      return add(row, nameAndValue.length > 1 ? nameAndValue[1] : null, next);
    }
    if (mode == Mode.AMONG_OTHERS) {
      operands.add(word);
      return 0;
    }
    // Short flags may share one dash, as in -ec, and the last may hold its value, as in -n5.
    for (int i = 1; i < word.length(); i++) {
      row = rowOf("-" + word.charAt(i));
      if (row == null) {
        throw new NotUnderstood(
            call.show(word) + " is no flag of " + call.program() + " that nodetrace knows");
      }
      if (row.endsWith("=") || row.endsWith("?")) {
        return add(row, i + 1 < word.length() ? word.substring(i + 1) : null, next);
      }
      add(row, null, null);
    }
    return 0;
  }

  private @Nullable String rowOf(String name) {
    for (String row : table) {
      if (List.of(row.split("[|=?]", -1)).contains(name)) {
        return row;
      }
    }
    return null;
  }

  private int add(String row, @Nullable String attached, @Nullable String next) {
    boolean takesNext =
        attached == null
            && next != null
            && (row.endsWith("=") || (row.endsWith("?") && !next.startsWith("-")));
    String value = takesNext ? next : attached;
    String name = row.substring(row.lastIndexOf('|') + 1).replaceFirst("[=?]$", "");
    values.computeIfAbsent(name, unused -> new ArrayList<>()).add(value == null ? "" : value);
    return takesNext ? 1 : 0;
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  /** The last value, or the fallback if the flag is not given. */
  String last(String name, String fallback) {
    return has(name) ? all(name).get(all(name).size() - 1) : fallback;
  }

  /** The operands from this position on, and then the words after {@code --}. */
  List<String> from(int position) {
    List<String> words =
        new ArrayList<>(operands.subList(Math.min(position, operands.size()), operands.size()));
    words.addAll(afterDashes);
    return words;
  }

  /** The first operand, which must be there and be known. */
  String first() {
    if (from(0).isEmpty()) {
      throw new NotUnderstood(call.program() + " is not told what to run");
    }
    return call.known(from(0).get(0));
  }
}
