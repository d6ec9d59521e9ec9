package dev.nodetrace.internal.walk;

import dev.nodetrace.internal.files.FileView;
import dev.nodetrace.internal.options.BaseGlobs;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What is traced: the entries, the settings under which they run, and how they are started. */
public record Program(TraceSettings settings, List<Path> entries, Started started) {
  public Program(TraceSettings settings, List<Path> entries) {
    this(settings, entries, Started.nothing());
  }

  /** The program as the user gave it, with the base that {@code workspace} asks for. */
  public static Program of(
      TraceSettings given, List<Path> entries, FileView files, boolean ignoresCase) {
    Path member = given.get(Setting.BASE);
    if (!given.get(Setting.WORKSPACE)) {
      return new Program(withRelativeGlobs(given, files, ignoresCase), entries);
    }
    TraceSettings settings =
        given
            .with(Setting.BASE, files.workspaceRoot(member))
            .with(Setting.PROCESS_CWD, Optional.of(given.get(Setting.PROCESS_CWD).orElse(member)));
    return new Program(
        withRelativeGlobs(settings, files, ignoresCase),
        entries.stream().map(entry -> member.resolve(entry.toString())).toList());
  }

  private static TraceSettings withRelativeGlobs(
      TraceSettings settings, FileView files, boolean ignoresCase) {
    Path base = settings.get(Setting.BASE);
    return BaseGlobs.relative(
        BaseGlobs.relative(settings, base, ignoresCase), files.realPath(base).path(), ignoresCase);
  }

  /** Whether each file needs the same under the settings of both. */
  public boolean linksLike(Program other) {
    return settings
        .upTo(Setting.Stage.LINKING)
        .key()
        .equals(other.settings.upTo(Setting.Stage.LINKING).key());
  }
}
