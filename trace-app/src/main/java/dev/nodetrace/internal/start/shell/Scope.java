package dev.nodetrace.internal.start.shell;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.shell.ShellCommand;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a shell may hold at one point of a script. Immutable. */
public final class Scope {
  /** Stands for a variable that the script has not set. It may also be empty. */
  public static final String OUTSIDE = String.valueOf(Holes.FROM_CALLERS);

  /** Stands for text that the script works out as it runs. */
  public static final String COMPUTED = String.valueOf(Holes.UNKNOWN);

  /** The value of a variable that is known not to be set. */
  public static final String UNSET = "\0";

  // These three are kept as variables, under names that no script can give.
  static final String FOLDER = " folder";
  static final String OUTPUT = " output";
  static final String EXPORTS_ALL = " exports all";

  static final int MAX_VALUES = 64;
  private static final int MAX_VALUE_LENGTH = 8192;

  private final UnaryOperator<String> outside;
  private Map<String, Set<String>> values = new HashMap<>();

  /** The variables that programs may get, each with whether that is certain. */
  private Map<String, Boolean> exported = new HashMap<>();

  private Set<List<String>> arguments = Set.of(List.of());
  private Map<String, Set<Function>> functions = Map.of();

  /** The body of a function. Each definition is only equal to itself, so no tree is compared. */
  record Function(ShellCommand body) {
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof Function function && function.body == body;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(body);
    }
  }

  private Scope(UnaryOperator<String> outside) {
    this.outside = outside;
  }

  /** The scope of a new shell, whose name and arguments are the words of the call. */
  static Scope of(Call call, UnaryOperator<String> outside) {
    Scope scope = new Scope(outside);
    scope.values.putAll(call.env());
    call.env().keySet().forEach(name -> scope.exported.put(name, true));
    scope.values.put(FOLDER, Set.of(call.folder()));
    scope.values.put(OUTPUT, Set.of(COMPUTED));
    scope.values.put("0", Set.of(call.program()));
    scope.values.put("BASH_SOURCE", Set.of(call.program()));
    scope.arguments = Set.of(call.arguments());
    return scope;
  }

  private Scope copy() {
    Scope copy = new Scope(outside);
    copy.values = new HashMap<>(values);
    copy.exported = new HashMap<>(exported);
    copy.arguments = arguments;
    copy.functions = functions;
    return copy;
  }

  int size() {
    return values.size() + exported.size() + functions.size();
  }

  Set<String> get(String name) {
    Set<String> own = values.get(name.equals("PWD") ? FOLDER : name);
    return own != null ? own : Set.of(outside.apply(name));
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  Scope with(String name, Set<String> possible) {
    Scope changed = copy();
    changed.values.put(name, limited(possible));
    Set<String> exportsAll = values.getOrDefault(EXPORTS_ALL, Set.of());
    if (exportsAll.contains("on") && !name.startsWith(" ")) {
      changed.exported.merge(name, exportsAll.size() == 1, Boolean::logicalOr);
    }
    return changed;
  }

  Scope with(String name, String value) {
    return with(name, Set.of(value));
  }

  Scope exporting(String name) {
    Scope changed = copy();
    changed.exported.put(name, true);
    return changed;
  }

  Scope without(String name) {
    Scope changed = with(name, UNSET);
    changed.exported.remove(name);
    return changed;
  }

  /** This scope, in which a variable is again as it was in an earlier one. */
  Scope restoring(String name, Scope earlier) {
    Scope changed = copy();
    changed.values.compute(name, (unused, value) -> earlier.values.get(name));
    changed.exported.compute(name, (unused, isCertain) -> earlier.exported.get(name));
    return changed;
  }

  /** This scope, in which each variable that is new since an earlier one may also be anything. */
  Scope doubtingSince(Scope earlier) {
    Scope changed = copy();
    changed.values.replaceAll(
        (name, possible) ->
            name.startsWith(" ") || possible.equals(earlier.values.get(name))
                ? possible
                : limited(union(possible, Set.of(OUTSIDE))));
    return changed;
  }

  /** This scope after a command has printed one of some texts. */
  Scope printing(Set<String> texts) {
    if (get(OUTPUT).contains(COMPUTED)) {
      return this;
    }
    Set<String> longer = new LinkedHashSet<>();
    get(OUTPUT).forEach(before -> texts.forEach(text -> longer.add(before + text)));
    return with(OUTPUT, longer);
  }

  Set<List<String>> arguments() {
    return arguments;
  }

  Scope withArguments(Set<List<String>> possible) {
    Scope changed = copy();
    changed.arguments = possible.size() > MAX_VALUES ? Set.of(List.of(COMPUTED)) : possible;
    return changed;
  }

  Set<Function> functions(String name) {
    return functions.getOrDefault(name, Set.of());
  }

  Scope defining(String name, ShellCommand body) {
    Scope changed = copy();
    changed.functions = new HashMap<>(functions);
    changed.functions.put(name, Set.of(new Function(body)));
    return changed;
  }

  /** The variables that a program gets. */
  Map<String, Set<String>> environment() {
    Map<String, Set<String>> env = new TreeMap<>();
    values.forEach(
        (name, possible) -> {
          if (exported.getOrDefault(name, false) || possible.equals(Set.of(UNSET))) {
            env.put(name, possible);
          } else if (exported.containsKey(name)) {
            env.put(name, union(possible, Set.of(OUTSIDE)));
          }
        });
    return env;
  }

  /** What the shell may hold where two ways meet. Null stands for a way that is never taken. */
  static @Nullable Scope either(@Nullable Scope one, @Nullable Scope other) {
    if (one == null || other == null || one.isSameAs(other)) {
      return one == null ? other : one;
    }
    Scope both = one.copy();
    for (String name : union(one.exported.keySet(), other.exported.keySet())) {
      both.exported.put(
          name, one.exported.getOrDefault(name, false) && other.exported.getOrDefault(name, false));
    }
    for (String name : union(one.values.keySet(), other.values.keySet())) {
      both.values.put(name, limited(union(one.get(name), other.get(name))));
    }
    both.functions = new HashMap<>(one.functions);
    for (String name : other.functions.keySet()) {
      both.functions.put(name, union(one.functions(name), other.functions(name)));
    }
    return both.withArguments(union(one.arguments, other.arguments));
  }

  boolean isSameAs(Scope other) {
    return values.equals(other.values)
        && exported.equals(other.exported)
        && arguments.equals(other.arguments)
        && functions.equals(other.functions);
  }

  /** A variable that has grown too large stays unknown, so that each loop comes to rest. */
  private static Set<String> limited(Set<String> possible) {
    for (String value : possible) {
      if (possible.size() > MAX_VALUES
          || value.length() > MAX_VALUE_LENGTH
          || value.equals(COMPUTED)) {
        return Set.of(COMPUTED);
      }
    }
    return possible;
  }

  private static <T> Set<T> union(Set<T> one, Set<T> other) {
    Set<T> both = new LinkedHashSet<>(one);
    both.addAll(other);
    return both;
  }
}
