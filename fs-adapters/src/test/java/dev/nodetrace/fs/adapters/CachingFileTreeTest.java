package dev.nodetrace.fs.adapters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.Stat;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class CachingFileTreeTest {
  private final InMemoryFileTree tree = InMemoryFileTree.unix().file("/app/a.js", "1");
  private final Path file = tree.path("/app/a.js");
  private final Path other = tree.path("/app/b.js");
  private final Path folder = tree.path("/app");
  private final CachingFileTree cache = new CachingFileTree(tree);

  @Test
  void remembersHitsAndMissesUntilPurged() throws IOException {
    List<Object> before = answers(cache);
    tree.file("/app/a.js", "123").link("/app/b.js", "a.js");

    assertThat(answers(cache)).isEqualTo(before).isNotEqualTo(answers(tree));
    cache.purge();
    assertThat(answers(cache)).isEqualTo(answers(tree));
  }

  @Test
  void contentsAreAlwaysFresh() throws IOException {
    assertThat(cache.readFile(file)).contains(new byte[] {'1'});
    tree.file("/app/a.js", "2");

    assertThat(cache.readFile(file)).contains(new byte[] {'2'});
  }

  @Test
  void anEditIsToldApartFromAChangeOfShape() throws IOException {
    answers(cache);

    tree.file("/app/a.js", "123");
    assertThat(cache.invalidate(file)).isTrue();
    assertThat(answers(cache)).isEqualTo(answers(tree));

    tree.link("/app/b.js", "a.js");
    assertThat(cache.invalidate(other)).isFalse();
    assertThat(answers(cache)).isEqualTo(answers(tree));

    Files.delete(file);
    assertThat(cache.invalidate(file)).isFalse();
    assertThat(answers(cache)).isEqualTo(answers(tree));
  }

  @Test
  void aFaultIsNotRemembered() throws IOException {
    AtomicBoolean broken = new AtomicBoolean(true);
    Stat flaky =
        path -> {
          if (broken.getAndSet(false)) {
            throw new AccessDeniedException(path.toString());
          }
          return tree.stat(path);
        };
    FileTree cached = new CachingFileTree(FileTree.of(tree, flaky, tree, tree));

    assertThatThrownBy(() -> cached.stat(file)).isInstanceOf(AccessDeniedException.class);
    assertThat(cached.stat(file)).isEqualTo(FileStat.file(1));
  }

  private List<Object> answers(FileTree files) throws IOException {
    return List.of(
        files.stat(file), files.stat(other), files.readlink(other), files.readDir(folder));
  }
}
