package dev.nodetrace.internal;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.model.Problem;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the edges and the problems of one file. */
final class Needs {
  final String file;
  final List<Edge> edges = new ArrayList<>();
  final List<Problem> problems = new ArrayList<>();
  private final Layout layout;
  private final Set<String> onTheWay = new HashSet<>();
  private boolean isSound = true;

  /** The reference being linked; null for what the file as a whole needs. */
  private @Nullable Reference at;

  Needs(String file, Layout layout) {
    this.file = file;
    this.layout = layout;
  }

  void moveTo(@Nullable Reference reference) {
    at = reference;
  }

  Certainty certainty() {
    return at == null ? Certainty.CERTAIN : at.certainty();
  }

  void add(String target, Reason.Type type, boolean follow) {
    add(target, type, follow, certainty(), "");
  }

  void add(String target, Reason.Type type, boolean follow, Certainty certainty, String specifier) {
    edges.add(new Edge(target, type, follow, certainty, specifier, line(), column()));
  }

  /** The links and package.json files that Node passes on its way. */
  void addOnTheWay(List<Path> paths) {
    for (Path path : paths) {
      String name = layout.name(path);
      if (onTheWay.add(name)) {
        add(name, Reason.Type.RESOLVE, false, Certainty.POSSIBLE, "");
      }
    }
  }

  void problem(String code, String message, boolean expected) {
    problems.add(new Problem(code, layout.shorten(message), expected, line(), column()));
  }

  void fault(String name, IOException fault) {
    boolean isNamed = fault instanceof FileSystemException system && system.getFile() != null;
    fault(Faults.cannotRead(isNamed ? ((FileSystemException) fault).getFile() : name, fault));
  }

  void fault(String message) {
    isSound = false;
    problem("READ_ERROR", message + "; files may be missing", false);
  }

  /** A name that no file can have is no fault, unless it is only this JVM that cannot open it. */
  boolean reportsEncoding(String name) {
    String problem = Faults.encodingProblem(name, layout.basePath());
    if (problem != null) {
      problem("FILE_NAME_ENCODING", problem, false);
    }
    return problem != null;
  }

  boolean isSound() {
    return isSound;
  }

  private int line() {
    return at == null ? 0 : at.line();
  }

  private int column() {
    return at == null ? 0 : at.column();
  }
}
