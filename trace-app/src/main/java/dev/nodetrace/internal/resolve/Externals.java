package dev.nodetrace.internal.resolve;

import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;

/** The modules and files that the host supplies, as the option {@code external} names them. */
public final class Externals {
  private final List<Glob> packages = new ArrayList<>();
  private final List<Glob> paths = new ArrayList<>();

  @Inject
  Externals(TraceSettings settings) {
    for (String name : settings.get(Setting.EXTERNAL)) {
      (name.startsWith("/") ? paths : packages).add(globOf(name));
    }
  }

  /** Throws {@link IllegalArgumentException} for a malformed glob. */
  public static Glob globOf(String name) {
    return Glob.of(name.startsWith("/") ? name.substring(1) : name);
  }

  /** Whether a specifier or an absolute path is external. A package's name covers its subpaths. */
  public boolean contains(String target) {
    boolean isPath = target.startsWith("/");
    for (Glob glob : isPath ? paths : packages) {
      if (isPath
          ? glob.matches(target.substring(1))
          : !target.startsWith(".")
              && (glob.matches(target) || glob.matches(PackagePaths.nameIn(target)))) {
        return true;
      }
    }
    return false;
  }

  public boolean isEmpty() {
    return packages.isEmpty() && paths.isEmpty();
  }
}
