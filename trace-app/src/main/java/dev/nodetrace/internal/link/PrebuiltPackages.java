package dev.nodetrace.internal.link;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.internal.graph.DependencyCollector;
import dev.nodetrace.internal.resolve.PackageJsonCache;
import org.jspecify.annotations.Nullable;

/**
 * Watches one file's loads of packages such as {@code @esbuild/linux-x64}. Each is optional, but if
 * none for the target is installed, the program fails there.
 */
public final class PrebuiltPackages {
  private @Nullable Reference missed;
  private boolean found;

  void noteMissing(Reference reference) {
    missed = reference;
  }

  void noteFound() {
    found = true;
  }

  public void reportIfNoneFits(
      Platform target, PackageJsonCache packages, DependencyCollector collector) {
    if (missed != null && !found) {
      collector.moveTo(missed);
      collector.problem(
          WarningCode.WRONG_PLATFORM,
          "no prebuilt package for "
              + target
              + " is installed for \""
              + Holes.show(missed.target())
              + "\"; install it, as with "
              + packages.installer().installFor(target),
          false);
    }
  }
}
