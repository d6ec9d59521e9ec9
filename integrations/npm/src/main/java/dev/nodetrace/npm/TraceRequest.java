package dev.nodetrace.npm;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.resolver.internal.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/** One call of {@code nodeFileTrace}: from its options to a tracer, and from the result to JSON. */
final class TraceRequest {
  /** A thread waits while its hook runs, so more threads than cores keep both sides busy. */
  private static final int THREADS_WITH_HOOKS = 16;

  private final Message options;
  private final Session session;
  private final Caller caller;
  private final NodeFileTree files;

  TraceRequest(Message options, Session session, Questions questions) {
    this.options = options;
    this.session = session;
    this.caller = new Caller(options.number("id"), questions);
    this.files = new NodeFileTree(session, hook("readFile") != 0, hook("stat"), hook("readlink"));
  }

  private long hook(String name) {
    return Json.object(options.fields().get("hooks")).get(name) instanceof Number number
        ? number.longValue()
        : 0;
  }

  Map<String, Object> run() throws IOException {
    caller.enter();
    Path base = Path.of(options.text("base"));
    Predicate<String> isIgnored = ignore();
    List<Path> entries = new ArrayList<>();
    List<String> ignoredEntries = new ArrayList<>();
    RealPaths realPaths = new RealPaths(files);
    Path realBase = realPaths.resolve(base).path();
    for (String name : options.texts("entries")) {
      Path entry = Path.of(name);
      Path real = realPaths.resolve(entry).path();
      String relative =
          real.startsWith(realBase)
              ? realBase.relativize(real).toString().replace(File.separatorChar, '/')
              : "../";
      // nft leaves such an entry out, where nodetrace would refuse it.
      if (isIgnored.test(relative)) {
        ignoredEntries.add(relative);
      } else {
        files.admit(entry);
        entries.add(entry);
      }
    }
    Map<String, Object> reply =
        new HashMap<>(Map.of("base", realBase.toString(), "ignoredEntries", ignoredEntries));
    if (!entries.isEmpty()) {
      NodeTrace.Builder builder = builder().base(base);
      if (options.has("ignore") || hook("ignore") != 0) {
        builder.ignore(isIgnored);
      }
      reply.putAll(describe(builder.build().trace(entries)));
    }
    return reply;
  }

  private Predicate<String> ignore() {
    Predicate<String> any =
        hook("ignore") == 0 ? file -> false : file -> caller.ask("ignore", file).isTrue("ignored");
    for (String glob : options.texts("ignore")) {
      any = any.or(new IgnoreGlob(glob));
    }
    Predicate<String> isInBase = file -> !file.startsWith("../");
    return isInBase.and(any);
  }

  private NodeTrace.Builder builder() {
    NodeTrace.Builder builder =
        NodeTrace.builder()
            .files(files)
            .currentFolder(Path.of(options.text("currentFolder")))
            .conditions(options.texts("conditions"))
            .exportsOnly(options.isTrue("exportsOnly"))
            .mixedModules(options.isTrue("mixedModules"))
            .analysis(options.isTrue("analysis"))
            .emitGlobs(options.isTrue("emitGlobs"))
            .fileReferences(options.isTrue("computeFileReferences"))
            .pureExpressions(options.isTrue("evaluatePureExpressions"));
    session.cache.ifPresent(builder::cache);
    Json.object(options.fields().get("paths"))
        .forEach((from, to) -> builder.path(from, to.toString()));
    if (options.has("processCwd")) {
      builder.processCwd(Path.of(options.text("processCwd")));
    }
    if (options.has("moduleSyncCatchall")) {
      builder.moduleSyncCatchall(options.isTrue("moduleSyncCatchall"));
    }
    if (options.has("depth")) {
      builder.depth((int) Math.min(options.number("depth"), Integer.MAX_VALUE));
    }
    if (hook("resolve") != 0) {
      builder.resolve(new NodeResolveHook(files, hook("resolve")));
    }
    int cores = Runtime.getRuntime().availableProcessors();
    int threads =
        Json.object(options.fields().get("hooks")).isEmpty()
            ? cores
            : Math.max(cores, THREADS_WITH_HOOKS);
    return builder.concurrency((int) Math.min(threads, options.number("fileIOConcurrency")));
  }

  private static Map<String, Object> describe(TraceResult result) {
    List<Object> reasons = new ArrayList<>();
    result
        .reasons()
        .forEach(
            (file, reason) ->
                reasons.add(
                    List.of(
                        file,
                        reason.type().stream()
                            .map(type -> type.name().toLowerCase(Locale.ROOT))
                            .toList(),
                        reason.ignored(),
                        reason.parents())));
    List<Object> warnings = new ArrayList<>();
    for (Warning warning : result.warnings()) {
      warnings.add(
          Map.of(
              "code",
              warning.code(),
              "file",
              warning.file(),
              "line",
              warning.line(),
              "column",
              warning.column(),
              "message",
              warning.message()));
    }
    return Map.of(
        "reasons",
        reasons,
        "esmFileList",
        result.esmFileList(),
        "emptyFolders",
        result.emptyFolders(),
        "warnings",
        warnings);
  }
}
