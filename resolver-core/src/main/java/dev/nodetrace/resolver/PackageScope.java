package dev.nodetrace.resolver;

import java.nio.file.Path;
import java.util.Optional;

/**
 * The package.json that governs a file.
 *
 * @param packageFile its path, as seen from the file
 * @param type {@link ModuleFormat#MODULE} or {@link ModuleFormat#COMMONJS}, if it declares one
 * @param problem why Node would refuse to read it, if it would
 */
public record PackageScope(
    Path packageFile, Optional<ModuleFormat> type, Optional<String> problem) {}
