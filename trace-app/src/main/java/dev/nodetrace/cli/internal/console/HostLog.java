package dev.nodetrace.cli.internal.console;

import dev.nodetrace.analyzer.internal.model.Advice;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The log of a build tool that runs a command in its own process. It takes the place of stderr. A
 * message may have several lines, and may come from any thread.
 */
public record HostLog(
    Consumer<String> info, Consumer<String> warn, Function<Advice, Optional<String>> wording) {}
