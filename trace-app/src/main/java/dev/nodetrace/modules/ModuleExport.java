package dev.nodetrace.modules;

import java.util.Optional;

/**
 * One name that an ES module exports.
 *
 * @param name the name that importers use, or {@code *} for all those of {@code export * from}
 * @param local the variable exported, or with {@code from} the name in that module ({@code *} for
 *     its namespace); empty for a default export that declares no variable
 * @param from the specifier, if it is a re-export
 * @param span the whole statement
 */
public record ModuleExport(String name, Optional<String> local, Optional<String> from, Span span) {}
