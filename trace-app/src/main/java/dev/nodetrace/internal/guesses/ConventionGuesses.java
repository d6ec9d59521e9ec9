package dev.nodetrace.internal.guesses;

import dev.nodetrace.analyzer.internal.guesses.Guess;
import dev.nodetrace.analyzer.internal.guesses.Guess.Effect;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Guesses at which of the project's files a framework finds by itself. */
public final class ConventionGuesses {
  private static final int MAX_WORDS_OF_AUTHOR = 300;

  private ConventionGuesses() {}

  /**
   * A path that a package spells means the project's file or folder, unless nearly every package
   * and project has one of that name.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "path.join(options.root, 'public')")
  public static boolean mayMeanProjectFile(String name) {
    String path = PosixPaths.withoutFinalSlash(PosixPaths.resolve("/", name));
    String last = PosixPaths.basename(path);
    return !last.isEmpty()
        && !last.startsWith("index.")
        && !last.equals("index")
        && !CandidateGuesses.isCommonFolder(path)
        && Arrays.stream(path.substring(1).split("/", -1))
            .noneMatch(CandidateGuesses::isNeverMeant);
  }

  /**
   * A path that climbs out of a handed folder stands for all that lies beside its target. Gives its
   * first folder, or null.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "{path: '../public/robots.txt'} for ../public")
  public static @Nullable String siblingFolder(String word) {
    int end = word.indexOf('/', "./../".length());
    return word.startsWith("./../") && end > 0 && !word.startsWith("./../../")
        ? word.substring(0, end)
        : null;
  }

  /**
   * A file with very many words is a bundle, whose words say nothing of what the project's author
   * meant. Gives the words that count.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "cosmiconfig('teashop') for .teashoprc")
  public static List<String> wordsOfAuthor(List<String> words) {
    return words.size() <= MAX_WORDS_OF_AUTHOR ? words : List.of();
  }

  /**
   * A package whose name is that of another, a dash and more is a plugin of it. So is one in the
   * scope of that name.
   */
  @Guess(effect = Effect.ADDS_FILES, example = "sails-hook-orm for sails")
  public static boolean isPluginOf(String name, String host) {
    String stem = host.startsWith("@") ? host.substring(1, Math.max(1, host.indexOf('/'))) : host;
    return name.startsWith(stem + "-")
        || name.startsWith("@" + stem + "/")
        || name.contains("/" + stem + "-");
  }

  /** A host does not load a plugin's tests, maps, declarations or documents. */
  @Guess(effect = Effect.ADDS_FILES, example = "app/extend/context.js, but not test/app.test.js")
  public static boolean mayBeLoadedFromPlugin(String pathInPackage) {
    String[] names = pathInPackage.substring(1).split("/", -1);
    return !CandidateGuesses.isNeverMeant(names[0])
        && !pathInPackage.endsWith(".map")
        && !pathInPackage.contains(".d.");
  }
}
