package dev.nodetrace.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The outcome of a process. */
record Run(int status, String out, String err) {
  static Run of(Path folder, Object... command) throws IOException, InterruptedException {
    Path out = Files.createTempFile("run", ".out");
    Path err = Files.createTempFile("run", ".err");
    Process process =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("%s ends", command[0]).isTrue();
      return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  /** Runs the command line in a JVM of its own. */
  static Run nodetrace(Path folder, Object... arguments) throws IOException, InterruptedException {
    return nodetrace(List.of(), folder, arguments);
  }

  /** The same with further variables, each as {@code NAME=VALUE}. */
  static Run nodetrace(List<String> variables, Path folder, Object... arguments)
      throws IOException, InterruptedException {
    Stream<Object> env =
        variables.isEmpty() ? Stream.of() : Stream.concat(Stream.of("env"), variables.stream());
    Stream<Object> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName());
    return of(folder, Stream.concat(Stream.concat(env, java), Stream.of(arguments)).toArray());
  }

  static void write(Path folder, String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  /** Checks that it succeeded, and gives its stdout. */
  String succeeded() {
    assertThat(status).as("%s%s", out, err).isZero();
    return out;
  }
}
