package dev.nodetrace.internal.start;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The command of a package, such as {@code next} or {@code cross-env}.
 *
 * @param file its script, or null if it is not installed
 * @param link what npm finds it by in node_modules/.bin, or null
 * @param origin the file whose text runs it, or null for the command that the user gives
 */
public record Tool(
    String name,
    String packageName,
    @Nullable Path file,
    @Nullable Path link,
    Declared declared,
    @Nullable Path origin) {

  public boolean isInstalledForProduction() {
    return file != null && declared == Declared.FOR_PRODUCTION;
  }

  /** How the project's package.json lists its package. */
  public enum Declared {
    FOR_PRODUCTION,
    FOR_DEVELOPMENT,
    NOT
  }
}
