package dev.nodetrace.modules;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * One place where a source asks for another module.
 *
 * @param form how it asks
 * @param specifier what it asks for, or empty if that is computed
 * @param bindings for a {@link Form#STATIC} import, from each local name to the name imported,
 *     which is {@code default} for a default import and {@code *} for a namespace
 * @param span the whole statement or call
 * @param specifierSpan the specifier with its quotes, or the expression that computes it
 */
public record ModuleImport(
    Form form,
    Optional<String> specifier,
    Map<String, String> bindings,
    Span span,
    Span specifierSpan) {

  /** Copies the bindings, and keeps their order. */
  public ModuleImport {
    bindings = Collections.unmodifiableMap(new LinkedHashMap<>(bindings));
  }

  /** The ways to ask for a module. */
  public enum Form {
    /** An {@code import} declaration. */
    STATIC,
    /** {@code export ... from}. */
    REEXPORT,
    /** {@code import()}. */
    DYNAMIC,
    /** A call of CommonJS's own {@code require}. */
    REQUIRE
  }
}
