package dev.nodetrace.cli.internal.output;

import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.deploy.internal.BundledResult;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Says what keeps files out of a bundle. */
public final class PinReasons {
  private PinReasons() {}

  /** For each package, and each file of the project, gives the first reason that pinned it. */
  public static void printAll(BundledResult result, Terminal out) {
    Map<String, String> first = new LinkedHashMap<>();
    result
        .pins()
        .forEach(
            (file, reason) -> {
              String name = PackagePaths.nameOf(file);
              if (!file.endsWith(".json")) {
                String folder = name.isEmpty() ? "" : name + ": ";
                first.putIfAbsent(
                    name.isEmpty() ? file : name,
                    folder
                        + file.substring(
                            name.isEmpty() ? 0 : PackagePaths.folderOf(file).length() + 1)
                        + " "
                        + reason);
              }
            });
    out.println(first.isEmpty() ? "\nAll is bundled." : "\nPinned, and so not bundled:");
    first.values().forEach(line -> out.println("  " + Terminal.printable(line)));
  }

  /** Follows the reasons of one file back to the first. */
  public static void print(String file, BundledResult result, Terminal out) {
    if (result.isBundled(file)) {
      out.println("It is bundled.");
    }
    Set<String> seen = new HashSet<>();
    for (String at = file;
        at != null && result.pins().containsKey(at) && seen.add(at);
        at = result.causeOf(at)) {
      out.println(
          (seen.size() == 1 ? "It is pinned: " : "  ")
              + Terminal.printable(at + " " + result.pins().get(at)));
    }
  }
}
