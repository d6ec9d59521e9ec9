package dev.nodetrace.internal.advice;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Use;
import dev.nodetrace.analyzer.internal.model.Subject;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.Glob;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.FileDependencies;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Looks again at each blind spot and each missing file, now that the whole program is known. */
public final class ProblemReview {
  private static final int MAX_NAMED = 8;

  private final ProjectSurvey survey;
  private final List<Edge> roots;
  private final Predicate<String> isIgnored;
  private final Map<String, FileDependencies> reached;
  private final Set<String> adviceGiven = new HashSet<>();
  private @Nullable Evidence evidence;
  private @Nullable String workspaceRoot;

  public ProblemReview(
      ProjectSurvey survey,
      List<Edge> roots,
      Map<String, FileDependencies> reached,
      Predicate<String> isIgnored) {
    this.survey = survey;
    this.roots = roots;
    this.isIgnored = isIgnored;
    this.reached = reached;
  }

  /**
   * The problem as the user should see it, or null if it is none.
   *
   * @param isCertain whether the file is sure to be loaded
   */
  public @Nullable Problem review(String file, Problem problem, boolean isCertain) {
    Subject subject = problem.subject();
    boolean isExpected =
        problem.expected()
            || (!isCertain && (subject != null || problem.code().mattersOnlyIfLoaded()));
    if (subject == null) {
      return as(problem, problem.message(), isExpected);
    }
    if (problem.code() == WarningCode.MISSING_FILE) {
      return isWritten(subject.pattern()) ? null : as(problem, problem.message(), isExpected);
    }

    try {
      SortedSet<String> candidates = new TreeSet<>();
      for (String cwd : survey.workingFolders.all()) {
        Subject moved =
            new Subject(
                survey.workingFolders.moved(subject.pattern(), cwd),
                subject.isModule(),
                subject.isGuarded());
        candidates.addAll(Candidates.of(evidence(), cwd, file, moved, !isExpected));
      }
      if (!candidates.isEmpty()) {
        String advice = advice(file, problem, candidates);
        // A user cannot change a package, so the same advice for a second place in its file adds
        // nothing.
        return adviceGiven.add(advice) || !survey.options.isInstalled(file)
            ? as(problem, problem.message() + advice, false)
            : null;
      }
    } catch (IOException | UncheckedIOException | InvalidPathException fault) {
      return as(
          problem,
          problem.message() + "; what it could mean cannot be read: " + fault.getMessage(),
          false);
    }
    // Nearly every program takes some path from the working directory, and nearly every package one
    // from its callers. That is not worth a notice.
    boolean isInPackage = survey.options.isInstalled(file);
    boolean isRoutine =
        !subject.isModule()
            && (isExpected || isInPackage)
            && (PosixPaths.isWithin(
                    survey.paths.cwd(),
                    Holes.folderOf(PosixPaths.resolve(survey.paths.cwd(), subject.pattern()) + "/"))
                || (isInPackage && subject.pattern().endsWith("/" + Holes.FROM_CALLERS)));
    return isRoutine
        ? null
        : as(
            problem,
            problem.message() + "; nothing that is installed and unlisted seems to be meant",
            true);
  }

  /** Is gathered on first use, since most traces have no blind spot. */
  private Evidence evidence() throws IOException {
    if (evidence == null) {
      TracedWords words = new TracedWords(survey, roots, reached);
      PackageUsers users = new PackageUsers(survey.options, reached);
      evidence = new Evidence(survey, new ListedFiles(roots, reached, isIgnored), words, users);
    }
    return evidence;
  }

  /** Whether the workspace that holds the base also holds this file. */
  public boolean isInWorkspace(String file) {
    if (workspaceRoot == null) {
      workspaceRoot = survey.workspaceRoot();
    }
    return PosixPaths.isWithin(file, workspaceRoot);
  }

  private static Problem as(Problem problem, String message, boolean isExpected) {
    return new Problem(problem.code(), message, isExpected, problem.line(), problem.column());
  }

  /** Whether the program makes the path itself, or a folder that holds it. */
  private boolean isWritten(String path) {
    for (FileDependencies file : reached.values()) {
      for (Reference effect : file.facts().effects()) {
        String written = effect.target();
        if (effect.use() == Use.WRITE
            && (PosixPaths.isWithin(path, written)
                || PosixPaths.isWithin(written, path)
                || Holes.matches(written, path))) {
          return true;
        }
      }
    }
    return false;
  }

  private String advice(String file, Problem problem, SortedSet<String> candidates) {
    List<String> names = new ArrayList<>();
    List<String> globs = new ArrayList<>();
    for (String candidate : candidates) {
      String path = PosixPaths.withoutFinalSlash(candidate);
      boolean isFolder = candidate.endsWith("/");
      String relative = survey.paths.relative(path);
      names.add(
          PackagePaths.folderOf(relative).equals(relative)
              ? "the package " + PackagePaths.nameOf(relative)
              : relative + (isFolder ? "/" : ""));
      globs.add(Glob.escape(relative) + (isFolder ? "/**" : ""));
    }
    String shown =
        String.join(", ", names.subList(0, Math.min(names.size(), MAX_NAMED)))
            + (names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more" : "");
    String include = globs.size() == 1 ? globs.get(0) : "{" + String.join(",", globs) + "}";
    return "; it could mean "
        + shown
        + ", which "
        + (names.size() == 1 ? "is" : "are")
        + " not listed. If so, add --include "
        + quoted(include)
        + "; if not, --accept "
        + quoted(problem.code() + ":" + Glob.escape(survey.paths.relative(file)));
  }

  /** In quotes for a POSIX shell. */
  private static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
