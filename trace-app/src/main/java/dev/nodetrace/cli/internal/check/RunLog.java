package dev.nodetrace.cli.internal.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.nodetrace.cli.internal.config.Config;
import dev.nodetrace.cli.internal.console.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the log that the preload writes. Each line is the JSON {@code [kind, path, by]}. */
final class RunLog {
  private final List<Load> loads = new ArrayList<>();
  private final List<Miss> misses = new ArrayList<>();
  private final Set<Gap> gaps = EnumSet.noneOf(Gap.class);

  /** The files that the run wrote, and the folders that it made. */
  private final Set<Path> written = new HashSet<>();

  /** The folders that the run would have made, had they not been there. */
  private final Set<Path> ensured = new HashSet<>();

  /** The modules that were seen without an importer, most of them in the thread of loader hooks. */
  private final Set<Path> hooked = new HashSet<>();

  /** The files that called {@code module.register}. */
  private final Set<Path> registrars = new HashSet<>();

  private RunLog() {}

  static RunLog read(Path file) throws IOException {
    RunLog log = new RunLog();
    for (String line : new String(Files.readAllBytes(file), UTF_8).lines().toList()) {
      List<String> fields = fieldsOf(line);
      if (fields.size() == 3) {
        log.add(fields.get(0), fields.get(1), fields.get(2));
      }
    }
    log.addHookedModules();
    log.loads.removeIf(log::isProbeOfOutput);
    return log;
  }

  List<Load> loads() {
    return List.copyOf(loads);
  }

  /** Without the files that the run has written, and the listings of folders that it fills. */
  List<Miss> misses() {
    Set<String> made = new HashSet<>();
    Set<String> filled = new HashSet<>();
    for (Path path : written) {
      made.add(path.toString());
      filled.add(String.valueOf(path.getParent()));
    }
    return misses.stream()
        .filter(miss -> miss.kind() == Miss.Kind.CHECKOUT || !made.contains(miss.subject()))
        .filter(miss -> miss.kind() != Miss.Kind.LISTED || !filled.contains(miss.subject()))
        .toList();
  }

  Set<Gap> gaps() {
    return Set.copyOf(gaps);
  }

  private void add(String kind, String subject, String by) {
    if (subject.isEmpty()) {
      return;
    }
    switch (kind) {
      case "gap" -> gaps.add(Gap.valueOf(subject.toUpperCase(Locale.ROOT)));
      case "write" -> written.add(Path.of(subject));
      case "register" -> registrars.add(Path.of(subject));
      case "absent", "sought", "listed", "parent", "require", "import", "checkout" ->
          misses.add(
              new Miss(
                  Miss.Kind.valueOf(kind.toUpperCase(Locale.ROOT)),
                  subject,
                  by.isEmpty() ? null : Path.of(by)));
      case "mkdir" -> {
        for (Path folder = Path.of(subject); folder != null; folder = folder.getParent()) {
          ensured.add(folder);
        }
      }
      default -> addUse(kind, Path.of(subject), by.isEmpty() ? null : Path.of(by));
    }
  }

  private void addUse(String kind, Path path, @Nullable Path by) {
    // What the run wrote before reading it, it can write again.
    if (isWritten(path)) {
      return;
    }
    if (kind.equals("hooked")) {
      hooked.add(path);
    } else {
      loads.add(new Load(Load.Kind.valueOf(kind.toUpperCase(Locale.ROOT)), path, by));
    }
  }

  /** A module that nobody was seen to import is a hook, or something that a hook imports. */
  private void addHookedModules() {
    Set<Path> imported = new HashSet<>();
    loads.stream().filter(Load::isModule).forEach(load -> imported.add(realPathOf(load.path())));
    for (Path module : hooked) {
      if (imported.contains(realPathOf(module))) {
        continue;
      }
      if (registrars.isEmpty()) {
        loads.add(new Load(Load.Kind.MODULE, module, null));
      }
      registrars.forEach(by -> loads.add(new Load(Load.Kind.MODULE, module, by)));
    }
  }

  /** A program that asks whether its output is there, and then makes it, does not need it. */
  private boolean isProbeOfOutput(Load load) {
    return load.isProbe() && (isWritten(load.path()) || ensured.contains(load.path()));
  }

  private boolean isWritten(Path path) {
    for (Path at = path; at != null; at = at.getParent()) {
      if (written.contains(at)) {
        return true;
      }
    }
    return false;
  }

  private static Path realPathOf(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException removedByTheRun) {
      return path;
    }
  }

  private static List<String> fieldsOf(String line) throws IOException {
    List<String> fields = new ArrayList<>();
    try (JsonParser json = Config.JSON.createParser(line)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.VALUE_STRING) {
        fields.add(json.getText());
      }
      return fields;
    } catch (JsonProcessingException cutShort) {
      throw Failure.failed("the record of the run is damaged; is the temporary folder full?");
    }
  }
}
