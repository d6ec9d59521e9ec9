package dev.nodetrace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DotLabelsTest {
  @Test
  void aNameThatGraphvizWouldReplaceGetsALabel(@TempDir Path root) throws IOException {
    Project project =
        new Project(root)
            .file("%main.js", "require('./%%{init}.js'); require('./a%b.js')")
            .file("%%{init}.js", "")
            .file("a%b.js", "");

    assertThat(project.run("print --format dot %main.js").lines())
        .contains(
            "  \"%%{init}.js\" [label=\"%%{init}.js\"];",
            "  \"%main.js\" [label=\"%main.js\", style=bold];", "  \"a%b.js\";");
  }
}
