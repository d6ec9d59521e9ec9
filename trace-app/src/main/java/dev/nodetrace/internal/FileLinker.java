package dev.nodetrace.internal;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Secrets;
import dev.nodetrace.fs.FileKind;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.inject.Inject;

/** Turns a file's references to other files and folders into edges. */
final class FileLinker {
  private final FileTree files;
  private final RealPaths realPaths;
  private final Layout layout;
  private final AnalysisOptions options;
  private final Sweeper sweeper;
  private final ModuleLocator locator;

  @Inject
  FileLinker(
      FileTree files,
      RealPaths realPaths,
      Layout layout,
      AnalysisOptions options,
      Sweeper sweeper,
      ModuleLocator locator) {
    this.files = files;
    this.realPaths = realPaths;
    this.layout = layout;
    this.options = options;
    this.sweeper = sweeper;
    this.locator = locator;
  }

  void link(Reference reference, Needs needs) throws IOException {
    String target = reference.target();
    boolean mayRun = reference.use() == Use.HAND_OVER;
    if (Holes.in(target)) {
      addAll(sweeper.files(target, reference.use() != Use.READ, needs), mayRun, needs);
      return;
    }
    Path path = layout.path(target);
    FileStat stat = files.stat(path);
    if (stat.isFile()) {
      if (!mayRun || !isForAnotherPlatform(target)) {
        add(target, Reason.Type.ASSET, mayRun && leadsOn(target), needs.certainty(), needs);
      }
    } else if (stat.isDirectory()) {
      if (reference.use() != Use.READ) {
        addAll(sweeper.folder(target, needs), mayRun, needs);
      }
    } else if (layout.isInBase(target) && (stat.exists() || files.readlink(path).isPresent())) {
      needs.problem("NOT_A_FILE", target + " is left out: " + whyNoFile(target), false);
    } else if (mayRun && FileTypes.hasNoExtension(target)) {
      for (ModuleLocator.Found script : locator.locatePath(target).files()) {
        needs.addOnTheWay(script.trail().links());
        needs.add(script.file(), Reason.Type.ASSET, isCode(script.file()));
      }
    }
  }

  /** One of the executables in a package's table of them by platform. */
  private boolean isForAnotherPlatform(String file) {
    if (!options.isInstalled(file) || !FileTypes.mayBeNative(file)) {
      return false;
    }
    Platform named =
        Platforms.named(file.substring(file.lastIndexOf("/node_modules/")), options.platform());
    return Platforms.isComplete(named) && !Platforms.fits(named, options.platform());
  }

  /** Adds a file that unknown code may run, or read and go on from. */
  void handOver(String file, Needs needs) throws IOException {
    add(file, Reason.Type.ASSET, leadsOn(file), Certainty.POSSIBLE, needs);
  }

  private boolean leadsOn(String file) throws IOException {
    return isCode(file)
        || FileTypes.hasNoExtension(file)
        || (Companions.mayHave(file)
            && !FileTypes.isScript(file)
            && files.stat(layout.path(file)).size() <= Companions.MAX_BYTES);
  }

  /** Adds the files that a data file names. */
  void addCompanions(byte[] bytes, Needs needs) throws IOException {
    for (String candidate : Companions.candidates(needs.file, bytes)) {
      if (layout.isInBase(candidate)
          && Faults.encodingProblem(candidate, layout.basePath()) == null) {
        FileStat stat = files.stat(layout.path(candidate));
        if (stat.isFile() && !sweeper.holdsKey(layout.path(candidate), stat)) {
          // A script that a page or a template names is for browsers.
          boolean mayRun = needs.file.endsWith(".json") || !FileTypes.isScript(candidate);
          add(
              candidate,
              Reason.Type.ASSET,
              mayRun && leadsOn(candidate),
              Certainty.POSSIBLE,
              needs);
        }
      }
    }
  }

  void addAll(Set<String> found, boolean mayRun, Needs needs) throws IOException {
    for (String file : found) {
      add(file, Reason.Type.ASSET, mayRun && isCode(file), Certainty.POSSIBLE, needs);
    }
  }

  /** Adds what a glob that the user or a rule wrote matches. Whether there is anything. */
  boolean addMatches(Glob glob, String folder, Reason.Type type, Needs needs) throws IOException {
    boolean any = false;
    for (Path path : glob.expand(files, layout.path(folder))) {
      String file = layout.name(path);
      if (isOpen(file.substring(folder.length()), glob.toString())) {
        any = true;
        add(file, type, isCode(file) || FileTypes.hasNoExtension(file), Certainty.POSSIBLE, needs);
      }
    }
    return any;
  }

  /** Whether each secret on the path is spelt out in the glob. */
  private static boolean isOpen(String path, String glob) {
    List<String> spelt = List.of(glob.split("/", -1));
    for (String name : path.split("/", -1)) {
      if (Secrets.isSecret(name) && !spelt.contains(name)) {
        return false;
      }
    }
    return true;
  }

  /** Node strips no types in installed packages. */
  private boolean isCode(String file) {
    return FileTypes.isJavaScript(file)
        || FileTypes.isAddon(file)
        || (FileTypes.isTypeScript(file) && !options.isInstalled(file));
  }

  /** Adds a file by its real path, with the links that lead there. */
  void add(String file, Reason.Type type, boolean follow, Certainty certainty, Needs needs)
      throws IOException {
    RealPath real = realPaths.resolve(layout.path(file));
    needs.addOnTheWay(real.links());
    needs.add(layout.name(real.path()), type, follow, certainty, "");
  }

  /** Why a path is no file, as the end of a sentence. */
  String whyNoFile(String name) throws IOException {
    for (String candidate : List.of(name, name + ".js")) {
      Path path = layout.path(candidate);
      RealPath real = realPaths.resolve(path);
      if (real.cyclic()) {
        return "its links form a cycle";
      }
      if (files.stat(path).kind() == FileKind.OTHER) {
        return "it is a pipe, a socket or a device";
      }
      if (files.readlink(path).isPresent() && !files.stat(path).exists()) {
        return "it is a link to " + real.path() + ", which does not exist";
      }
    }
    return "check the path, or build that file first";
  }
}
