/** File trees on disk and in memory, and a cache for any tree. */
@SuppressWarnings("requires-automatic") // Jimfs names its module, but has no descriptor.
module dev.nodetrace.fs.adapters {
  requires transitive dev.nodetrace.fs;
  // Only InMemoryFileTree needs it, so users may leave it out. Java finds it where it is present.
  requires static com.google.common.jimfs;

  exports dev.nodetrace.fs.adapters;
}
