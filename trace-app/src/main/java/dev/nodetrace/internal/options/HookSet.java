package dev.nodetrace.internal.options;

import dev.nodetrace.Hooks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The hooks of a tracer, each list from the innermost to the outermost. */
public record HookSet(
    List<Hooks.ReadFileHook> readFile,
    List<Hooks.StatHook> stat,
    List<Hooks.ReadlinkHook> readlink,
    List<Hooks.ReadDirHook> readDir,
    List<Hooks.ResolveHook> resolve) {

  public static final HookSet NONE =
      new HookSet(List.of(), List.of(), List.of(), List.of(), List.of());

  public HookSet withReadFile(Hooks.ReadFileHook hook) {
    return new HookSet(plus(readFile, hook), stat, readlink, readDir, resolve);
  }

  public HookSet withStat(Hooks.StatHook hook) {
    return new HookSet(readFile, plus(stat, hook), readlink, readDir, resolve);
  }

  public HookSet withReadlink(Hooks.ReadlinkHook hook) {
    return new HookSet(readFile, stat, plus(readlink, hook), readDir, resolve);
  }

  public HookSet withReadDir(Hooks.ReadDirHook hook) {
    return new HookSet(readFile, stat, readlink, plus(readDir, hook), resolve);
  }

  public HookSet withResolve(Hooks.ResolveHook hook) {
    return new HookSet(readFile, stat, readlink, readDir, plus(resolve, hook));
  }

  private static <T> List<T> plus(List<T> hooks, T hook) {
    List<T> longer = new ArrayList<>(hooks);
    longer.add(Objects.requireNonNull(hook, "hook"));
    return List.copyOf(longer);
  }
}
