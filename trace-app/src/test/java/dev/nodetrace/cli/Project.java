package dev.nodetrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.cli.internal.commands.Commands;
import dev.nodetrace.cli.internal.console.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A project in a temporary folder, and the command line run there in this JVM. */
final class Project {
  record Outcome(int status, String out, String err) {
    List<String> lines() {
      assertThat(status).as(err).isZero();
      return out.lines().toList();
    }

    /** Checks the status and that one line says why, and gives that line. */
    String error(int expectedStatus) {
      assertThat(status).as(err).isEqualTo(expectedStatus);
      assertThat(err).startsWith("nodetrace: ").hasLineCount(1);
      return err.substring("nodetrace: ".length()).strip();
    }
  }

  private final Path root;

  Project(Path root) throws IOException {
    this.root = root.toRealPath();
  }

  Path path(String name) {
    return root.resolve(name);
  }

  Project file(String name, String text) throws IOException {
    return file(name, text.getBytes(UTF_8));
  }

  Project file(String name, byte[] bytes) throws IOException {
    Files.createDirectories(path(name).getParent());
    Files.write(path(name), bytes);
    return this;
  }

  Project link(String name, String target) throws IOException {
    Files.createDirectories(path(name).getParent());
    Files.createSymbolicLink(path(name), Path.of(target));
    return this;
  }

  String read(String name) throws IOException {
    return Files.readString(path(name));
  }

  /** Runs a command line whose words are parted by single spaces. */
  Outcome run(String line) {
    return run(line, Terminal.Kind.PLAIN);
  }

  Outcome run(String line, Terminal.Kind kind) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Commands.run(
            line.isEmpty() ? List.of() : List.of(line.split(" ", -1)),
            new Terminal(root, InputStream.nullInputStream(), out, err, kind));
    return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
