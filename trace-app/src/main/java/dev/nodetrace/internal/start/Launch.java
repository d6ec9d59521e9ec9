package dev.nodetrace.internal.start;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that a start command may do, in the order in which it is met. */
public final class Launch {
  /**
   * A word that is not understood.
   *
   * @param origin the file that holds it, or null for the command that the user gives
   */
  public record Unknown(@Nullable Path origin, String message) {}

  /** What is started. */
  public final Set<StartStep> steps = new LinkedHashSet<>();

  /** The commands that only start others or prepare for them, and those that are not installed. */
  public final Set<Tool> wrappers = new LinkedHashSet<>();

  /** The files that the shell and the wrappers use. */
  public final Set<Named> named = new LinkedHashSet<>();

  /** The paths that the command tests for, and so can do without. */
  public final Set<Path> probed = new LinkedHashSet<>();

  public final Set<Unknown> unknowns = new LinkedHashSet<>();

  /** Whether the command looks at NODE_ENV. */
  boolean asksForMode;

  /** The files that the shell, the wrappers and the steps use. */
  public Set<Named> allNamed() {
    Set<Named> all = new LinkedHashSet<>(named);
    steps.forEach(step -> all.addAll(step.named()));
    return all;
  }

  public void addAll(Launch other) {
    steps.addAll(other.steps);
    wrappers.addAll(other.wrappers);
    named.addAll(other.named);
    probed.addAll(other.probed);
    unknowns.addAll(other.unknowns);
  }

  /** Whether each word is understood, and each tool is declared for production. */
  boolean isSound() {
    return unknowns.isEmpty()
        && steps.stream().noneMatch(StartStep::isForDevelopment)
        && wrappers.stream().allMatch(tool -> tool.declared() == Tool.Declared.FOR_PRODUCTION);
  }
}
