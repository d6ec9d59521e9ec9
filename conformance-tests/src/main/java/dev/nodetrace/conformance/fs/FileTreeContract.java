package dev.nodetrace.conformance.fs;

import dev.nodetrace.conformance.internal.ScratchFolder;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What every {@link FileTree} promises, as a check that needs no test framework. */
public final class FileTreeContract {
  /** Makes the tree that is to be checked. */
  @FunctionalInterface
  public interface Loader {
    /**
     * Gives a new tree that holds what this folder of the disk does, empty folders and links too.
     * It is called several times. A tree that is {@link AutoCloseable} is closed after its use.
     */
    Loaded load(Path sample) throws IOException;
  }

  /**
   * A tree with the sample in it.
   *
   * @param files the tree
   * @param root the absolute path that the sample has there
   */
  public record Loaded(FileTree files, Path root) {}

  private FileTreeContract() {}

  /** One sentence for each rule that the tree breaks. Empty if it passes. */
  public static List<String> violations(Loader loader) throws IOException {
    List<String> violations = new ArrayList<>(violationsWithoutLinks(loader));
    violations.addAll(check(loader, ContractRules.OF_LINKS, true));
    return List.copyOf(violations);
  }

  /** The same for a store that cannot hold symbolic links. Its sample has none. */
  public static List<String> violationsWithoutLinks(Loader loader) throws IOException {
    return check(loader, ContractRules.OF_FILES, false);
  }

  private static List<String> check(Loader loader, List<ContractRules.Rule> rules, boolean hasLinks)
      throws IOException {
    List<String> violations = new ArrayList<>();
    try (ScratchFolder scratch = ScratchFolder.in(ScratchFolder.systemsTemporaryFolder())) {
      Path sample = scratch.path().resolve("sample");
      ContractRules.writeFiles(sample);
      if (hasLinks) {
        ContractRules.writeLinks(sample);
      }
      for (ContractRules.Rule rule : rules) {
        try (TreeProbe tree = new TreeProbe(loader.load(sample));
            TreeProbe twin = new TreeProbe(loader.load(sample))) {
          rule.violationBy(tree, twin).ifPresent(violations::add);
        }
      }
    }
    return List.copyOf(violations);
  }
}
