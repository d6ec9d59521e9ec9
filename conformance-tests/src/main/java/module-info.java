/** Holds a resolver to Node's behaviour, and a file tree to its contract. */
module dev.nodetrace.conformance {
  requires transitive dev.nodetrace.fs;
  requires transitive dev.nodetrace.resolver;
  requires dev.nodetrace.fs.adapters;
  requires com.fasterxml.jackson.core;

  exports dev.nodetrace.conformance.fs;
  exports dev.nodetrace.conformance.resolver;
}
