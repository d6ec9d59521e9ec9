package dev.nodetrace.resolver.packages;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Packages that npm, Yarn or pnpm install together.
 *
 * @param root the folder that declares them
 * @param members sorted by path, without the root's own package
 */
public record Workspace(Path root, List<PackageJson> members) {
  /** Copies the list. */
  public Workspace {
    members = List.copyOf(members);
  }

  /** The member with this package name. */
  public Optional<PackageJson> member(String name) {
    return members.stream().filter(member -> member.name().equals(Optional.of(name))).findFirst();
  }
}
