package dev.nodetrace.maven;

import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Logs what the files of a Node program weigh, and fails the build above a limit. */
@Mojo(name = "size", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class SizeMojo extends TraceMojo {
  /** The most that the files may weigh before compression, such as 250MB or 50MiB. */
  @Parameter(property = "nodetrace.limit")
  private @Nullable String limit;

  /**
   * The manifest of an earlier {@code nodetrace build --json}, to log what has grown and shrunk
   * since.
   */
  @Parameter(property = "nodetrace.against")
  private @Nullable String against;

  /** Whether to log every package, and not only the largest 20. */
  @Parameter(property = "nodetrace.all")
  private boolean all;

  public SizeMojo() {
    super("size");
  }

  @Override
  void addOwn(Flags flags) {
    flags.value("limit", limit);
    flags.path("against", against);
    flags.flag("all", all);
  }
}
