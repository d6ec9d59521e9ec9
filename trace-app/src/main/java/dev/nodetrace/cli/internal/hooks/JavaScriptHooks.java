package dev.nodetrace.cli.internal.hooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.Hooks;
import dev.nodetrace.NodeTrace;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.GivenFile;
import dev.nodetrace.cli.internal.console.Spelling;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.ReadDir;
import dev.nodetrace.fs.ReadFile;
import dev.nodetrace.fs.Readlink;
import dev.nodetrace.fs.Stat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The hooks of {@code --hooks}: turns paths and bytes into a script's values, and back. */
public final class JavaScriptHooks {
  private static final List<String> NAMES =
      List.of("resolve", "readFile", "stat", "readlink", "readDir");

  private final RhinoHookRunner script;

  // A cache tells hooks apart by identity, so each is made once.
  private final Hooks.ResolveHook resolve = this::resolve;
  private final Hooks.ReadFileHook readFile = this::readFile;
  private final Hooks.StatHook stat = this::stat;
  private final Hooks.ReadlinkHook readlink = this::readlink;
  private final Hooks.ReadDirHook readDir = this::readDir;

  private JavaScriptHooks(RhinoHookRunner script) {
    this.script = script;
  }

  public static JavaScriptHooks load(Path file, Terminal terminal) {
    String name = terminal.show(file);
    RhinoHookRunner script =
        new RhinoHookRunner(
            name, GivenFile.checked(GivenFile.textOf(file, terminal), file, terminal), terminal);
    if (script.exported().isEmpty()) {
      terminal.warn(name + " has no hooks: module.exports may hold " + String.join(", ", NAMES));
    }
    for (String hook : script.exported()) {
      if (!NAMES.contains(hook)) {
        String hint = Spelling.suggest(hook, NAMES, "; the hooks are " + String.join(", ", NAMES));
        throw Failure.usage(name + ": unknown hook " + hook + hint);
      }
    }
    return new JavaScriptHooks(script);
  }

  public void addTo(NodeTrace.Builder builder) {
    for (String hook : script.exported()) {
      switch (hook) {
        case "resolve" -> builder.resolve(resolve);
        case "readFile" -> builder.readFile(readFile);
        case "stat" -> builder.stat(stat);
        case "readlink" -> builder.readlink(readlink);
        default -> builder.readDir(readDir);
      }
    }
  }

  private List<Path> resolve(Hooks.Request request, Hooks.Resolve next) throws IOException {
    Path importer = request.importer();
    Object answer =
        script.call(
            "resolve",
            List.of(request.specifier(), importer.toString()),
            asked -> {
              Hooks.Request other =
                  new Hooks.Request(
                      asked.get(0), importer.resolveSibling(asked.get(1)), request.isImport());
              List<String> found = next.resolve(other).stream().map(Path::toString).toList();
              return found.size() == 1 ? found.get(0) : found;
            });
    if (answer == null || answer.equals(false)) {
      return List.of();
    }
    return strings(
            answer instanceof String ? List.of(answer) : answer, "a path or an array of paths")
        .stream()
        .map(found -> importer.resolveSibling(found).normalize())
        .toList();
  }

  private Optional<byte[]> readFile(Path path, ReadFile next) throws IOException {
    // Text that is handed on unchanged keeps its bytes, so that binary files survive the hook.
    Map<String, byte[]> originals = new HashMap<>();
    Object answer =
        call(
            "readFile",
            path,
            asked -> {
              byte[] bytes = next.readFile(asked).orElse(null);
              if (bytes == null) {
                return null;
              }
              String text = new String(bytes, UTF_8);
              originals.put(text, bytes);
              return text;
            });
    return optionalString(answer, "text or null")
        .map(text -> originals.containsKey(text) ? originals.get(text) : text.getBytes(UTF_8));
  }

  private FileStat stat(Path path, Stat next) throws IOException {
    Object answer =
        call(
            "stat",
            path,
            asked -> {
              FileStat stat = next.stat(asked);
              String kind = stat.kind().name().toLowerCase(Locale.ROOT);
              return stat.exists() ? Map.of("kind", kind, "size", (double) stat.size()) : null;
            });
    if (answer == null) {
      return FileStat.ABSENT;
    }
    Map<?, ?> fields = answer instanceof Map<?, ?> map ? map : Map.of();
    return switch (String.valueOf(fields.get("kind"))) {
      case "file" ->
          FileStat.file(fields.get("size") instanceof Number size ? size.longValue() : 0);
      case "directory" -> FileStat.DIRECTORY;
      case "other" -> FileStat.OTHER;
      default -> throw wrongAnswer("{kind: 'file', size}, {kind: 'directory'} or null");
    };
  }

  private Optional<Path> readlink(Path path, Readlink next) throws IOException {
    Object answer =
        call("readlink", path, asked -> next.readlink(asked).map(Path::toString).orElse(null));
    return optionalString(answer, "a path or null").map(path.getFileSystem()::getPath);
  }

  private List<String> readDir(Path path, ReadDir next) throws IOException {
    Object answer = call("readDir", path, next::readDir);
    return answer == null
        ? List.of()
        : List.copyOf(new TreeSet<>(strings(answer, "an array of names")));
  }

  private interface NextForPath {
    @Nullable Object answer(Path path) throws IOException;
  }

  private @Nullable Object call(String hook, Path path, NextForPath next) throws IOException {
    return script.call(
        hook, List.of(path.toString()), asked -> next.answer(path.resolveSibling(asked.get(0))));
  }

  private Optional<String> optionalString(@Nullable Object answer, String expected) {
    if (answer != null && !(answer instanceof String)) {
      throw wrongAnswer(expected);
    }
    return Optional.ofNullable((String) answer);
  }

  private List<String> strings(Object answer, String expected) {
    if (answer instanceof List<?> items && items.stream().allMatch(String.class::isInstance)) {
      return items.stream().map(String.class::cast).toList();
    }
    throw wrongAnswer(expected);
  }

  private Failure wrongAnswer(String expected) {
    return Failure.failed(script.name() + " must answer with " + expected);
  }
}
