package dev.nodetrace.deploy;

import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.deploy.internal.BundledResult;
import dev.nodetrace.deploy.internal.EditedOutput;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.deploy.internal.OutputRefusal;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.OwnOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Decides whether what is at the place of an output may go. */
final class Replacement {
  private final TraceResult trace;
  private final Contents contents;
  private final Path target;

  Replacement(TraceResult trace, Contents contents, Path target) {
    this.trace = trace;
    this.contents = contents;
    this.target = target;
  }

  /** Refuses what is not replaced even by force: the project, and the data of Git. */
  void refuseProtected() throws IOException {
    if (target.getFileSystem().equals(trace.base().getFileSystem())) {
      refuseProject();
    }
    for (Path above = target; above != null; above = above.getParent()) {
      if (isGit(above) && !trace.base().startsWith(above)) {
        throw never("since " + above + " belongs to Git");
      }
    }
    if (Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)) {
      List<Path> all = FolderListing.below(target);
      for (Path path : all) {
        if (isGit(path) && !isPacked(path, all)) {
          throw never("since it holds " + ListedNames.relative(target, path));
        }
      }
    }
  }

  private void refuseProject() throws IOException {
    Path base = realIfThere(trace.base());
    Path place = realIfThere(target);
    if (base.startsWith(place)) {
      throw never(base.equals(place) ? "which is the base" : "which holds the base");
    }
    for (String file : target.startsWith(trace.base()) ? tracedFiles() : Set.<String>of()) {
      if (trace.base().resolve(file).startsWith(target)) {
        throw never("since " + file + " is traced");
      }
    }
  }

  private Set<String> tracedFiles() {
    return (trace instanceof BundledResult bundled ? bundled.original() : trace).fileList();
  }

  private static Path realIfThere(Path path) throws IOException {
    return Files.exists(path) ? path.toRealPath() : path;
  }

  private static boolean isGit(Path path) {
    return String.valueOf(path.getFileName()).equalsIgnoreCase(".git");
  }

  /** A program may read .git/HEAD. The copy that a build made of that is no repository. */
  private boolean isPacked(Path git, List<Path> all) throws IOException {
    return FolderMark.isIn(target)
        && all.stream().anyMatch(path -> path.startsWith(git) && Files.isRegularFile(path))
        && editedFiles().stream().noneMatch(name -> target.resolve(name).startsWith(git));
  }

  /** Refuses what is neither empty nor a build in this format. */
  void refuseForeign(OutputFormat format) throws IOException {
    if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (Files.isSymbolicLink(target)) {
      throw new OutputRefusal(
          "will not replace "
              + target
              + ", which is a link; name its target, or use "
              + Advice.option("force"));
    }
    if (Files.isDirectory(target) && format instanceof ZipFormat) {
      throw new IOException(
          "will not replace the folder "
              + target
              + " with an archive; name a file, such as "
              + target.getFileName()
              + ".zip");
    }
    if (!format.mayReplace(target)) {
      throw new OutputRefusal(
          "will not replace "
              + target
              + ", which no earlier build made; choose another output, or use "
              + Advice.option("force"));
    }
  }

  /** Refuses a build in which something was added or changed. */
  void refuseEdited() throws IOException {
    List<String> edited = editedFiles();
    if (!edited.isEmpty()) {
      throw EditedOutput.refusal(Map.of(target.toString(), edited));
    }
  }

  List<String> editedFiles() throws IOException {
    if (Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)) {
      return FolderMark.isIn(target) ? FolderMark.editedFiles(target, contents) : List.of();
    }
    return Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS)
            && OwnOutput.isArchive(new DiskFileTree(), target, Files.size(target))
        ? ZipMark.editedFiles(target)
        : List.of();
  }

  private IOException never(String reason) {
    return new IOException(
        "will not replace " + target + ", " + reason + "; choose another output");
  }
}
