package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.fs.FileTreeContract;
import dev.nodetrace.conformance.fs.FileTreeContract.Loaded;
import dev.nodetrace.fs.FileTree;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class SnapshotTreeTest {
  @Test
  void keepsTheContract() throws IOException {
    assertThat(FileTreeContract.violations(sample -> new Loaded(new SnapshotTree(sample), sample)))
        .isEmpty();
  }

  @Test
  void aTreeThatTakesAnEmptyFileForAbsentDoesNot() throws IOException {
    FileTreeContract.Loader wrong =
        sample -> {
          FileTree right = new SnapshotTree(sample);
          return new Loaded(
              FileTree.of(
                  path -> right.readFile(path).filter(bytes -> bytes.length > 0), right, right, right),
              sample);
        };

    assertThat(FileTreeContract.violations(wrong))
        .containsExactly(
            "An empty file is not absent, but readFile(lib/blank.js) gave nothing instead of []");
  }
}
