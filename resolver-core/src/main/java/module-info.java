/** Resolves modules as Node.js does. */
@SuppressWarnings("module") // The modules that use its internals are built after this one.
module dev.nodetrace.resolver {
  requires transitive dev.nodetrace.fs;
  requires com.fasterxml.jackson.core;
  requires org.snakeyaml.engine;

  exports dev.nodetrace.resolver;
  exports dev.nodetrace.resolver.packages;
  exports dev.nodetrace.resolver.internal to
      dev.nodetrace,
      dev.nodetrace.conformance,
      dev.nodetrace.graaljs;
}
