package dev.nodetrace.conformance.resolver;

import dev.nodetrace.resolver.Request;
import java.io.IOException;

/** A resolver that is held to Node's behaviour. */
@FunctionalInterface
public interface ResolverUnderTest {
  /**
   * Answers one request. The importer need not exist. No tree changes while it is asked about, and
   * no root is used twice, so the resolver may cache what it likes. An unchecked exception or a
   * stack overflow counts as a disagreement, and an {@link IOException} ends the run.
   */
  Answer resolve(Request request) throws IOException;
}
