package dev.nodetrace.analyzer.internal.model;

import java.util.Map;
import java.util.Set;

/**
 * The options that a file's summary depends on.
 *
 * @param base the folder that is traced
 * @param cwd what {@code process.cwd()} is at run time
 * @param env the known values of {@code process.env}
 */
public record AnalysisOptions(
    String base,
    String cwd,
    Platform platform,
    Map<String, String> env,
    Set<Feature> features,
    Rules rules) {

  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** Whether the file is part of an installed package, and not one of the project's own. */
  public boolean isInstalled(String path) {
    return PackagePaths.isInstalled(path, base);
  }
}
