package dev.nodetrace.internal.start;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.options.WindowsText;
import dev.nodetrace.internal.settings.SettingsText;
import dev.nodetrace.internal.start.Named.Use;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.Effort;
import dev.nodetrace.internal.start.shell.Host;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import dev.nodetrace.internal.start.shell.Scope;
import dev.nodetrace.internal.start.shell.Shell;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One reading of a start command. It stands between the shell and the rules about programs. */
final class StartReader implements Host {
  /** Commands run one another more than {@link #MAX_DEPTH} deep. */
  static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** How deep commands may run one another, as {@code npm run a} runs the script a. */
  static final int MAX_DEPTH = 64;

  private static final int MAX_UNKNOWNS = 100;
  private static final int COST_OF_PROGRAM = 5000;

  final StartFiles files;
  final Launch launch = new Launch();
  final Tools tools;

  private final Map<String, String> outside;
  private final Effort effort = new Effort();
  private final Set<Object> running = new HashSet<>();
  private Path start = Path.of("");
  private @Nullable Path origin;
  private List<Named> readLast = List.of();
  private int depth;

  StartReader(StartFiles files, Map<String, String> outside) {
    this.files = files;
    this.tools = new Tools(files);
    this.outside = outside;
  }

  Launch read(String command, Path folder) {
    start = folder;
    try {
      shell(command, new Call(List.of("sh"), folder.toString(), Map.of(), Map.of()));
    } catch (Effort.Exhausted tooMuch) {
      launch.unknowns.add(
          new Launch.Unknown(
              null, new NotUnderstood(String.valueOf(tooMuch.getMessage())).explanation()));
    }
    return launch;
  }

  /** Reads a line that the system's shell runs. */
  void shell(String line, Call call) {
    String text =
        WindowsText.isWindows(start)
            ? line.replaceAll("\\\\(?!\")", "/").replaceAll("%(\\w+)%", "\\${$1}")
            : line;
    script(text, call.running(List.of("sh")));
  }

  /** Reads a shell script, whose name and arguments are the words of the call. */
  void script(String text, Call call) {
    Shell.read(text, call, this, effort);
  }

  /**
   * Reads what stands in a file. A script that starts itself again in the same way is read once.
   *
   * @param key what tells this run of the file from others
   */
  void within(Path file, Object key, Runnable reading) {
    List<Object> run = List.of(file, key);
    if (running.add(run)) {
      Path before = origin;
      origin = file;
      try {
        reading.run();
      } finally {
        origin = before;
        running.remove(run);
      }
    }
  }

  @Nullable Path origin() {
    return origin;
  }

  @Override
  public void run(Call call) {
    if (depth > MAX_DEPTH) {
      throw new TooDeep();
    }
    effort.spend(COST_OF_PROGRAM + 10L * (call.words().size() + call.env().size()));
    depth++;
    try {
      new Programs(this, call).run();
    } catch (NotUnderstood refusal) {
      refuse(refusal);
    } finally {
      depth--;
    }
  }

  @Override
  public void refuse(NotUnderstood refusal) {
    if (launch.unknowns.size() < MAX_UNKNOWNS) {
      launch.unknowns.add(new Launch.Unknown(origin, refusal.explanation()));
    }
  }

  @Override
  public String outside(String name) {
    launch.asksForMode |= name.equals("NODE_ENV");
    return outside.getOrDefault(name, Scope.OUTSIDE);
  }

  Path folderOf(Call call) {
    return path(call.folder(), ".");
  }

  /** The path that a word of a call means. */
  Path path(Call call, String word) {
    return path(call.folder(), call.known(word));
  }

  private Path path(String folder, String word) {
    if (Holes.in(folder) || folder.equals(Scope.UNSET)) {
      throw new NotUnderstood("the folder that \"cd\" enters is known only when the command runs");
    }
    try {
      return start.resolve(folder).resolve(word).normalize();
    } catch (InvalidPathException impossible) {
      throw new NotUnderstood("no file can be named \"" + word + "\"");
    }
  }

  @Override
  public String resolve(String folder, String word) {
    return Holes.in(word) || (Holes.in(folder) && !word.startsWith("/"))
        ? Scope.COMPUTED
        : path(word.startsWith("/") ? "" : folder, word).toString();
  }

  void name(Call call, String word, Use use) {
    launch.named.add(new Named(call.folder(), word, use));
  }

  void name(Path file, Use use) {
    launch.named.add(new Named(start.toString(), file.toString(), use));
  }

  /** Takes note of the files that a program such as {@code cat} may read. */
  void reads(Call call, List<String> words) {
    List<Named> named = NodeCall.namedBy(words, call.folder());
    launch.named.addAll(named);
    readLast = named.isEmpty() ? readLast : named;
  }

  @Override
  public void reads(String folder, String word) {
    readLast = List.of(new Named(folder, word, Use.FILE));
    launch.named.addAll(readLast);
  }

  @Override
  public void visits(String folder, String word) {
    launch.named.add(new Named(folder, word, Use.PLACE));
  }

  /** Code that is there is packed. Any other file may stay home, or be made by a run. */
  @Override
  public boolean probes(String folder, String word) {
    if (Holes.in(folder + word) || word.isEmpty()) {
      return false;
    }
    Path path = path(folder, word);
    launch.probed.add(path);
    launch.named.add(new Named(folder, word, files.isFile(path) ? Use.FILE : Use.PLACE));
    return !word.startsWith("/")
        && (FileTypes.isScript(word) || path.endsWith("node_modules") || path.endsWith("dist"))
        && files.stat(path).exists();
  }

  @Override
  public List<String> matches(String folder, String word) {
    if (!word.contains("*") || Holes.in(folder + word)) {
      return List.of(word);
    }
    Path from = path(folder, ".");
    if (!path(folder, word.replace('*', '_')).startsWith(start)) {
      // These are files of the machine on which the command runs.
      return List.of(word.replace("*", Scope.COMPUTED));
    }
    effort.spend(10L * COST_OF_PROGRAM);
    List<String> found = new ArrayList<>();
    for (Path match : files.matches(from, word)) {
      found.add(word.startsWith("/") ? match.toString() : "./" + from.relativize(match));
    }
    return found;
  }

  @Override
  public void source(String folder, String word, Consumer<String> reader) {
    Path file = path(folder, word);
    String text = isOfProject(file) ? files.text(file) : null;
    if (text != null) {
      name(file, Use.VARIABLES);
      within(file, "", () -> reader.accept(text));
    } else if (!launch.probed.contains(file) && !SettingsText.isSettings(file.toString())) {
      throw new NotUnderstood("it sources \"" + word + "\", which is no file of the project");
    }
  }

  /** Whether a file lies in the package or the workspace in which the command starts. */
  boolean isOfProject(Path file) {
    Path root = files.packageOf(start);
    return file.startsWith(root == null ? start : root)
        || files.workspaceOf(start).filter(found -> file.startsWith(found.root())).isPresent();
  }

  @Override
  public List<String> assignmentsReadLast() {
    List<String> assignments = new ArrayList<>();
    for (Named each : readLast) {
      Path file = Holes.in(each.word()) ? null : path(each.folder(), each.word());
      if (file != null && (files.isFile(file) || SettingsText.isSettings(each.word()))) {
        launch.named.remove(each);
        name(file, Use.VARIABLES);
        // This one stands for a file that sets nothing, or is given where the command runs.
        assignments.add("_=");
        variablesIn(file).forEach((name, value) -> assignments.add(name + "=" + value));
      }
    }
    return assignments;
  }

  /** The variables of a file such as .env; none if it is not there. */
  Map<String, String> variablesIn(Path file) {
    String text = isOfProject(file) ? files.text(file) : null;
    effort.spend(text == null ? 0 : 10L * text.length());
    return text == null ? Map.of() : SettingsText.variablesIn(text);
  }

  /** The call with what a file of variables may set. The file is needed if it is there. */
  Call withVariablesOf(String word, Call call) {
    name(call, word, Use.VARIABLES);
    return Holes.in(word) ? call : perhapsWith(variablesIn(path(call, word)), call);
  }

  /** A variable of the machine wins over such a value, or the file differs there. */
  Call perhapsWith(Map<String, ?> variables, Call call) {
    Call changed = call;
    for (Map.Entry<String, ?> variable : variables.entrySet()) {
      effort.spend(changed.env().size());
      changed = changed.perhapsWith(variable.getKey(), String.valueOf(variable.getValue()));
    }
    return changed;
  }
}
