/** Lists the files that a Node program needs at run time, and packs them. */
// Dagger and TomlJ name their modules, but have no descriptors.
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module dev.nodetrace {
  requires transitive dev.nodetrace.fs;
  requires transitive dev.nodetrace.fs.adapters;
  requires transitive dev.nodetrace.resolver;
  requires transitive dagger;
  requires dev.nodetrace.analyzer;
  requires com.fasterxml.jackson.core;
  // Jimfs needs Guava, and has no descriptor in which to say so.
  requires com.google.common;
  requires jakarta.inject;
  requires java.xml;
  requires org.apache.commons.compress;
  requires org.mozilla.rhino;
  requires org.snakeyaml.engine;
  requires org.tomlj;
  // Dagger marks what it generates with an annotation from there.
  requires static transitive java.compiler;

  exports dev.nodetrace;
  exports dev.nodetrace.cli;
  exports dev.nodetrace.deploy;
  exports dev.nodetrace.modules;
}
