package dev.nodetrace.conformance.guesses;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.analyzer.internal.Analyzer;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.pool.TypePool;

/**
 * A method that is marked as a guess.
 *
 * @param name such as {@code CallGuesses.iterates}
 * @param signature its class, name and descriptor, as the rewritten method tells them
 * @param neutral what it answers to its arguments when it is off, or null if nothing would do
 */
record GuessMethod(String name, String signature, Function<Object[], Object> neutral) {

  boolean hasNeutral() {
    return neutral != null;
  }

  boolean isVoid() {
    return signature.endsWith(")V");
  }

  /** Reads all guesses from the class files, since reflection does not see their annotation. */
  static List<GuessMethod> all(Map<String, String> neutralAnswers)
      throws IOException, URISyntaxException {
    TypePool types = TypePool.Default.of(GuessMethod.class.getClassLoader());
    List<GuessMethod> all = new ArrayList<>();
    for (Class<?> member : List.of(Analyzer.class, NodeTrace.class)) {
      Path module = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
      for (String className : classesOfGuesses(module)) {
        for (MethodDescription method :
            types
                .describe(className)
                .resolve()
                .getDeclaredMethods()
                .filter(SwitchingLoader.IS_GUESS)) {
          String name =
              className.substring(className.lastIndexOf('.') + 1) + "." + method.getName();
          all.add(
              new GuessMethod(
                  name,
                  className + "." + method.getName() + method.getDescriptor(),
                  NeutralAnswers.of(method, neutralAnswers.get(name))));
        }
      }
    }
    return all;
  }

  /** A module is a folder of classes or a jar. */
  private static List<String> classesOfGuesses(Path module) throws IOException {
    if (!Files.isDirectory(module)) {
      try (var jar = FileSystems.newFileSystem(module)) {
        return classesOfGuesses(jar.getPath("/"));
      }
    }
    try (Stream<Path> files = Files.walk(module)) {
      return files
          .map(file -> module.relativize(file).toString())
          .filter(file -> file.endsWith("Guesses.class"))
          .map(file -> file.replaceFirst("\\.class$", "").replaceAll("[/\\\\]", "."))
          .sorted()
          .toList();
    }
  }
}
