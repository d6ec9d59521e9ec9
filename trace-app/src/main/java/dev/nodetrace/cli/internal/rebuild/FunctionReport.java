package dev.nodetrace.cli.internal.rebuild;

import dev.nodetrace.Warning;
import java.nio.file.Path;
import java.util.List;

/**
 * What a build says of a function, and says again while that is unchanged.
 *
 * @param base the folder from which the warnings name their files
 * @param usesDist whether a traced file lies in the folder that would be the default output
 * @param manifest the fields of each output in the manifest, which are empty if none was asked for
 */
public record FunctionReport(
    Path base, List<Warning> warnings, boolean usesDist, List<String> manifest) {}
