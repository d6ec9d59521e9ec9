package dev.nodetrace;

import dagger.BindsOptionalOf;
import dagger.Module;
import dagger.Provides;
import java.util.Optional;

/**
 * Provides {@link NodeTrace} to an application's own Dagger component. The application binds a
 * {@link NodeTrace.Builder} with its options, and any of the five {@link Hooks} and a {@link
 * TraceCache}; what it leaves unbound keeps its default.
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
  abstract TraceCache cache();

  @Provides
  static NodeTrace nodeTrace(
      NodeTrace.Builder options,
      Optional<Hooks.ReadFileHook> readFile,
      Optional<Hooks.StatHook> stat,
      Optional<Hooks.ReadlinkHook> readlink,
      Optional<Hooks.ReadDirHook> readDir,
      Optional<Hooks.ResolveHook> resolve,
      Optional<TraceCache> cache) {
    readFile.ifPresent(options::readFile);
    stat.ifPresent(options::stat);
    readlink.ifPresent(options::readlink);
    readDir.ifPresent(options::readDir);
    resolve.ifPresent(options::resolve);
    cache.ifPresent(options::cache);
    return options.build();
  }
}
