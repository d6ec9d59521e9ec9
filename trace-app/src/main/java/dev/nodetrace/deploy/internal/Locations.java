package dev.nodetrace.deploy.internal;

import dev.nodetrace.TraceResult;
import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Finds where paths lead in a traced tree. */
public final class Locations {
  private final TraceResult trace;
  private final RealPaths realPaths;

  public Locations(TraceResult trace) {
    this.trace = trace;
    this.realPaths = new RealPaths(trace.files());
  }

  /** The real path of what is at a path; empty where nothing is. */
  public Optional<Path> real(Path path) throws IOException {
    RealPath real = realPaths.resolve(path);
    return real.cyclic() || !trace.files().stat(real.path()).exists()
        ? Optional.empty()
        : Optional.of(real.path());
  }

  /** The links on the way to a path. */
  public List<Path> links(Path path) throws IOException {
    return realPaths.resolve(path).links();
  }
}
