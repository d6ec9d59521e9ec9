package dev.nodetrace.internal.graph;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;

/**
 * A dependency from the file that is being processed to {@code target}, at a line and column of
 * that file.
 *
 * @param follow whether the target is processed too, for what it needs in turn
 * @param specifier what the target was imported or required as; empty if it is no module
 * @param isImport whether the target is loaded by {@code import}, and not by {@code require}
 * @param isByName whether the target is met while a package is looked up by its name, and not on
 *     the way along a path
 */
public record Edge(
    String target,
    Reason.Type type,
    boolean follow,
    Certainty certainty,
    String specifier,
    int line,
    int column,
    boolean isImport,
    boolean isByName,
    Naming naming) {

  /** How the target is named. It decides whether one of the developer's own files is packed. */
  public enum Naming {
    /** The user asks for it, as an entry or with {@code include}. */
    BY_USER,
    /** Code or the start command uses its exact path. */
    EXACT,
    /** Code or the start command uses a folder or a pattern that holds it. */
    AMONG_OTHERS,
    /** A string of the project is its exact path, and is guessed to mean it. */
    GUESSED_EXACT,
    /** A string of the project is guessed to mean a folder or a pattern that holds it. */
    GUESSED_AMONG_OTHERS,
    /** Nothing in the project names it. It only lies within a bound. */
    UNNAMED;

    public boolean isExact() {
      return this == EXACT || this == GUESSED_EXACT;
    }

    public boolean isByCode() {
      return this == EXACT || this == AMONG_OTHERS;
    }

    /** How a file is named that lies in a folder which is named in this way. */
    public Naming ofContents() {
      return this == EXACT ? AMONG_OTHERS : this == GUESSED_EXACT ? GUESSED_AMONG_OTHERS : this;
    }
  }

  /** An edge to a file that Node or a bound only passes on the way to another. */
  public static Edge passing(String target, int line, int column) {
    return new Edge(
        target,
        Reason.Type.RESOLVE,
        false,
        Certainty.POSSIBLE,
        "",
        line,
        column,
        false,
        false,
        Naming.EXACT);
  }

  /** Whether the target is a folder that must exist. Its name then ends in a slash. */
  public boolean isFolder() {
    return target.endsWith("/");
  }

  /** The same edge, with another name for its target. */
  public Edge to(String name) {
    return new Edge(
        name, type, follow, certainty, specifier, line, column, isImport, isByName, naming);
  }

  /** The same edge, from no one place of its file. */
  public Edge unplaced() {
    return new Edge(target, type, follow, certainty, specifier, 0, 0, isImport, isByName, naming);
  }

  /** An edge from the same place to a folder that must exist. */
  public Edge toFolder(String folder) {
    return new Edge(
        folder + "/",
        Reason.Type.ASSET,
        false,
        Certainty.POSSIBLE,
        "",
        line,
        column,
        false,
        false,
        naming);
  }

  /** The same edge, whose target is only listed. */
  public Edge unfollowed() {
    return new Edge(
        target, type, false, certainty, specifier, line, column, isImport, isByName, naming);
  }

  public Edge named(Naming how) {
    return new Edge(
        target, type, follow, certainty, specifier, line, column, isImport, isByName, how);
  }

  /** The same edge, as if a package were looked up by its name. */
  public Edge byName() {
    return new Edge(
        target, type, follow, certainty, specifier, line, column, isImport, true, naming);
  }
}
