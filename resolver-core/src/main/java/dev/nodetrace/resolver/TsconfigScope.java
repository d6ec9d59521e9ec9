package dev.nodetrace.resolver;

import dev.nodetrace.fs.RealPath;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The tsconfig.json or jsconfig.json that applies to a file, with all that it extends. */
public final class TsconfigScope {
  private final Tsconfig config;
  private final List<Path> files;

  private TsconfigScope(Tsconfig config, List<Path> files) {
    this.config = config;
    this.files = files;
  }

  static Optional<TsconfigScope> of(Location source, Lookup lookup) {
    try {
      TsconfigReader reader = new TsconfigReader(lookup);
      Tsconfig config = reader.governing(source);
      if (config == null) {
        return Optional.empty();
      }
      Set<Path> files = new LinkedHashSet<>();
      for (Tsconfig project : reader.projectsFor(source)) {
        for (Location file : project.sources) {
          if (lookup.isFile(file)) {
            RealPath real = lookup.cache.realPath(file, false);
            files.add(real.path());
            files.addAll(real.links());
          }
        }
        files.addAll(project.passed);
      }
      return Optional.of(new TsconfigScope(config, List.copyOf(files)));
    } catch (Refusal broken) {
      return Optional.empty();
    }
  }

  /** The main configuration, or the project that it references for the file. */
  public Path file() {
    return config.file.existingPath();
  }

  /**
   * What a tool reads to get there: the main configuration, all that it extends and references, and
   * the links and package.json files on the way.
   */
  public List<Path> files() {
    return files;
  }

  /** A compiler option that is a string or a boolean, as text. Empty if it is not set so. */
  public Optional<String> compilerOption(String name) {
    Tsconfig.Written written = config.settings.get(name);
    return written != null
            && (written.value() instanceof String || written.value() instanceof Boolean)
        ? Optional.of(written.value().toString())
        : Optional.empty();
  }
}
