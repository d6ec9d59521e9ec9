package dev.nodetrace.conformance.corpus;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.conformance.corpus.Workload.Origin;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Collects workloads from folders. It installs and builds nothing. */
public final class Workloads {
  private static final Path MODULE = Path.of("").toAbsolutePath();

  private final List<Workload> found = new ArrayList<>();
  private final List<String> notInstalled = new ArrayList<>();

  /** The workloads, in the order in which they were added. */
  public List<Workload> found() {
    return List.copyOf(found);
  }

  /** The parts of the corpus that had to be left out. */
  public List<String> notInstalled() {
    return List.copyOf(notInstalled);
  }

  /** Writes each case to a folder of its own below the given one, and adds it. */
  public void addCases(Path scratch) throws IOException {
    for (Path file : matches(MODULE, "cases/*.txtar")) {
      Case project = new Case(file);
      String name = file.getFileName().toString().replace(".txtar", "");
      Path base = scratch.resolve(name);
      project.writeTo(base);
      List<Path> entries = List.of(base.resolve(project.entry()));
      found.add(new Workload(name, Origin.CASE, () -> project.options(base), entries));
    }
  }

  /** Adds the programs that are installed, and the applications that ApplicationsTest has built. */
  public void addCorpus() throws IOException, Json.MalformedException {
    for (String name : List.of("bundles", "popular-packages", "asset-packages")) {
      if (Files.exists(MODULE.resolve(name).resolve("node_modules/.installed"))) {
        addPrograms(MODULE.resolve(name), Origin.CORPUS);
      } else {
        notInstalled.add(name);
      }
    }
    for (Path file : matches(MODULE, "{applications,published}/*/app.json")) {
      Application application = Application.in(file.getParent());
      String name = shortName(file.getParent());
      if (!application.isPrepared()) {
        notInstalled.add(name);
        continue;
      }
      add(name, Origin.CORPUS, application.home(), application.entries());
      Path copy = Path.of(application.home() + "-project");
      if (Files.exists(copy)) {
        add(name + "-project", Origin.CORPUS, copy, application.asProject().entries());
      }
    }
  }

  /** Adds a checkout of nft, a project with programs/, or a folder of built applications. */
  public void addFolder(Path given) throws IOException, Json.MalformedException {
    Path folder = given.toRealPath();
    int before = found.size();
    if (Files.isDirectory(folder.resolve("test/unit"))) {
      found.addAll(NftFixtures.in(folder));
    } else if (Files.isDirectory(folder.resolve("programs"))) {
      addPrograms(folder, Origin.OUTSIDE);
    } else {
      for (Path file : matches(folder, "*/app.json")) {
        Path base = file.getParent();
        add(shortName(base), Origin.OUTSIDE, base, Application.in(base).entries());
      }
    }
    if (found.size() == before) {
      throw new IllegalArgumentException(given + " has no programs, applications or fixtures");
    }
  }

  private void addPrograms(Path project, Origin origin) throws IOException {
    for (Path program : matches(project, "programs/*.{js,cjs,mjs}")) {
      String name = project.getFileName() + "/" + program.getFileName();
      add(name, origin, project, List.of(program.toString()));
    }
  }

  private void add(String name, Origin origin, Path base, List<String> entries) {
    // An app.json holds the start command, which would be a hint to the tracer.
    var files = new DiskWithout(base.resolve("app.json"));
    found.add(
        new Workload(
            name,
            origin,
            () -> NodeTrace.builder().base(base).files(files),
            entries.stream().map(base::resolve).toList()));
  }

  private static String shortName(Path folder) {
    return folder.getParent().getFileName() + "/" + folder.getFileName();
  }

  static List<Path> matches(Path folder, String glob) throws IOException {
    return Glob.of(glob).expand(new DiskFileTree(), folder);
  }
}
