package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Unpacks the function that its own jar holds, calls it with Node, and checks the answer. */
public final class RunFunction {
  private RunFunction() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    // The folder is outside the project, so Node can find nothing but what was packed.
    Path folder = Files.createTempDirectory("function");
    try {
      unpack(folder);
      String answer = call(folder);
      if (!answer.equals("Hello, Maven!")) {
        throw new IllegalStateException("the function answered: " + answer);
      }
      System.out.println(answer);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static void unpack(Path folder) throws IOException {
    InputStream packed = RunFunction.class.getResourceAsStream("/function.zip");
    try (ZipInputStream zip =
        new ZipInputStream(Objects.requireNonNull(packed, "the jar has no function.zip"))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = folder.resolve(entry.getName());
        if (entry.isDirectory()) {
          Files.createDirectories(file);
        } else {
          Files.createDirectories(file.getParent());
          Files.copy(zip, file);
        }
      }
    }
  }

  private static String call(Path folder) throws IOException, InterruptedException {
    Process node =
        new ProcessBuilder("node", "-p", "require('./index.js').handler({name: 'Maven'})")
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String answer = new String(node.getInputStream().readAllBytes(), UTF_8).strip();
    if (node.waitFor() != 0) {
      throw new IllegalStateException("Node ended with the status " + node.exitValue());
    }
    return answer;
  }
}
