package dev.nodetrace.deploy.internal.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.deploy.internal.Checksum;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.Installer;
import dev.nodetrace.internal.files.PackageJsonFile;
import dev.nodetrace.internal.guesses.PlatformGuesses;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.internal.Json;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The project's own esbuild. Its program is run directly, so no Node is needed. */
public final class Esbuild {
  /** A command line on Windows has at most 32,767 characters. */
  private static final int MAX_ARGUMENT_CHARS = 24_000;

  private static final Pattern ERROR =
      Pattern.compile("(?s)\\[ERROR] ([^\\n]*)\\n(?:\\s*([^\\n]*?):(\\d+):(\\d+):\\r?\\n)?");

  private final Path program;

  private Esbuild(Path program) {
    this.program = program;
  }

  /** Looks for it as Node would from a folder. */
  static Esbuild from(Path folder) throws IOException {
    String given = System.getenv().getOrDefault("ESBUILD_BINARY_PATH", "");
    if (!given.isEmpty() && Files.isRegularFile(Path.of(given))) {
      return new Esbuild(Path.of(given).toAbsolutePath());
    }
    List<Path> searched =
        Stream.of(System.getenv().getOrDefault("NODE_PATH", "").split(File.pathSeparator, -1))
            .filter(name -> !name.isEmpty())
            .map(name -> Path.of(name).toAbsolutePath())
            .toList();
    FileTree disk = new DiskFileTree();
    Resolver resolver = Resolver.builder(disk).searchPaths(searched).build();
    String install = Installer.of(disk, folder).addForDevelopment("esbuild");
    if (!(resolver.resolve("esbuild", folder.resolve("index.js"), Mode.REQUIRE)
        instanceof Resolution.Found main)) {
      throw new IOException(
          "bundling needs esbuild, which is not installed in " + folder + "; run " + install);
    }
    Platform host = PlatformGuesses.host();
    String binary =
        "@esbuild/"
            + host.os()
            + "-"
            + host.arch()
            + (host.os().equals("win32") ? "/esbuild.exe" : "/bin/esbuild");
    if (resolver.resolve(binary, main.file(), Mode.REQUIRE) instanceof Resolution.Found found) {
      return new Esbuild(found.file());
    }
    throw new IOException(
        "esbuild is installed without "
            + PackagePaths.nameIn(binary)
            + ", its program for this machine; install it again with its optional dependencies: "
            + install);
  }

  /** A text that differs between its versions. Where none is found, it equals no other text. */
  public static String fingerprintFrom(Path folder) {
    try {
      return Checksum.ofFile(from(folder).program);
    } catch (IOException reportedLater) {
      return UUID.randomUUID().toString();
    }
  }

  /**
   * Bundles units of one format. Each is written to its staged name below "out".
   *
   * @param sourceOf gives the name under which a user knows a staged file
   * @return for each unit, how many bytes each staged file has given to it
   */
  Map<String, Map<String, Long>> run(
      Path stage, List<Unit> units, List<String> flags, UnaryOperator<String> sourceOf)
      throws IOException {
    Map<String, Map<String, Long>> bytes = new HashMap<>();
    List<String> entries =
        units.stream().map(unit -> nameOf(unit) + "=./" + unit.staged()).distinct().toList();
    for (int next = 0; next < entries.size(); ) {
      List<String> command = new ArrayList<>(List.of(program.toString()));
      command.addAll(flags);
      command.addAll(
          List.of("--outdir=out", "--metafile=meta.json", "--log-level=error", "--color=false"));
      for (int length = 0; next < entries.size() && length < MAX_ARGUMENT_CHARS; next++) {
        command.add(entries.get(next));
        length += entries.get(next).length() + 3;
      }
      execute(command, stage, sourceOf);
      addBytes(stage.resolve("meta.json"), bytes);
    }
    return bytes;
  }

  private static String nameOf(Unit unit) {
    return Checksum.ofText(unit.isModule() + unit.staged());
  }

  static Path outputOf(Unit unit, Path stage, String ending) {
    return stage.resolve("out").resolve(nameOf(unit) + ending);
  }

  private static void execute(List<String> command, Path stage, UnaryOperator<String> sourceOf)
      throws IOException {
    Path log = stage.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(stage.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().remove("NODE_PATH");
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      if (process.waitFor() != 0) {
        throw new IOException(
            errorIn(new String(Files.readAllBytes(log), UTF_8), process.exitValue(), sourceOf));
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      process.destroyForcibly();
    }
  }

  private static String errorIn(String log, int status, UnaryOperator<String> sourceOf) {
    Matcher error = ERROR.matcher(log);
    if (!error.find()) {
      return "esbuild ended with status "
          + status
          + ": "
          + log.strip().lines().findFirst().orElse("it said nothing");
    }
    String place =
        error.group(2) == null
            ? ""
            : sourceOf.apply(error.group(2))
                + ":"
                + error.group(3)
                + ":"
                + (Integer.parseInt(error.group(4)) + 1)
                + ": ";
    String message =
        Pattern.compile("\"([^\"]+)\"")
            .matcher(error.group(1).strip())
            .replaceAll(
                name -> Matcher.quoteReplacement('"' + sourceOf.apply(name.group(1)) + '"'));
    return place + "esbuild: " + message;
  }

  private static void addBytes(Path metafile, Map<String, Map<String, Long>> bytesByUnit)
      throws IOException {
    PackageJsonFile meta = PackageJsonFile.read(new DiskFileTree(), metafile);
    for (Object output : Json.object(meta.fields().get("outputs")).values()) {
      Map<String, Long> bytes =
          bytesByUnit.computeIfAbsent(
              String.valueOf(Json.object(output).get("entryPoint")), unused -> new HashMap<>());
      Json.object(Json.object(output).get("inputs"))
          .forEach(
              (name, input) -> {
                if (Json.object(input).get("bytesInOutput") instanceof Number count) {
                  bytes.put(name, count.longValue());
                }
              });
    }
  }
}
