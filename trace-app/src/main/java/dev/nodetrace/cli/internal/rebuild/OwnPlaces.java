package dev.nodetrace.cli.internal.rebuild;

import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.OwnOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;

/**
 * The outputs and the cache of a build. They may lie in the project, and a trace passes over them,
 * so what a build writes there must not count as a change for the next.
 */
final class OwnPlaces {
  private static final String OWN = "own";

  private final Set<Path> outputs;
  private final Path cache;
  private final Set<Path> foldersAbove = new HashSet<>();
  private final Set<Path> outputFolders = new HashSet<>();

  OwnPlaces(Set<Path> outputs, Path cache) {
    this.outputs = outputs;
    this.cache = cache;
    addWithThoseAbove(cache);
    for (Path output : outputs) {
      outputFolders.add(Objects.requireNonNull(output.getParent()));
    }
    outputFolders.forEach(this::addWithThoseAbove);
  }

  private void addWithThoseAbove(Path folder) {
    for (Path above = folder; above != null; above = above.getParent()) {
      foldersAbove.add(above);
    }
  }

  /** An answer as it would be if no build had written anything. */
  String without(Question question, String answer) {
    Path path = question.path();
    if (isOwn(path)) {
      return OWN;
    }
    if (question.kind() != Question.Kind.LISTING || !foldersAbove.contains(path)) {
      return answer;
    }
    return Answers.ofListing(
        Arrays.stream(answer.split("/", -1)).filter(name -> !isOwnIn(path, name)).toList());
  }

  private boolean isOwn(Path path) {
    if (foldersAbove.contains(path)) {
      return holdsNothingElse(path);
    }
    if (path.startsWith(cache) && OwnOutput.isOfCache(String.valueOf(path.getFileName()))) {
      return true;
    }
    for (Path folder : outputFolders) {
      if (path.startsWith(folder)
          && outputs.contains(folder.resolve(path.getName(folder.getNameCount())))) {
        return true;
      }
    }
    return false;
  }

  private boolean isOwnIn(Path folder, String name) {
    try {
      return !name.isEmpty() && isOwn(folder.resolve(name));
    } catch (InvalidPathException notInThisLocale) {
      return false;
    }
  }

  /** A build makes the folders above its outputs, if they are not there. */
  private boolean holdsNothingElse(Path folder) {
    try {
      return !Files.isSymbolicLink(folder)
          && !Files.isRegularFile(folder)
          && new DiskFileTree().readDir(folder).stream().allMatch(name -> isOwnIn(folder, name));
    } catch (IOException unreadable) {
      return false;
    }
  }
}
