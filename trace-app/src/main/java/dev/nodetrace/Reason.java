package dev.nodetrace;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;

/** Why a file is in a trace. Only nodetrace implements this interface; it may gain methods. */
public interface Reason {
  /** How a file is needed. In JSON these are lower case, as in nft. */
  enum Type {
    /** An entry, or a file named by {@code include}. */
    INITIAL,
    /** A package.json or a link that Node reads on its way to another file. */
    RESOLVE,
    /** A module that is loaded. */
    DEPENDENCY,
    /** A file that is read or run. */
    ASSET,
    /** A shared library of a native addon. */
    SHAREDLIB
  }

  /**
   * A place that needs the file.
   *
   * @param parent the file that holds the place, relative to the base
   * @param type how it needs the file
   * @param line counted from 1; 0 if no one place in the parent is the cause
   * @param column counted from 1; 0 if no one place in the parent is the cause
   */
  record Cause(String parent, Type type, int line, int column) {}

  /** Every way in which the file is needed, in the order of {@link Type}. */
  Set<Type> type();

  /** Whether {@code ignore} kept the file out of the file list. */
  boolean ignored();

  /**
   * Whether every way from an entry to the file has a step that is a guess, or one of several
   * alternatives.
   */
  default boolean isGuess() {
    return false;
  }

  /**
   * The place whose bound lists the file, directly or through others, if nothing else needs it.
   * That is a load or a read whose target is unknown, or an entry that is a package's command.
   */
  default Optional<Cause> bound() {
    return Optional.empty();
  }

  /** The files that need this one. */
  SortedSet<String> parents();

  /** The places that need this file, sorted by parent and position. */
  List<Cause> causes();
}
