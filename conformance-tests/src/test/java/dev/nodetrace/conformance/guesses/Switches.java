package dev.nodetrace.conformance.guesses;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * What the rewritten product calls. While all guesses are on, it notes which of them speak, that
 * is, give another answer than the neutral one. It serves one trace at a time.
 */
public final class Switches {
  private static final ThreadLocal<String> ANALYSED_FILE = new ThreadLocal<>();
  private static final Set<String> SPOKE = ConcurrentHashMap.newKeySet();
  private static final Map<String, Set<String>> SPOKE_IN_FILE = new ConcurrentHashMap<>();
  private static final Set<String> SPOKE_FOR_CONSTANT = ConcurrentHashMap.newKeySet();

  private static volatile Map<String, GuessMethod> guesses = Map.of();
  private static volatile Set<String> off = Set.of();

  private Switches() {}

  static void install(Collection<GuessMethod> all) {
    guesses = all.stream().collect(Collectors.toMap(GuessMethod::signature, guess -> guess));
  }

  static void forgetWorkload() {
    SPOKE.clear();
    SPOKE_IN_FILE.clear();
  }

  /** Switches off the guesses with these names, and all others on. */
  static void switchOff(Set<String> names) {
    off = names;
  }

  static boolean anySpoke(Set<String> names) {
    return !Collections.disjoint(SPOKE, names);
  }

  /** A constant is made once, so no switch can take back what a guess did to it. */
  static boolean anySpokeForConstant(Set<String> names) {
    return !Collections.disjoint(SPOKE_FOR_CONSTANT, names);
  }

  public static boolean isAnyOff() {
    return !off.isEmpty();
  }

  public static boolean isOff(String signature) {
    return off.contains(guesses.get(signature).name());
  }

  /** Gives what the guess is to answer. */
  public static Object answer(String signature, Object[] arguments, Object own) {
    GuessMethod guess = guesses.get(signature);
    if (off.contains(guess.name())) {
      return guess.neutral().apply(arguments);
    }
    if (off.isEmpty()
        && guess.hasNeutral()
        && (guess.isVoid() || !Objects.equals(own, guess.neutral().apply(arguments)))) {
      noteThatItSpoke(guess.name());
    }
    return own;
  }

  private static void noteThatItSpoke(String name) {
    if (SPOKE.add(name) && isInitializingClass()) {
      SPOKE_FOR_CONSTANT.add(name);
    }
    String file = ANALYSED_FILE.get();
    if (file != null) {
      SPOKE_IN_FILE.computeIfAbsent(file, unused -> ConcurrentHashMap.newKeySet()).add(name);
    }
  }

  private static boolean isInitializingClass() {
    return StackWalker.getInstance()
        .walk(frames -> frames.anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
  }

  public static void startAnalysis(String file) {
    ANALYSED_FILE.set(file);
  }

  public static void endAnalysis() {
    ANALYSED_FILE.remove();
  }

  /** A stored summary still holds unless a guess that is now off spoke while it was made. */
  public static boolean needsNewAnalysis(String file) {
    return !Collections.disjoint(SPOKE_IN_FILE.getOrDefault(file, Set.of()), off);
  }
}
