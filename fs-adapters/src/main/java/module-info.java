/** File trees on disk, in memory and in archives, and a cache for any tree. */
@SuppressWarnings("requires-automatic") // Jimfs names its module, but has no descriptor.
module dev.nodetrace.fs.adapters {
  requires transitive dev.nodetrace.fs;
  // The trees on disk need neither, so users may leave them out.
  requires static com.google.common.jimfs;
  requires static org.apache.commons.compress;

  exports dev.nodetrace.fs.adapters;
}
