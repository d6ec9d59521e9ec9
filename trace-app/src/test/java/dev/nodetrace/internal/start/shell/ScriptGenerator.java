package dev.nodetrace.internal.start.shell;

import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.Supplier;

/** Writes random shell scripts, in which the only program is {@code probe}. */
final class ScriptGenerator {
  private static final List<String> VARIABLES = List.of("A", "B", "C");
  private static final List<String> TEXTS =
      List.of("a", "b", "x.js", "d/e.js", "--f=1", "a#b", "{", "if", "done", "é", "1");

  private final Random random;
  private final boolean usesUnknowns;
  private int functions;

  /**
   * @param usesUnknowns whether the scripts test the variable OUT, and depend on pipes and on the
   *     status of a program
   */
  ScriptGenerator(long seed, boolean usesUnknowns) {
    this.random = new Random(seed);
    this.usesUnknowns = usesUnknowns;
  }

  String script() {
    return "unset A B C\n" + list(3) + "\nprobe end $A \"$B\" \"$@\"";
  }

  private String list(int depth) {
    return some(1, 3, one("; ", "\n", " ;", " # it's (a) comment\n", "\n\n  "), () -> chain(depth));
  }

  private String chain(int depth) {
    return random.nextInt(3) > 0
        ? command(depth)
        : command(depth)
            + one(" && ", " || ", "&&", " &&\n")
            + command(depth)
            + one("", " || " + probe(0));
  }

  private String command(int depth) {
    int next = depth - 1;
    return switch (random.nextInt(depth > 0 ? 21 : 10)) {
      case 0, 1, 2 -> probe(depth);
      case 3, 4 -> variable() + "=" + word(depth) + (usesUnknowns ? "" : "; true");
      case 5 -> "export " + variable() + one("", "=" + word(0));
      case 6 -> one("unset " + variable(), "set -a", "set +a", "set -- " + words(0));
      case 7, 8 -> test();
      case 9 -> one("true", "false", ":", "cd \"$TOP/d\"", "cd \"$TOP\"", "[ $# -eq 0 ] || shift");
      case 10 -> "(" + one(" ", "\n") + list(next) + one("", "; exit 0", "; exit 3") + ")";
      case 11 -> "{ " + list(next) + "; }" + one("", " 2>/dev/null", " </dev/null");
      case 12, 13 ->
          ("if " + test() + "; then " + list(next))
              + one("", "\nelif " + test() + "\nthen " + list(next))
              + one("; fi", "; else " + list(next) + "\nfi");
      case 14 ->
          ("for " + variable() + " in " + words(0) + "; do " + list(next))
              + one("", "; " + test() + " && break", "; " + test() + " || continue; " + probe(0))
              + "; done; true";
      case 15 ->
          "case "
              + word(0)
              + " in "
              + some(
                  1,
                  3,
                  " ",
                  () -> one("a|b", "*.js", "(d/*", "\"$A\"", "''", "*") + ") " + list(next) + ";;")
              + " esac";
      case 16 -> function(next);
      case 17 -> "eval " + Shell.quoted(list(next));
      case 18 -> "! { " + list(next) + "; }";
      case 19 -> "{ : <<" + one("END", "'END'", "-END") + "\nprobe \"text $A\nEND\n}";
      default -> usesUnknowns ? probe(0) + " | probe piped" : probe(depth);
    };
  }

  private String function(int depth) {
    String name = "f" + functions++;
    return "{ "
        + name
        + "() { "
        + list(depth)
        + one("", "; return 0", "; return 1")
        + "; }; "
        + (name + " " + words(0) + "; }");
  }

  private String probe(int depth) {
    String call = one("", "", variable() + "=" + word(0) + " ") + "probe " + words(depth);
    return usesUnknowns ? call : "{ " + call + "; true; }";
  }

  private String test() {
    String value = "\"$" + (usesUnknowns && random.nextBoolean() ? "OUT" : variable()) + "\"";
    return one(
        "[ " + value + " = " + one("a", "b", "''") + " ]",
        "[ " + value + " != a ]",
        "test -z " + value,
        "[ -n " + value + " ]",
        "[ ! -z " + value + " ]",
        "true",
        "false");
  }

  private String words(int depth) {
    return some(0, 3, one(" ", "  ", "\t", " \\\n "), () -> word(depth));
  }

  private String word(int depth) {
    return some(1, 2, "", () -> part(depth));
  }

  private String part(int depth) {
    return switch (random.nextInt(9)) {
      case 0, 1 -> text();
      case 2 -> one("'a b'", "''", "'$A \"'", "\\ ", "\\$A", "\\'", "\"\"", "\"\\a\\\"\\$\"");
      case 3, 4 -> expansion(depth);
      case 5 -> "\"" + one("", "a ", "'") + expansion(depth) + one("", " b") + "\"";
      case 6 -> one("\"$@\"", "$@", "\"$*\"", "$1", "\"${2}\"");
      default -> "${" + variable() + "}";
    };
  }

  private String expansion(int depth) {
    return switch (random.nextInt(depth > 0 ? 6 : 3)) {
      case 0 -> "${" + variable() + "}";
      case 1 ->
          "${"
              + variable()
              + one(":-", "-", ":+", "+")
              + one("", "a b", "\"a b\"", "$B", text())
              + "}";
      case 2 ->
          "${" + variable() + one("%", "%%", "#", "##") + one(".js", "/*", "*/", "a*", "*") + "}";
      case 3 -> "$(echo x" + one(text(), " 'a  b' ", "${A+set}", "\"$(echo \"a  b\")\"") + ")";
      case 4 -> one("`echo a  b`", "$(dirname d/e.js)", "$(basename \"$(cd \"$TOP/d\" && pwd)\")");
      default -> "$(" + probe(0) + " >/dev/null; echo a)";
    };
  }

  private String text() {
    return TEXTS.get(random.nextInt(TEXTS.size()));
  }

  private String variable() {
    return VARIABLES.get(random.nextInt(VARIABLES.size()));
  }

  private String one(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String some(int least, int most, String separator, Supplier<String> item) {
    StringJoiner items = new StringJoiner(separator);
    for (int count = least + random.nextInt(most - least + 1); count > 0; count--) {
      items.add(item.get());
    }
    return items.toString();
  }
}
