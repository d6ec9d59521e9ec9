/** Loads npm packages into a GraalJS context. */
module dev.nodetrace.graaljs {
  requires transitive dev.nodetrace.fs;
  requires transitive dev.nodetrace.resolver;
  requires transitive org.graalvm.polyglot;
  requires dev.nodetrace;

  exports dev.nodetrace.graaljs;
}
