package dev.nodetrace.cli.internal.config;

import dev.nodetrace.cli.internal.console.CommandLine;
import java.nio.file.Path;
import java.util.List;

/**
 * One trace that a command line asks for.
 *
 * @param function its name in nodetrace.json, or empty
 * @param key the key that has the function's options there, which is its name or a glob
 * @param options the flags, and after them what nodetrace.json says
 */
public record Job(String function, String key, List<Path> entries, CommandLine options) {}
