package dev.nodetrace.deploy.internal;

import dev.nodetrace.TraceResult;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.BuildLog;
import dev.nodetrace.internal.files.PartReadingTree;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.result.DefaultTraceResult;
import java.io.IOException;

/** What a deployment needs of a trace beyond its public methods. */
public final class TraceDetails {
  private TraceDetails() {}

  public static int concurrencyOf(TraceResult trace) {
    return unwrapped(trace) instanceof DefaultTraceResult own
        ? own.settings().get(Setting.CONCURRENCY)
        : 1;
  }

  /** The result with each import that it has met. Only the tracer's own results have those. */
  public static DefaultTraceResult withImports(TraceResult trace) throws IOException {
    if (unwrapped(trace) instanceof DefaultTraceResult own) {
      return own;
    }
    throw new IOException(
        "links can be removed only from the very result that NodeTrace gave, and this is a "
            + trace.getClass().getName());
  }

  /** What the outputs of a build share. A result that is no part of one shares nothing. */
  public static SharedFiles sharedFilesOf(TraceResult trace) {
    return unwrapped(trace) instanceof DefaultTraceResult own
            && own.tree() instanceof SharedFiles shared
        ? shared
        : new SharedFiles(trace.files(), 0);
  }

  /**
   * Whether the files hold what the disk has, since no hook or other tree supplies their contents.
   */
  public static boolean readsDisk(TraceResult trace) {
    return unwrapped(trace) instanceof DefaultTraceResult own
        ? isDisk(own.tree())
        : isDisk(trace.files());
  }

  private static boolean isDisk(FileTree tree) {
    return tree instanceof DiskFileTree
        || tree instanceof BuildLog
        || (tree instanceof SharedFiles shared && isDisk(shared.source()))
        || (tree instanceof PartReadingTree hooked && isDisk(hooked.source()))
        || (tree instanceof StoreView store && isDisk(store.disk()));
  }

  /** What a listed file adds to the output, given the size of a copy of it. */
  public static long sizeOf(TraceResult trace, String file, long sizeOfCopy) {
    return trace instanceof BundledResult bundled ? bundled.sizeOf(file, sizeOfCopy) : sizeOfCopy;
  }

  /** The name from the base under which an entry is run. */
  public static String runName(TraceResult trace, String entry) {
    return trace instanceof BundledResult bundled ? bundled.placeOf(entry) : entry;
  }

  private static TraceResult unwrapped(TraceResult trace) {
    return trace instanceof BundledResult bundled ? bundled.original() : trace;
  }
}
