package dev.nodetrace.resolver.packages;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A tsconfig.json or jsconfig.json as written, without what it extends. Immutable. */
public final class TsconfigJson {
  private final Path file;
  private final Map<String, Object> fields;

  TsconfigJson(Path file, Map<String, Object> fields) {
    this.file = file;
    this.fields = fields;
  }

  /** Where it is. */
  public Path file() {
    return file;
  }

  /** All its fields, in the form of {@link PackageJson#fields()}. */
  public Map<String, @Nullable Object> fields() {
    return JsonFiles.published(fields);
  }

  /** The value that the keys lead to through nested objects. Empty if absent or null. */
  public Optional<Object> field(String... keys) {
    return JsonFiles.at(fields, keys);
  }

  @Override
  public String toString() {
    return file.toString();
  }
}
