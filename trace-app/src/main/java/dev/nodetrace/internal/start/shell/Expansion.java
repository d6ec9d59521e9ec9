package dev.nodetrace.internal.start.shell;

import static dev.nodetrace.internal.start.shell.Scope.COMPUTED;
import static dev.nodetrace.internal.start.shell.Scope.OUTSIDE;
import static dev.nodetrace.internal.start.shell.Scope.UNSET;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.shell.Word;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives all that the words of one command may stand for. It expands no wildcard. */
final class Expansion {
  private enum Mode {
    /** Blanks that are not in quotes end a word. */
    SPLIT,
    WHOLE,
    /** A star that is not in quotes becomes {@link #STAR}. */
    PATTERN
  }

  static final char STAR = Holes.ANY_DEPTH;

  // These two mark where a word ends, and that it counts even if it is empty.
  private static final String BREAK = "\1";
  private static final String KEEP = "\2";

  private static final int MAX_LINES = 256;

  private final Shell shell;
  private final Effort effort;

  /** How the script writes each word that has a hole. */
  final Map<String, String> sources = new HashMap<>();

  /** A word such as <code>${A:=1}</code> changes it. */
  Scope scope;

  boolean hasRunCommand;

  Expansion(Shell shell, Scope scope) {
    this.shell = shell;
    this.effort = shell.effort;
    this.scope = scope;
  }

  /** Each list of words that a command may come to. */
  Set<List<String>> lines(List<Word> words) {
    String program = words.isEmpty() ? "" : words.get(0).source();
    List<List<String>> lines = List.of(new ArrayList<>());
    for (Word word : words) {
      boolean isWhole =
          program.equals("[[")
              || (Builtins.DECLARATIONS.contains(program) && Builtins.isAssignment(word.source()));
      Collection<String> values = isWhole ? kept(word) : of(word, Mode.SPLIT);
      List<List<String>> longer = new ArrayList<>();
      for (String value : values) {
        List<String> fields = fieldsOf(value, word);
        for (List<String> line : lines) {
          List<String> both = values.size() == 1 ? line : new ArrayList<>(line);
          both.addAll(fields);
          effort.spend(1L + (values.size() == 1 ? fields.size() : both.size()));
          longer.add(both);
        }
      }
      lines = values.size() == 1 ? longer : List.copyOf(limited(new LinkedHashSet<>(longer), word));
    }
    return new LinkedHashSet<>(lines);
  }

  Set<String> values(Word word) {
    return of(word, Mode.WHOLE);
  }

  Set<String> patterns(Word word) {
    return of(word, Mode.PATTERN);
  }

  private List<String> kept(Word word) {
    return values(word).stream().map(value -> KEEP + value).toList();
  }

  private List<String> fieldsOf(String value, Word word) {
    List<String> fields = new ArrayList<>();
    for (String marked : value.split(BREAK, -1)) {
      String field = marked.replace(KEEP, "");
      if (!marked.isEmpty()) {
        fields.add(field);
      }
      if (Holes.in(field)) {
        sources.put(field, Holes.show(word.source()));
      }
    }
    return fields;
  }

  private Set<String> of(Word word, Mode mode) {
    return of(word, mode, false);
  }

  /** The blanks of an operand end a word, as those of a variable's value do. */
  private Set<String> of(Word word, Mode mode, boolean isOperand) {
    effort.enter();
    try {
      Set<String> texts = Set.of("");
      for (Word.Part part : word.parts()) {
        Set<String> longer = new LinkedHashSet<>();
        for (String value : of(part, mode, isOperand)) {
          for (String text : texts) {
            effort.spend((long) text.length() + value.length());
            longer.add(text + value);
          }
        }
        texts = limited(longer, word);
      }
      return texts;
    } finally {
      effort.leave();
    }
  }

  private Set<String> of(Word.Part part, Mode mode, boolean isOperand) {
    if (part instanceof Word.Text text) {
      boolean isPlain = mode == Mode.SPLIT && !text.isQuoted() && !isOperand;
      return Set.of(isPlain ? text.text() : marked(text.text(), text.isQuoted(), mode));
    }
    if (part instanceof Word.Variable variable) {
      return ofVariable(variable, mode);
    }
    if (part instanceof Word.Substitution substitution) {
      hasRunCommand = true;
      Set<String> texts = new LinkedHashSet<>();
      for (String output : shell.outputOf(substitution.command(), scope)) {
        int end = output.length();
        while (end > 0 && output.charAt(end - 1) == '\n') {
          end--;
        }
        texts.add(marked(output.substring(0, end), substitution.isQuoted(), mode));
      }
      return texts;
    }
    values(((Word.Opaque) part).inner());
    return Set.of(COMPUTED);
  }

  private Set<String> ofVariable(Word.Variable variable, Mode mode) {
    String name = variable.name();
    String operator = variable.operator();
    boolean isQuoted = variable.isQuoted();
    Set<String> texts = new LinkedHashSet<>();
    if (name.equals("@") && operator.isEmpty() && isQuoted && mode == Mode.SPLIT) {
      for (List<String> all : scope.arguments()) {
        texts.add(all.isEmpty() ? "" : KEEP + String.join(BREAK + KEEP, all));
      }
      return texts;
    }
    Set<String> present = new LinkedHashSet<>();
    boolean mayLack = false;
    for (String value : valuesOf(name)) {
      boolean lacks = value.equals(UNSET) || (value.isEmpty() && operator.startsWith(":"));
      mayLack |= lacks || (!value.isEmpty() && Holes.fill(value, "").isEmpty());
      if (!lacks) {
        present.add(value);
      }
    }
    Set<String> plain = new LinkedHashSet<>();
    switch (operator) {
      case "-", ":-" -> {
        plain.addAll(present);
        texts.addAll(mayLack ? operand(variable, mode) : Set.of());
      }
      case "=", ":=" -> {
        plain.addAll(present);
        plain.addAll(mayLack ? values(variable.operand()) : Set.of());
        scope = scope.with(name, plain);
      }
      case "+", ":+" -> {
        plain.addAll(mayLack ? Set.of("") : Set.of());
        texts.addAll(present.isEmpty() ? Set.of() : operand(variable, mode));
      }
      case "", "?", ":?" -> valuesOf(name).forEach(value -> plain.add(value.replace(UNSET, "")));
      default -> {
        for (String pattern : patterns(variable.operand())) {
          for (String value : valuesOf(name)) {
            plain.add(trimmed(value.replace(UNSET, ""), operator, pattern));
          }
        }
      }
    }
    plain.forEach(value -> texts.add(marked(value, isQuoted, mode)));
    return texts;
  }

  private List<String> operand(Word.Variable variable, Mode mode) {
    String start = marked("", variable.isQuoted(), mode);
    return of(variable.operand(), mode, true).stream().map(text -> start + text).toList();
  }

  private Set<String> valuesOf(String name) {
    if ("?$!-".contains(name)) {
      return Set.of(COMPUTED);
    }
    boolean isPosition = Character.isDigit(name.charAt(0)) && !name.equals("0");
    if (!isPosition && !"@*#".contains(name)) {
      return scope.get(name);
    }
    Set<String> values = new LinkedHashSet<>();
    for (List<String> all : scope.arguments()) {
      // An unknown argument may be any number of words.
      boolean isCounted = all.stream().noneMatch(Holes::in);
      if (isPosition) {
        int position = name.length() > 4 ? 0 : Integer.parseInt(name);
        values.add(position > 0 && position <= all.size() ? all.get(position - 1) : UNSET);
      } else if (name.equals("#")) {
        values.add(isCounted ? String.valueOf(all.size()) : OUTSIDE);
      } else {
        values.add(String.join(" ", all));
      }
    }
    return values;
  }

  /** For <code>${0%/*}</code> and the like. */
  private String trimmed(String value, String operator, String pattern) {
    if (Holes.in(value) || !isDecided(pattern)) {
      return COMPUTED;
    }
    boolean isSuffix = operator.startsWith("%");
    for (int i = 0; i <= value.length(); i++) {
      effort.spend((long) value.length() * pattern.length());
      int length = operator.length() == 1 ? i : value.length() - i;
      int cut = isSuffix ? value.length() - length : length;
      if (Holes.matches(pattern, isSuffix ? value.substring(cut) : value.substring(0, cut))) {
        return isSuffix ? value.substring(0, cut) : value.substring(cut);
      }
    }
    return value;
  }

  /** Whether a pattern has no unknown text, and no wildcard but stars. */
  static boolean isDecided(String pattern) {
    return !Holes.in(pattern.replace(STAR, '*'));
  }

  private String marked(String value, boolean isQuoted, Mode mode) {
    if (mode == Mode.WHOLE || isQuoted) {
      return mode == Mode.SPLIT ? KEEP + value : value;
    }
    if (mode == Mode.PATTERN) {
      return value.replace('*', STAR).replace("?", COMPUTED).replace("[", COMPUTED);
    }
    // A script that sets IFS has its words split at other characters.
    boolean isSplitOtherwise =
        scope.has("IFS") && !scope.get("IFS").equals(Set.of(UNSET)) && !value.matches("[\\w./-]*");
    return isSplitOtherwise
        ? COMPUTED
        : value.replace(" ", BREAK).replace("\t", BREAK).replace("\n", BREAK);
  }

  private static <T> Set<T> limited(Set<T> possible, Word word) {
    if (possible.size() > MAX_LINES) {
      throw new NotUnderstood(
          "\"" + Holes.show(word.source()) + "\" can stand for too many things");
    }
    return possible;
  }
}
