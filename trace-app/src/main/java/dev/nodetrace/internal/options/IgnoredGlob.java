package dev.nodetrace.internal.options;

import dev.nodetrace.fs.Glob;
import java.nio.file.Path;
import java.util.function.Predicate;

/** A glob of {@code ignore}. It matches a file, or a folder with all that is in it. */
public final class IgnoredGlob implements Predicate<String> {
  private final String typed;
  private final Glob glob;

  public IgnoredGlob(String typed) {
    this(typed, Glob.of(typed));
  }

  private IgnoredGlob(String typed, Glob glob) {
    this.typed = typed;
    this.glob = glob.toString().matches(".+/") ? Glob.of(glob + "**") : glob;
  }

  /** The same, but relative to the base if it is absolute. */
  public IgnoredGlob from(Path base) {
    return new IgnoredGlob(typed, BaseGlobs.relative(glob, base));
  }

  @Override
  public boolean test(String name) {
    // What lies outside the base is not in a folder of it.
    int slash = name.startsWith("../") && !typed.startsWith("../") ? -1 : name.indexOf('/');
    for (; slash > 0; slash = name.indexOf('/', slash + 1)) {
      if (glob.matches(name.substring(0, slash))) {
        return true;
      }
    }
    return glob.matches(name);
  }

  @Override
  public String toString() {
    return typed;
  }
}
