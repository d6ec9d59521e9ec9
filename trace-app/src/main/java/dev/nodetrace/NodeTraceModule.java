package dev.nodetrace;

import dagger.BindsOptionalOf;
import dagger.Module;
import dagger.Provides;
import dev.nodetrace.fs.FileTree;
import java.util.Optional;

/**
 * Provides {@link NodeTrace} to an application's own Dagger component. The application binds a
 * {@link NodeTrace.Builder} with its options, and any of the five {@link Hooks}, a {@link FileTree}
 * and a {@link TraceCache}; what it leaves unbound keeps its default.
 */
@Module
public abstract class NodeTraceModule {
  private NodeTraceModule() {}

  @BindsOptionalOf
  abstract Hooks.ReadFileHook readFile();

  @BindsOptionalOf
  abstract Hooks.StatHook stat();

  @BindsOptionalOf
  abstract Hooks.ReadlinkHook readlink();

  @BindsOptionalOf
  abstract Hooks.ReadDirHook readDir();

  @BindsOptionalOf
  abstract Hooks.ResolveHook resolve();

  @BindsOptionalOf
  abstract FileTree files();

  @BindsOptionalOf
  abstract TraceCache cache();

  @Provides
  static NodeTrace nodeTrace(
      NodeTrace.Builder options,
      Optional<Hooks.ReadFileHook> readFile,
      Optional<Hooks.StatHook> stat,
      Optional<Hooks.ReadlinkHook> readlink,
      Optional<Hooks.ReadDirHook> readDir,
      Optional<Hooks.ResolveHook> resolve,
      Optional<FileTree> files,
      Optional<TraceCache> cache) {
    // The bound builder may be one instance for every injection, so it must stay as it is.
    NodeTrace.Builder builder = options.copy();
    readFile.ifPresent(builder::readFile);
    stat.ifPresent(builder::stat);
    readlink.ifPresent(builder::readlink);
    readDir.ifPresent(builder::readDir);
    resolve.ifPresent(builder::resolve);
    files.ifPresent(builder::files);
    cache.ifPresent(builder::cache);
    return builder.build();
  }
}
