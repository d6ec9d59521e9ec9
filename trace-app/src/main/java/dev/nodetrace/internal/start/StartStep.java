package dev.nodetrace.internal.start;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One start of Node within a start command.
 *
 * @param folder where it starts
 * @param entry the script, which may lack its extension or be a folder
 * @param code what {@code node -e} runs in the place of a script, or empty
 * @param env the values that each variable may have, for those that the command sets
 * @param flags Node's own flags from wherever they come, each as one word
 * @param named the files that its flags, arguments and variables may name
 * @param tool the package's command that the script is, or null
 */
public record StartStep(
    Path folder,
    Path entry,
    String code,
    Map<String, Set<String>> env,
    List<String> flags,
    List<Named> named,
    @Nullable Tool tool) {

  /** Whether it is the command of a package that package.json lists for development only. */
  public boolean isForDevelopment() {
    return tool != null && tool.declared() == Tool.Declared.FOR_DEVELOPMENT;
  }
}
