package dev.nodetrace.conformance.resolver;

import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Request;
import java.nio.file.Path;
import java.util.Locale;

/**
 * A request that can be made below any root.
 *
 * @param rule what a written case shows, and nothing for a generated one
 * @param specifier in which {@code $ROOT} stands for the root
 * @param importer relative to the root
 * @param recorded what each Node answered, or nothing if that was not recorded
 */
record Query(String rule, Mode mode, String specifier, String importer, String recorded) {
  Request below(Path root) {
    return new Request(specifier.replace("$ROOT", root.toString()), root.resolve(importer), mode);
  }

  Query withRecorded(String answers) {
    return new Query(rule, mode, specifier, importer, answers);
  }

  @Override
  public String toString() {
    return mode.name().toLowerCase(Locale.ROOT)
        + " "
        + BatchProtocol.quote(specifier)
        + " from "
        + importer;
  }
}
