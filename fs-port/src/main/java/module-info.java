/** The file system as nodetrace sees it, with real paths, globs and searching. */
module dev.nodetrace.fs {
  requires static transitive org.jspecify;

  exports dev.nodetrace.fs;
  exports dev.nodetrace.fs.search;
}
