package dev.nodetrace.analyzer.internal.guesses;

import java.lang.annotation.ElementType;

/**
 * Marks a method that assumes something which is usually true but is not proved. The method's name
 * is the name of the guess. Guesses stand only in classes whose names end in {@code Guesses}.
 */
@java.lang.annotation.Target(ElementType.METHOD)
public @interface Guess {
  /** The harm that a guess does where it is wrong. */
  enum Effect {
    /** A file is listed that no run needs. */
    ADDS_FILES,
    /** A needed file may be left out. */
    MAY_DROP_FILES,
    /** A warning becomes a notice, or the other way round. */
    CHANGES_WARNINGS
  }

  Effect effect();

  /** Code, or a file's name, for which the guess is right. */
  String example();
}
