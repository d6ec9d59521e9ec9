/** The file system as nodetrace sees it, with real paths, globs and searching. */
@SuppressWarnings("module") // The modules of the resolver and the tracer are built after this one.
module dev.nodetrace.fs {
  requires static transitive org.jspecify;

  exports dev.nodetrace.fs;
  exports dev.nodetrace.fs.search;
  exports dev.nodetrace.fs.internal to
      dev.nodetrace,
      dev.nodetrace.resolver;
}
