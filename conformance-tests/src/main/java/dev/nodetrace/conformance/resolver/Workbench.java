package dev.nodetrace.conformance.resolver;

import dev.nodetrace.conformance.internal.ScratchFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/** The folder in which the trees of one run are laid out. */
final class Workbench implements AutoCloseable {
  private final ScratchFolder scratch;
  private int trees;

  private Workbench(ScratchFolder scratch) {
    this.scratch = scratch;
  }

  /** Refuses a folder in which Node would answer otherwise than it did for the recording. */
  static Workbench in(Path folder) throws IOException {
    Path real = folder.toRealPath();
    if (!real.toString().matches("(/[\\w-][\\w.-]*)+|/")) {
      throw unfit(real, "its path may have only letters, digits, _, - and dots within a name");
    }
    for (Path above = real; above != null; above = above.getParent()) {
      for (String name : List.of("package.json", "node_modules")) {
        if (Files.exists(above.resolve(name))) {
          throw unfit(real, above.resolve(name) + " would change the answers");
        }
      }
    }
    ScratchFolder scratch = ScratchFolder.in(real);
    Files.createFile(scratch.path().resolve("probe"));
    if (Files.exists(scratch.path().resolve("PROBE"))) {
      scratch.close();
      throw unfit(real, "its file system ignores case");
    }
    try {
      scratch.path().resolve("日本").toUri();
    } catch (InvalidPathException notUtf8) {
      scratch.close();
      throw new IOException(
          "this JVM cannot name files that are not ASCII; start it with LC_ALL=C.UTF-8", notUtf8);
    }
    return new Workbench(scratch);
  }

  private static IOException unfit(Path folder, String cause) {
    return new IOException(
        "cannot lay out the cases in " + folder + ": " + cause + "; choose another folder");
  }

  /** Each tree gets a root of its own, so that no resolver's cache can be stale. */
  ScratchFolder layOut(CaseTree tree) throws IOException {
    ScratchFolder root = new ScratchFolder(scratch.path().resolve("tree" + trees++));
    tree.writeTo(root.path());
    return root;
  }

  @Override
  public void close() throws IOException {
    scratch.close();
  }
}
