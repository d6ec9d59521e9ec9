package dev.nodetrace.internal.start;

import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.start.Tool.Declared;
import dev.nodetrace.resolver.internal.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the package behind the name of a command, as the PATH of an npm script would. */
final class Tools {
  private static final List<String> FIELDS =
      List.of("dependencies", "optionalDependencies", "peerDependencies", "devDependencies");

  private final StartFiles files;

  Tools(StartFiles files) {
    this.files = files;
  }

  /**
   * The command of this name. If none is installed, it has no file.
   *
   * @param packageName the package that usually has it
   */
  Tool find(String name, String packageName, Path folder, @Nullable Path origin) {
    Path link = linkTo(name, folder);
    Path linked = link == null ? null : files.realPath(link);
    Declared absent = Declared.NOT;
    for (Path above = folder; above != null; above = above.getParent()) {
      for (String field : FIELDS) {
        Declared declared =
            field.startsWith("dev") ? Declared.FOR_DEVELOPMENT : Declared.FOR_PRODUCTION;
        for (String dependency : Json.object(files.manifestIn(above).get(field)).keySet()) {
          Path file = mayHold(dependency, linked) ? fileOf(name, dependency, above) : null;
          if (file != null) {
            return new Tool(name, dependency, file, link, declared, origin);
          }
          absent = absent == Declared.NOT && dependency.equals(packageName) ? declared : absent;
        }
      }
    }
    // pnpm writes a shell script in the place of a link, which tells of no package.
    boolean isShim = link != null && files.firstLine(link).startsWith("#!/bin/sh");
    return new Tool(name, packageName, isShim ? null : linked, link, absent, origin);
  }

  /** Where a link leads into a package, no other package need be read. */
  private static boolean mayHold(String dependency, @Nullable Path linked) {
    String owner = linked == null ? "" : PackagePaths.nameOf(linked.toString().replace('\\', '/'));
    return owner.isEmpty() || owner.equals(".bin") || owner.equals(dependency);
  }

  /** The command that {@code npx PACKAGE} runs. It may have another name than its package. */
  String commandOf(String packageName, Path folder) {
    Path root = rootOf(packageName, folder);
    Set<String> names =
        root == null ? Set.of() : PackageJsonFile.commandsIn(files.manifestIn(root)).keySet();
    return names.size() == 1 && linkTo(packageName, folder) == null
        ? names.iterator().next()
        : packageName.substring(packageName.indexOf('/') + 1);
  }

  private @Nullable Path fileOf(String name, String dependency, Path from) {
    Path root = rootOf(dependency, from);
    Map<String, String> commands =
        root == null ? Map.of() : PackageJsonFile.commandsIn(files.manifestIn(root));
    String file = commands.get(name);
    return root == null || file == null || file.contains("\0")
        ? null
        : root.resolve(file).normalize();
  }

  private @Nullable Path rootOf(String packageName, Path from) {
    return packageName.matches("(@[\\w~-][\\w.~-]*/)?[\\w~-][\\w.~-]*")
        ? files.installed(packageName, from).orElse(null)
        : null;
  }

  @Nullable Path linkTo(String name, Path folder) {
    for (Path above = name.matches("\\w[\\w.+-]*") ? folder : null;
        above != null;
        above = above.getParent()) {
      Path link = above.resolve("node_modules/.bin").resolve(name);
      if (files.isFile(link)) {
        return link;
      }
    }
    return null;
  }
}
