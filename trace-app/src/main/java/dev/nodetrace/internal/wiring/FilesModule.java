package dev.nodetrace.internal.wiring;

import dagger.Binds;
import dagger.Provides;
import dev.nodetrace.Hooks;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.fs.adapters.CachingFileTree;
import dev.nodetrace.internal.files.BuildLog;
import dev.nodetrace.internal.files.DiskNames;
import dev.nodetrace.internal.files.FileView;
import dev.nodetrace.internal.files.HookChain;
import dev.nodetrace.internal.files.HookedLinks;
import dev.nodetrace.internal.files.PackageImports;
import dev.nodetrace.internal.files.TreeFailure;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.internal.PnpFileTree;
import java.util.List;

/**
 * Wraps the user's tree in the hooks, then in a cache, and then in the paths that Plug'n'Play makes
 * up. The plain {@link FileTree} is that last one.
 */
@dagger.Module(subcomponents = ProjectComponent.class)
abstract class FilesModule {
  private FilesModule() {}

  @Provides
  @PerFileTree
  @Hooked
  static FileTree hooked(
      @Unhooked FileTree files,
      List<Hooks.ReadFileHook> readFile,
      List<Hooks.StatHook> stat,
      List<Hooks.ReadlinkHook> readlink,
      List<Hooks.ReadDirHook> readDir) {
    return HookChain.aroundFiles(files, readFile, stat, readlink, readDir);
  }

  @Provides
  @PerFileTree
  static CachingFileTree cached(@Hooked FileTree files) {
    return new CachingFileTree(TreeFailure.marking(files));
  }

  @Provides
  @PerFileTree
  static PnpFileTree withArchives(CachingFileTree files, List<Hooks.ReadlinkHook> readlink) {
    return new PnpFileTree(readlink.isEmpty() ? files : new HookedLinks(files));
  }

  @Provides
  static BuildLog log(@Unhooked FileTree files) {
    return files instanceof BuildLog log ? log : BuildLog.NONE;
  }

  @Binds
  abstract FileTree files(PnpFileTree files);

  @Provides
  @PerFileTree
  static RealPaths realPaths(FileTree files) {
    return new RealPaths(files);
  }

  @Provides
  @PerFileTree
  static DiskNames diskNames(FileTree files) {
    return new DiskNames(files);
  }

  @Provides
  @PerFileTree
  static PackageImports packageImports(FileTree files) {
    return new PackageImports(files);
  }

  @Provides
  @PerFileTree
  static Resolver resolver(FileTree files) {
    return Resolver.builder(files).build();
  }

  @Provides
  static FileView view(@Hooked FileTree uncached, FileTree cached, RealPaths realPaths) {
    return new FileView(uncached, cached, realPaths);
  }
}
