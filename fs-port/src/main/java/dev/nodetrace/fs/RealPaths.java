package dev.nodetrace.fs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Follows symbolic links, and remembers the answers. Safe to share between threads. */
public final class RealPaths {
  /** The most links that one name may lead through, as on Linux. */
  public static final int MAX_LINK_DEPTH = 40;

  private final Readlink files;
  private final boolean textual;
  private final Map<Path, RealPath> answers = new ConcurrentHashMap<>();
  private final Map<Path, Optional<Path>> targets = new ConcurrentHashMap<>();

  /** Follows links as the operating system does. */
  public RealPaths(Readlink files) {
    this(files, false);
  }

  private RealPaths(Readlink files, boolean textual) {
    this.files = files;
    this.textual = textual;
  }

  /**
   * Follows links as Node did up to version 24: in a link's target, {@code a/..} cancels out even
   * if {@code a} is itself a link.
   */
  public static RealPaths textual(Readlink files) {
    return new RealPaths(files, true);
  }

  /**
   * Where an absolute path leads.
   *
   * @throws IOException if a link cannot be read
   */
  public RealPath resolve(Path path) throws IOException {
    RealPath real = answers.get(path);
    if (real != null) {
      return real;
    }
    if (!path.isAbsolute()) {
      throw new IllegalArgumentException("not an absolute path: " + path);
    }
    Deque<Path> unknown = new ArrayDeque<>();
    Path above = path;
    while (real == null) {
      Path parent = above.getParent();
      if (parent == null) {
        real = new RealPath(above, List.of(), false);
      } else {
        unknown.push(above);
        above = parent;
        real = answers.get(above);
      }
    }
    for (Path next : unknown) {
      real = real.cyclic() ? new RealPath(next, real.links(), true) : enter(real, next);
      answers.put(next, real);
    }
    return real;
  }

  /** Forgets everything. */
  public void purge() {
    answers.clear();
    targets.clear();
  }

  /** Takes the last step of a path, from the real folder that holds it. */
  private RealPath enter(RealPath folder, Path path) throws IOException {
    Path at = folder.path();
    List<Path> links = folder.links();
    Deque<Path> names = new ArrayDeque<>(4);
    names.push(path.getFileName());
    int depth = 0;
    while (!names.isEmpty()) {
      Path name = names.pop();
      String text = name.toString();
      if (text.equals("..")) {
        at = Objects.requireNonNullElse(at.getParent(), at);
      } else if (!text.equals(".")) {
        Path next = at.resolve(name);
        Optional<Path> written = targetOf(next);
        if (written.isEmpty()) {
          at = next;
          continue;
        }
        if (!links.contains(next)) {
          links = new ArrayList<>(links);
          links.add(next);
        }
        if (++depth > MAX_LINK_DEPTH) {
          return new RealPath(path, links, true);
        }
        Path target = textual ? written.get().normalize() : written.get();
        Path root = target.getRoot();
        at = root == null ? at : at.resolve(root);
        for (int i = target.getNameCount() - 1; i >= 0; i--) {
          names.push(target.getName(i));
        }
      }
    }
    return new RealPath(at, links, false);
  }

  private Optional<Path> targetOf(Path path) throws IOException {
    Optional<Path> target = targets.get(path);
    if (target == null) {
      target = files.readlink(path);
      targets.put(path, target);
    }
    return target;
  }
}
