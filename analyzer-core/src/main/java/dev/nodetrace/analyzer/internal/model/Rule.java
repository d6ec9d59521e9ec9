package dev.nodetrace.analyzer.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A library's convention that no analysis can see. See docs/reference/analysis.md for the stored
 * form.
 *
 * @param packages the rule is about these packages
 * @param include globs from the root of one of those packages, needed whenever it is
 * @param behavesLike the builtin module that those packages stand in for, or empty
 * @param locatesAddons whether a file that imports one of them loads an addon of its own package
 * @param readsSourceMaps whether importing one of them in the project turns source maps on
 * @param bundles whether one of them reads other packages as a bundler does, and not as Node does
 * @param isTool whether a program loads one of them only if some of its code holds the name
 * @param loadsTypeScript whether other packages load one of them only in order to run a TypeScript
 *     file
 * @param runsCommands whether their functions run a command line, or a program with arguments
 * @param options keys of object literals whose values name something
 * @param call a method's name and its leading string arguments; the next one names something
 * @param modules the specifiers that such a value means, with {@code $} for the value
 * @param paths the paths from the working directory that such a value means, likewise
 * @param leaveOut globs from the root of one of those packages, which it loads in no deployment;
 *     with {@code ./} in front, files of the project that no guess may take
 * @param when the files in the working directory that must all be there for {@code leaveOut}
 * @param unless those of which none may be there
 * @param bound globs from the root of one of those packages, to which a bound of its own files is
 *     narrowed; null if it is not
 * @param projectBound the same for the project's files, where the entry is that package's command
 */
public record Rule(
    List<String> packages,
    List<String> include,
    String behavesLike,
    boolean locatesAddons,
    boolean readsSourceMaps,
    boolean bundles,
    boolean isTool,
    boolean loadsTypeScript,
    boolean runsCommands,
    List<String> options,
    List<String> call,
    List<String> modules,
    List<String> paths,
    List<String> leaveOut,
    List<String> when,
    List<String> unless,
    @Nullable List<String> bound,
    @Nullable List<String> projectBound) {
  /**
   * Whether the packages' own files and dependencies serve the build, unless code is seen to load
   * them.
   */
  public boolean isForCompiler() {
    return bound != null && bound.isEmpty() && projectBound == null;
  }
}
