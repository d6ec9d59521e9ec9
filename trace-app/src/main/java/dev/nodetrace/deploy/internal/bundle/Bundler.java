package dev.nodetrace.deploy.internal.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.TraceResult;
import dev.nodetrace.deploy.internal.BundledResult;
import dev.nodetrace.deploy.internal.FolderRemoval;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.deploy.internal.layout.Layout;
import dev.nodetrace.deploy.internal.layout.ListedLayout;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.result.DefaultTraceResult;
import dev.nodetrace.resolver.NodeVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Bundles the traces of one build, with one run of esbuild for each format and target. */
public final class Bundler {
  /** A trace, and whether its output may hold links. */
  public record Request(TraceResult trace, boolean keepsLinks) {}

  private static final int OLDEST_NODE = 20;

  private final Path stage;
  private final StageFolders folders;
  private final Map<Path, ScriptScan> scans = new HashMap<>();
  private final Map<String, String> sources = new HashMap<>();
  private final Map<List<String>, List<Unit>> runs = new LinkedHashMap<>();

  private Bundler(Path stage) {
    this.stage = stage;
    this.folders = new StageFolders(stage);
  }

  public static TraceResult bundleIfWanted(TraceResult trace, boolean keepsLinks)
      throws IOException {
    return bundleIfWanted(List.of(new Request(trace, keepsLinks))).get(0);
  }

  /**
   * The results in the order of the requests. A trace whose options ask for no bundle stays as it
   * is.
   */
  public static List<TraceResult> bundleIfWanted(List<Request> requests) throws IOException {
    List<Request> wanting = requests.stream().filter(Bundler::isWanted).toList();
    Iterator<BundledResult> bundled =
        (wanting.isEmpty()
                ? List.<BundledResult>of()
                : bundle(wanting, folderOf(TraceDetails.withImports(wanting.get(0).trace()))))
            .iterator();
    return requests.stream()
        .map(request -> isWanted(request) ? bundled.next() : request.trace())
        .toList();
  }

  private static boolean isWanted(Request request) {
    return request.trace() instanceof DefaultTraceResult own && own.settings().get(Setting.BUNDLE);
  }

  /** Bundles with the esbuild that Node finds from a folder. */
  public static List<BundledResult> bundle(List<Request> requests, Path folder) throws IOException {
    Esbuild esbuild = Esbuild.from(folder);
    Path stage = Files.createTempDirectory("nodetrace-bundle-").toRealPath();
    try {
      return new Bundler(stage).run(requests, esbuild);
    } finally {
      FolderRemoval.remove(stage);
    }
  }

  /** A command looks from its current folder, if that is in the project. */
  private static Path folderOf(DefaultTraceResult trace) throws IOException {
    Path current = trace.settings().get(Setting.CURRENT_FOLDER).toRealPath();
    boolean isOnDisk = trace.base().getFileSystem().equals(current.getFileSystem());
    return !isOnDisk || current.startsWith(trace.base()) ? current : trace.base();
  }

  private List<BundledResult> run(List<Request> requests, Esbuild esbuild) throws IOException {
    // These keep esbuild from taking settings from the folders above.
    Files.writeString(stage.resolve("package.json"), StagedFiles.MANIFEST);
    Files.writeString(stage.resolve("tsconfig.json"), "{}");
    List<BundledLayout> outputs = new ArrayList<>();
    for (Request request : requests) {
      outputs.add(stage(request));
    }
    Map<String, Map<String, Long>> bytes = new HashMap<>();
    for (Map.Entry<List<String>, List<Unit>> run : runs.entrySet()) {
      bytes.putAll(
          esbuild.run(
              stage,
              run.getValue(),
              run.getKey(),
              name -> sources.getOrDefault(name, "/" + name).substring(1)));
    }
    try {
      return outputs.parallelStream().map(output -> finish(output, bytes)).toList();
    } catch (UncheckedIOException fault) {
      throw Objects.requireNonNull(fault.getCause());
    }
  }

  private BundledResult finish(BundledLayout output, Map<String, Map<String, Long>> bytes) {
    try {
      return output.finish(stage, bytes);
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private BundledLayout stage(Request request) throws IOException {
    DefaultTraceResult trace = TraceDetails.withImports(request.trace());
    if (trace.fileList().stream().anyMatch(file -> ("/" + file).endsWith("/.pnp.cjs"))) {
      throw new IOException(
          "cannot bundle a project that uses Plug'n'Play; install it with nodeLinker: node-modules, or do not bundle");
    }
    Layout layout = ListedLayout.of(trace, request.keepsLinks());
    TracedModules modules = new TracedModules(trace, scans);
    Pins pins = new Pins(modules);
    Places places = new Places(modules, pins, layout);
    StagedFiles files = new StagedFiles(PureModules.among(modules, pins));
    // Outputs with other flags must not share a folder, since its files name their bundles.
    files.write(
        StageFolders.FIRST + "/.flags",
        flagsFor(true, trace.settings()).toString().getBytes(UTF_8));
    Stage staged = new Stage(modules, pins, places, files);
    staged.addAll();
    staged.writeTo(folders);
    sources.putAll(staged.sources);
    for (Unit unit : staged.units) {
      runs.computeIfAbsent(flagsFor(unit.isModule(), trace.settings()), unused -> new ArrayList<>())
          .add(unit);
    }
    return new BundledLayout(modules, pins, places, staged, layout);
  }

  /** Only blanks and comments go. Names stay, since programs and their logs use those. */
  private static List<String> flagsFor(boolean isModule, TraceSettings settings) {
    int node = settings.get(Setting.NODE_VERSION).map(NodeVersion::major).orElse(OLDEST_NODE);
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--bundle",
                "--platform=node",
                "--format=" + (isModule ? "esm" : "cjs"),
                "--target=node" + node + ".19",
                "--keep-names",
                "--charset=utf8",
                "--external:" + JsText.EXTERNAL + "*"));
    // With a map the lines stay apart, so that replacing a mark moves the columns of no other code.
    flags.addAll(
        settings.get(Setting.SOURCE_MAPS)
            ? List.of("--sourcemap=external", "--sources-content=false")
            : List.of("--minify-whitespace", "--line-limit=200"));
    return flags;
  }
}
