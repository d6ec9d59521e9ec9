package dev.nodetrace.cli.internal.rebuild;

import dev.nodetrace.cli.internal.rebuild.Question.Kind;
import dev.nodetrace.fs.FileStat;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.BuildLog;
import dev.nodetrace.internal.files.ProjectPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The disk, with a note of each question and its answer. Traces must use it one at a time. */
final class RecordingTree implements FileTree, BuildLog {
  private final FileTree disk = new DiskFileTree();
  private final Map<Question, String> answers = new ConcurrentHashMap<>();
  private final Map<Path, Long> sizes = new ConcurrentHashMap<>();

  /** For each file, how many of the reads by traces may matter to every function. */
  private final Map<Path, Integer> unexplainedReads = new ConcurrentHashMap<>();

  private final Map<Object, Chore> chores = new LinkedHashMap<>();
  private volatile boolean isTracing;
  private Set<Path> sources = new HashSet<>();

  private interface Look<T> {
    T take() throws IOException;
  }

  void startTrace() {
    isTracing = true;
    sources = new HashSet<>();
  }

  /** Gives the files on whose analysis the trace depends. */
  Set<Path> endTrace() {
    isTracing = false;
    return sources;
  }

  /** The answer that this build has had. It asks now if it has had none. */
  String answerTo(Question question) {
    String known = answers.get(question);
    if (known == null) {
      known = Answers.to(question);
      note(question, known);
    }
    return known;
  }

  boolean hasRead(Path file) {
    return answers.containsKey(new Question(Kind.CONTENT, file));
  }

  /**
   * The answers on which any function may depend.
   *
   * @param claimed the files whose content is on record for the functions that need it
   */
  Map<Question, String> sharedAnswers(Set<Path> claimed) {
    Map<Question, String> shared = new HashMap<>();
    answers.forEach(
        (question, answer) -> {
          boolean isRead = question.kind() == Kind.CONTENT || question.kind() == Kind.PART;
          Integer reads = isRead ? unexplainedReads.get(question.path()) : null;
          if (!isRead || (reads == null ? !claimed.contains(question.path()) : reads != 0)) {
            shared.put(question, answer);
          }
        });
    return shared;
  }

  void runChores() throws IOException {
    for (Chore chore : chores.values()) {
      chore.run();
    }
  }

  @Override
  public void finish(Object owner, Chore chore) {
    chores.put(owner, chore);
  }

  @Override
  public void noteAnalysis(Path file) {
    unexplainedReads.computeIfPresent(file, (unused, reads) -> reads - 1);
  }

  @Override
  public void noteSources(Set<String> files, ProjectPaths paths) {
    files.forEach(file -> sources.add(paths.path(file)));
  }

  /**
   * An installed file seldom changes, and its checksum is quicker to ask again than its imports.
   */
  @Override
  public void noteImportSearch(Path file, Set<String> names, Map<String, Boolean> found) {
    if (!file.toString().contains("node_modules") && unexplainedReads.containsKey(file)) {
      String wanted = String.join("\0", new TreeSet<>(names));
      note(new Question(Kind.IMPORTS, file, wanted), Answers.ofImports(found));
      noteAnalysis(file);
    }
  }

  @Override
  public Optional<byte[]> readFile(Path path) throws IOException {
    countRead(path);
    return ask(new Question(Kind.CONTENT, path), () -> disk.readFile(path), Answers::ofContent);
  }

  @Override
  public byte[] readPart(Path path, long offset, int length) throws IOException {
    countRead(path);
    Long known = sizes.get(path);
    long size = known != null ? known : stat(path).size();
    return ask(
        new Question(Kind.PART, path, offset + " " + length),
        () -> disk.readPart(path, offset, length),
        part -> Answers.ofPart(part, size));
  }

  @Override
  public FileStat stat(Path path) throws IOException {
    FileStat stat = ask(new Question(Kind.STAT, path), () -> disk.stat(path), Answers::ofStat);
    sizes.putIfAbsent(path, stat.size());
    return stat;
  }

  @Override
  public Optional<FileStat> statIfNoLink(Path path) throws IOException {
    Optional<FileStat> stat =
        ask(
            new Question(Kind.STAT_IF_NO_LINK, path),
            () -> disk.statIfNoLink(path),
            Answers::ofStat);
    stat.ifPresent(found -> sizes.putIfAbsent(path, found.size()));
    return stat;
  }

  @Override
  public Optional<Path> readlink(Path path) throws IOException {
    return ask(new Question(Kind.LINK, path), () -> disk.readlink(path), Answers::ofLink);
  }

  @Override
  public List<String> readDir(Path path) throws IOException {
    return ask(new Question(Kind.LISTING, path), () -> disk.readDir(path), Answers::ofListing);
  }

  private void countRead(Path file) {
    if (isTracing) {
      unexplainedReads.merge(file, 1, Integer::sum);
    }
  }

  private <T> T ask(Question question, Look<T> look, Function<T, String> wording)
      throws IOException {
    try {
      T found = look.take();
      note(question, wording.apply(found));
      return found;
    } catch (IOException fault) {
      note(question, Answers.ofFault(fault));
      throw fault;
    }
  }

  private void note(Question question, String answer) {
    answers.merge(question, answer, Answers::ofBoth);
  }
}
