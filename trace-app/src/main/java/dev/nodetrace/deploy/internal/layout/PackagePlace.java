package dev.nodetrace.deploy.internal.layout;

import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place where Node looks for a package: {@code node_modules/NAME} in the folder {@code holder}.
 */
record PackagePlace(String holder, String name) {
  static final String MODULES = "/node_modules/";

  /** The place that a path is, if it is one. */
  static @Nullable PackagePlace at(String path) {
    int modules = path.lastIndexOf(MODULES);
    if (modules < 0) {
      return null;
    }
    String name = path.substring(modules + MODULES.length());
    boolean isName =
        PackagePaths.nameIn(name).equals(name) && name.startsWith("@") == name.contains("/");
    return isName ? new PackagePlace(modules == 0 ? "/" : path.substring(0, modules), name) : null;
  }

  /** The places where Node looks for a name from a folder, the nearest first. */
  static List<PackagePlace> seenFrom(String folder, String name) {
    List<PackagePlace> places = new ArrayList<>();
    for (String holder = folder; !holder.equals("/"); holder = PosixPaths.dirname(holder)) {
      if (!holder.endsWith("/node_modules")) {
        places.add(new PackagePlace(holder, name));
      }
    }
    places.add(new PackagePlace("/", name));
    return places;
  }

  String path() {
    return (holder.equals("/") ? "" : holder) + MODULES + name;
  }
}
