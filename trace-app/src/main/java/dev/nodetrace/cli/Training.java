package dev.nodetrace.cli;

import dev.nodetrace.cli.internal.commands.Commands;
import dev.nodetrace.cli.internal.console.ExitStatus;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.internal.files.Resources;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The run from which the launcher learns which classes to archive: it traces a small project that
 * has a little of everything, in the empty folder that it is given.
 */
final class Training {
  private Training() {}

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    // The real start reads the environment too.
    System.getenv("TERM");
    train(Path.of(args[0]), OutputStream.nullOutputStream());
    loadOwnClasses();
    System.exit(ExitStatus.DONE);
  }

  static void train(Path folder, OutputStream out) throws IOException {
    unpackProject(folder);
    Terminal terminal =
        new Terminal(folder, InputStream.nullInputStream(), out, out, Terminal.Kind.PLAIN);
    for (String line :
        List.of(
            "print --json main.cjs esm.mjs typed.ts",
            "print --config options.json --cache cache main.cjs",
            "print --config options.json --cache cache main.cjs",
            "print --json --start tool",
            "print",
            "size main.cjs",
            "why main.cjs data/a.json",
            "build main.cjs",
            "build --config functions.json --zip zips --cache cache",
            "build --config functions.json --zip zips --cache cache --function a --sbom --json",
            "build --config functions.json --zip zips --cache cache",
            "resolve modern --import --from main.cjs")) {
      Commands.run(List.of(line.split(" ", -1)), terminal);
    }
  }

  /** The project is one resource, in which a line {@code -- NAME} starts each file. */
  private static void unpackProject(Path folder) throws IOException {
    for (String section : ("\n" + Resources.text("cli/training.txt")).split("\r?\n-- ", -1)) {
      int endOfName = section.indexOf('\n');
      if (endOfName > 0) {
        Path file = folder.resolve(section.substring(0, endOfName).strip());
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        Files.writeString(file, section.substring(endOfName + 1));
      }
    }
  }

  /** Real projects reach code that the small one does not. */
  private static void loadOwnClasses() throws IOException, ClassNotFoundException {
    for (String jar : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
      try (ZipFile classes = new ZipFile(jar)) {
        for (ZipEntry entry : Collections.list(classes.entries())) {
          String name = entry.getName();
          if (name.startsWith("dev/nodetrace/") && name.endsWith(".class")) {
            String className = name.substring(0, name.lastIndexOf('.')).replace('/', '.');
            Class.forName(className, false, Training.class.getClassLoader());
          }
        }
      }
    }
  }
}
