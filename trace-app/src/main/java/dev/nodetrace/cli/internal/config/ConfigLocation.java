package dev.nodetrace.cli.internal.config;

import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.resolver.packages.Packages;
import java.io.IOException;
import java.nio.file.Path;

/** Finds nodetrace.json. */
public final class ConfigLocation {
  private static final String NAME = "nodetrace.json";

  private ConfigLocation() {}

  /**
   * The file that {@code --config} names, or else the one in the current folder, in the base above
   * it, or at the root of its workspace. With none of these, it is where a new one would go.
   */
  public static Path of(CommandLine arguments, Terminal terminal) throws IOException {
    Path own = terminal.path(arguments.value(TraceOption.CONFIG.flag()).orElse(NAME));
    if (arguments.has(TraceOption.CONFIG.flag()) || own.toFile().exists()) {
      return own;
    }
    Path base = terminal.path(arguments.value(TraceOption.BASE.flag()).orElse(""));
    for (Path above = terminal.folder().getParent(); above != null; above = above.getParent()) {
      if (above.resolve(NAME).toFile().exists()
          && (above.equals(base) || isInMember(terminal.folder(), above))) {
        return above.resolve(NAME);
      }
    }
    return own;
  }

  private static boolean isInMember(Path folder, Path root) throws IOException {
    return Packages.on(new DiskFileTree())
        .stopAt(root)
        .workspace(root)
        .filter(
            workspace ->
                workspace.members().stream()
                    .anyMatch(member -> folder.startsWith(member.file().getParent())))
        .isPresent();
  }
}
