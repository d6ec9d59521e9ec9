package dev.nodetrace.cli.internal.rebuild;

import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.console.AtomicFile;
import dev.nodetrace.cli.internal.rebuild.BuildRecord.Built;
import dev.nodetrace.cli.internal.rebuild.Question.Kind;
import dev.nodetrace.deploy.internal.Checksum;
import dev.nodetrace.deploy.internal.RealLocation;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.OwnOutput;
import dev.nodetrace.internal.guesses.PlatformGuesses;
import dev.nodetrace.internal.summary.CodeFingerprint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One build of functions with a cache folder. It reads the last record, and writes the next. */
public final class Rebuild {
  /** A larger record is neither read nor written. */
  private static final int MAX_BYTES = 256 << 20;

  private final Path cache;
  private final Path file;
  private final String identity;
  private final RecordingTree tree = new RecordingTree();
  private final Map<Question, String> shared = new HashMap<>();

  /** The functions whose files are as they were, and those that this build has added. */
  private final Map<String, Built> functions = new HashMap<>();

  private final Map<String, Set<Path>> neededFiles = new HashMap<>();
  private final Set<Path> withKnownMode = new HashSet<>();
  private final Map<Question, String> answersNow = new ConcurrentHashMap<>();
  private boolean hasNews;

  /** Asks the disk again for all that the last build in a folder has asked. */
  public Rebuild(Path cache, Path folder) throws IOException {
    this.cache = RealLocation.of(cache);
    this.file =
        cache.resolve(OwnOutput.RECORD_PREFIX + Checksum.ofText(folder.toString()) + "-0.bin");
    this.identity =
        String.join(
            "\0",
            CodeFingerprint.ofProduct(),
            System.getProperty("java.runtime.version"),
            System.getProperty("sun.jnu.encoding"),
            PlatformGuesses.host().toString(),
            folder.toRealPath().toString());
    keepWhatHolds(read());
  }

  private BuildRecord read() {
    try {
      return Files.isRegularFile(file) && Files.size(file) <= MAX_BYTES
          ? RecordCodec.decode(Files.readAllBytes(file), identity)
          : BuildRecord.EMPTY;
    } catch (IOException unreadable) {
      // Whatever is not read is built again.
      return BuildRecord.EMPTY;
    }
  }

  private void keepWhatHolds(BuildRecord record) {
    OwnPlaces places = new OwnPlaces(record.outputs(), cache);
    if (!List.copyOf(record.shared().entrySet()).parallelStream()
        .allMatch(
            fact -> places.without(fact.getKey(), askNow(fact.getKey())).equals(fact.getValue()))) {
      return;
    }
    shared.putAll(record.shared());
    functions.putAll(record.functions());
    List.copyOf(functions.keySet()).parallelStream()
        .filter(name -> !holds(Objects.requireNonNull(record.functions().get(name))))
        .toList()
        .forEach(functions::remove);
  }

  private boolean holds(Built function) {
    return Stream.of(function.files(), function.outputs())
        .flatMap(answers -> answers.entrySet().stream())
        .allMatch(fact -> askNow(fact.getKey()).equals(fact.getValue()));
  }

  private String askNow(Question question) {
    String answer = answersNow.get(question);
    if (answer == null) {
      answer = Answers.to(question);
      answersNow.put(question, answer);
    }
    return answer;
  }

  /** The tree through which the functions must be traced and written. */
  public FileTree tree() {
    return tree;
  }

  /** What was said of a function, if building it with these options would give what is there. */
  public Optional<FunctionReport> unchanged(String name, String options) {
    return Optional.ofNullable(functions.get(name))
        .filter(built -> built.options().equals(options))
        .map(Built::report);
  }

  /** Whether the record has a function at just these places. */
  public boolean isAt(String name, Collection<Path> outputs) throws IOException {
    Built built = functions.get(name);
    return built != null && built.outputs().keySet().equals(questionsOn(outputs));
  }

  private static Set<Question> questionsOn(Collection<Path> outputs) throws IOException {
    Set<Question> questions = new HashSet<>();
    for (Path output : outputs) {
      questions.add(new Question(Kind.OUTPUT, RealLocation.of(output)));
    }
    return questions;
  }

  /** Runs the trace of a function, and notes what its output will be made of. */
  public TraceResult trace(String name, Supplier<TraceResult> tracing) {
    functions.remove(name);
    tree.startTrace();
    TraceResult result = tracing.get();
    Set<Path> needed = tree.endTrace();
    needed.removeIf(source -> !tree.hasRead(source));
    for (String listed : result.fileList()) {
      Path path = result.base().resolve(listed);
      needed.add(path);
      noteModes(path, result.base());
    }
    result
        .emptyFolders()
        .forEach(folder -> noteModes(result.base().resolve(folder), result.base()));
    neededFiles.put(name, needed);
    return result;
  }

  /**
   * Modes are asked before they are copied, so that one which changes meanwhile shows next time.
   */
  private void noteModes(Path path, Path base) {
    for (Path at = path;
        at != null && !at.equals(base) && withKnownMode.add(at);
        at = at.getParent()) {
      tree.answerTo(new Question(Kind.MODE, at));
    }
  }

  /** Notes that a function which was traced here has been written. */
  public void noteBuilt(
      String name, String options, Collection<Path> outputs, FunctionReport report)
      throws IOException {
    Map<Question, String> files = new HashMap<>();
    for (Path needed : Objects.requireNonNull(neededFiles.get(name))) {
      Question content = new Question(Kind.CONTENT, needed);
      files.put(content, tree.answerTo(content));
    }
    Map<Question, String> written = new HashMap<>();
    questionsOn(outputs).forEach(output -> written.put(output, Answers.to(output)));
    synchronized (this) {
      functions.put(name, new Built(options, files, written, report));
      hasNews = true;
    }
  }

  /** Writes the record, and the summaries that the traces have made. */
  public void save() throws IOException {
    if (hasNews) {
      Set<Path> claimed = new HashSet<>();
      neededFiles.values().forEach(claimed::addAll);
      BuildRecord record = new BuildRecord(shared, functions);
      OwnPlaces places = new OwnPlaces(record.outputs(), cache);
      tree.sharedAnswers(claimed)
          .forEach(
              (question, answer) ->
                  shared.merge(question, places.without(question, answer), Answers::ofBoth));
      byte[] bytes = RecordCodec.encode(record, identity);
      if (bytes.length <= MAX_BYTES) {
        AtomicFile.write(file, bytes);
      }
    }
    tree.runChores();
  }
}
