package dev.nodetrace.npm;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import dev.nodetrace.resolver.internal.Json;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** One call of {@code nodeFileTrace}: from its options to a trace. */
final class TraceRequest {
  /** A thread waits while its hook runs, so more threads than cores keep both sides busy. */
  private static final int THREADS_WITH_HOOKS = 16;

  /** Next.js writes that list after it has called us. */
  private static final String RULES =
      """
      [{
        "reason": "While its build is tracing, Next.js packs its routes, its manifests and the browser's files by itself.",
        "packages": ["next"],
        "when": [".next/required-server-files.json"],
        "unless": [".next/next-server.js.nft.json"],
        "leaveOut": ["./.next/static/**", "./.next/server/{app,pages}/**", "./.next/required-server-files.*", "./.next/server/*-manifest.*"]
      }]
      """;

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
    RealPaths realPaths = new RealPaths(files);
    Path realBase = realPaths.resolve(base).path();
    List<Path> entries = options.texts("entries").stream().map(Path::of).toList();
    if (entries.isEmpty()) {
      return Map.of("base", realBase.toString());
    }
    // nft ignores neither an entry nor a link on the way to it.
    Set<String> entryNames = new LinkedHashSet<>();
    Set<String> spared = new HashSet<>();
    for (Path entry : entries) {
      files.admit(entry);
      RealPath real = realPaths.resolve(entry);
      entryNames.add(nameIn(realBase, real.path()));
      real.links().forEach(link -> spared.add(nameIn(realBase, link)));
    }
    spared.addAll(entryNames);
    List<Path> folders = new ArrayList<>();
    for (String key : List.of("processCwd", "currentFolder", "base")) {
      if (options.has(key)) {
        folders.add(realPaths.resolve(Path.of(options.text(key))).path());
      }
    }
    ProjectConfig config = ProjectConfig.find(folders, realBase);
    NodeTrace.Builder builder = builder().base(base);
    config.applyTo(builder);
    for (Predicate<String> isIgnored : ignored(config)) {
      builder.ignore(
          file -> !file.startsWith("../") && !spared.contains(file) && isIgnored.test(file));
    }
    return TraceReply.of(builder.build().trace(entries), entryNames);
  }

  private static String nameIn(Path base, Path file) {
    return file.startsWith(base)
        ? base.relativize(file).toString().replace(File.separatorChar, '/')
        : "../";
  }

  private List<Predicate<String>> ignored(ProjectConfig config) {
    List<Predicate<String>> tests = new ArrayList<>(config.ignored());
    options.texts("ignore").forEach(glob -> tests.add(new IgnoreGlob(glob)));
    if (hook("ignore") != 0) {
      tests.add(file -> caller.ask("ignore", file).isTrue("ignored"));
    }
    return tests;
  }

  private NodeTrace.Builder builder() {
    NodeTrace.Builder builder =
        NodeTrace.builder()
            .lazyEntryLists(true)
            .files(files)
            .nftCompatible(true)
            .rules(RULES)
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
}
