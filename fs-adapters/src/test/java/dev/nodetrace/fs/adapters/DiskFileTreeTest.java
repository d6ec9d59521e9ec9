package dev.nodetrace.fs.adapters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DiskFileTreeTest {
  @Test
  void anAbsoluteLinkIsFollowedAndItsTargetIsGivenAsWritten() throws Exception {
    InMemoryFileTree memory = InMemoryFileTree.unix().file("/lib/a.js", "").link("/src", "/lib");
    FileTree disk = new DiskFileTree();

    assertThat(disk.readlink(memory.path("/src"))).contains(memory.path("/lib"));
    assertThat(disk.readDir(memory.path("/src"))).containsExactly("a.js");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aFifoIsRefusedInsteadOfRead(@TempDir Path folder) throws Exception {
    Path fifo = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", fifo.toString()).start().waitFor()).isZero();
    FileTree disk = new DiskFileTree();

    assertThat(disk.stat(fifo)).isEqualTo(FileStat.OTHER);
    assertThatThrownBy(() -> disk.readFile(fifo)).hasMessage(fifo + ": not a regular file");
  }
}
