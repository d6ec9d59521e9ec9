package dev.nodetrace.fs.search;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The matches of a search, in the order of its walk. Each call walks anew, and no further than its
 * answer needs.
 */
public final class Matches {
  interface Walk {
    /** Hands over the matches of each folder that has some, until the receiver returns false. */
    void run(Predicate<List<Path>> receiver) throws IOException;
  }

  private final Walk walk;

  Matches(Walk walk) {
    this.walk = walk;
  }

  /** The first match. */
  public Optional<Path> first() throws IOException {
    List<Path> found = inFirstFolder();
    return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
  }

  /** All matches of the first folder that has any. */
  public List<Path> inFirstFolder() throws IOException {
    return List.copyOf(atLeast(1));
  }

  /** Every match, once each. */
  public List<Path> all() throws IOException {
    return limit(Integer.MAX_VALUE);
  }

  /** The first matches, at most {@code count} of them. */
  public List<Path> limit(int count) throws IOException {
    if (count < 0) {
      throw new IllegalArgumentException("The limit must be 0 or more, not " + count + ".");
    }
    List<Path> found = List.copyOf(atLeast(count));
    return found.subList(0, Math.min(count, found.size()));
  }

  private Set<Path> atLeast(int count) throws IOException {
    Set<Path> found = new LinkedHashSet<>();
    if (count > 0) {
      walk.run(
          inFolder -> {
            found.addAll(inFolder);
            return found.size() < count;
          });
    }
    return found;
  }
}
