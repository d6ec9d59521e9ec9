package dev.nodetrace.cli.internal.check;

import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.deploy.internal.TraceDetails;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.files.Installer;
import dev.nodetrace.internal.files.Secrets;
import dev.nodetrace.internal.files.ShellWord;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.project.ProjectView;
import dev.nodetrace.internal.project.Standing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Says what to do about a file that the output lacks. It never offers what is private. */
final class LackAdvice {
  private final TraceResult trace;
  private final ProjectView project;
  private final Installer installer;

  LackAdvice(TraceResult trace, ProjectView project, Installer installer) {
    this.trace = trace;
    this.project = project;
    this.installer = installer;
  }

  /** Whether it is a secret, a dump, a database, a tool's file, or what a run has left. */
  boolean isPrivate(Lack lack) throws IOException {
    boolean isFolder = lack.form() == Lack.Form.FOLDER;
    return isPrivate(lack.name(), isFolder) || isPrivate(lack.real(), isFolder);
  }

  boolean isPrivateFile(String name) throws IOException {
    return isPrivate(name, false);
  }

  private boolean isPrivate(String name, boolean isFolder) throws IOException {
    Path path = trace.base().resolve(name);
    String file = project.paths().name(path);
    if (!project.checkout().owns(file)) {
      return !isFolder && Secrets.isAt(trace.files(), path, name);
    }
    Standing standing =
        isFolder
            ? project.checkout().within(file, Set.of())
            : project.checkout().of(file, Set.of());
    return standing.content() != Standing.Content.ORDINARY;
  }

  /** The item of {@code include} that adds it. Empty where an include is not the remedy. */
  Optional<String> itemFor(Lack lack) throws IOException {
    if (isPrivate(lack) || !otherRemedy(lack).isEmpty()) {
      return Optional.empty();
    }
    if (lack.form() == Lack.Form.FOLDER) {
      return Optional.of(Glob.escape(lack.name()) + "/");
    }
    // The files in an archive of Yarn are traced only if a glob leads into it.
    boolean isArchive = lack.form() == Lack.Form.MODULE && lack.name().endsWith(".zip");
    return Optional.of(isArchive ? Glob.escape(lack.name()) + "/**" : Glob.escape(lack.name()));
  }

  /** The end of a sentence about a file that is not private. */
  String remedyFor(Lack lack) throws IOException {
    Optional<String> item = itemFor(lack);
    return item.isPresent() ? "add --include " + quoted(item.get()) : otherRemedy(lack);
  }

  private String otherRemedy(Lack lack) throws IOException {
    for (Predicate<String> glob : TraceDetails.withImports(trace).settings().get(Setting.IGNORE)) {
      if (glob.test(lack.name())
          || glob.test(lack.real())
          || (lack.form() == Lack.Form.FOLDER && glob.test(lack.real() + "/*"))) {
        return "remove or narrow --ignore " + quoted(glob.toString());
      }
    }
    if (lack.real().startsWith("../")) {
      return "it is a link that leads out of the base, so give a higher --base or --workspace";
    }
    String file = project.paths().name(trace.base().resolve(lack.real()));
    if (project.install().isForDevelopment(file)) {
      return "it is installed only for development, so run "
          + installer.addForProduction(ShellWord.plain(PackagePaths.nameOf(file), trace.base()));
    }
    return "";
  }

  String quoted(String text) {
    return ShellWord.quoted(text, trace.base());
  }
}
