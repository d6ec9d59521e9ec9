package dev.nodetrace.resolver;

import java.nio.file.Path;
import java.util.Map;

/** Changes a package.json before the resolver uses it. */
@FunctionalInterface
public interface PackageFilter {
  /**
   * The fields to use. Called whenever the file is consulted.
   *
   * @param packageFile where the fields were read
   * @param fields a copy that may be changed and returned, of maps, lists, strings, doubles and
   *     booleans
   */
  Map<String, Object> apply(Path packageFile, Map<String, Object> fields);
}
