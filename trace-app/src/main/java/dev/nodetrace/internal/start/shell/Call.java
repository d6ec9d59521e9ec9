package dev.nodetrace.internal.start.shell;

import dev.nodetrace.analyzer.internal.model.Holes;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * One run of a program.
 *
 * @param words its name and its arguments
 * @param env the values that each variable may have, for those that the command has set
 * @param sources how the script writes each word that has a hole
 */
public record Call(
    List<String> words, String folder, Map<String, Set<String>> env, Map<String, String> sources) {

  public String program() {
    return words.get(0);
  }

  public List<String> arguments() {
    return words.subList(1, words.size());
  }

  /** Another program, in the same folder and with the same variables. */
  public Call running(List<String> other) {
    return new Call(List.copyOf(other), folder, env, sources);
  }

  public Call running(String program, List<String> arguments) {
    List<String> other = new ArrayList<>(List.of(program));
    other.addAll(arguments);
    return running(other);
  }

  public Call in(String other) {
    return new Call(words, other, env, sources);
  }

  public Call with(String name, String value) {
    return with(name, Set.of(value));
  }

  /** The same call, where a variable may have this value in place of the one that it has. */
  public Call perhapsWith(String name, String value) {
    Set<String> values = new LinkedHashSet<>(env.getOrDefault(name, Set.of(Scope.OUTSIDE)));
    values.add(value);
    return with(name, values);
  }

  private Call with(String name, Set<String> values) {
    Map<String, Set<String>> changed = new TreeMap<>(env);
    changed.put(name, values);
    return new Call(words, folder, changed, sources);
  }

  /** A word in quotes, as the script writes it. */
  public String show(String word) {
    return '"' + sources.getOrDefault(word, Holes.show(word)) + '"';
  }

  /** Gives the word, which must have no hole. */
  public String known(String word) {
    if (Holes.in(word)) {
      throw new NotUnderstood(show(word) + " is known only when the command runs");
    }
    return word;
  }
}
