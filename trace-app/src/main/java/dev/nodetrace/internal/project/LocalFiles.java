package dev.nodetrace.internal.project;

import dev.nodetrace.Reason;
import dev.nodetrace.analyzer.internal.guesses.SecretGuesses;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference.Certainty;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.graph.Edge.Naming;
import dev.nodetrace.internal.graph.FileFacts;
import dev.nodetrace.internal.guesses.LocalGuesses;
import dev.nodetrace.internal.guesses.PatternGuesses;
import dev.nodetrace.internal.project.Admission.User;
import dev.nodetrace.internal.project.Standing.Content;
import dev.nodetrace.internal.settings.SettingsText;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who may have a secret or a local file packed, and when one that stays home is worth a warning.
 */
final class LocalFiles {
  private final Checkout checkout;
  private final ProjectPaths paths;
  private final boolean isNftCompatible;
  private final Set<String> loadedOutputs;
  private final Set<String> calledPackages;

  /** What the program writes. Until the walk has first come to rest, that is not known. */
  @Nullable FileFacts written;

  LocalFiles(
      Checkout checkout,
      ProjectPaths paths,
      boolean isNftCompatible,
      Set<String> loadedOutputs,
      Set<String> calledPackages) {
    this.checkout = checkout;
    this.paths = paths;
    this.isNftCompatible = isNftCompatible;
    this.loadedOutputs = loadedOutputs;
    this.calledPackages = calledPackages;
  }

  /** Whether an edge is an entry, or loads a script by its exact name. */
  static boolean loadsScript(Edge edge) {
    return edge.type() == Reason.Type.INITIAL
        ? edge.certainty() == Certainty.CERTAIN
        : edge.type() == Reason.Type.DEPENDENCY
            && edge.naming().isExact()
            && FileTypes.isScript(edge.target());
  }

  boolean admits(User user, Edge edge) throws IOException {
    if (edge.isFolder()) {
      return keepsFolder(PosixPaths.withoutFinalSlash(edge.target()), edge.naming().isExact());
    }
    Standing standing = checkout.of(edge.target(), loadedOutputs);
    Content content = standing.content();
    if (content == Content.ORDINARY && !standing.isLocal()) {
      return !standing.isIgnored() || !isWrittenDocument(edge);
    }
    Naming naming = edge.naming();
    boolean isDirect = !user.isBehindBound() && isCode(user);
    // Tools that call nft's API rely on getting what nft lists.
    if (isNftCompatible
        && isDirect
        && naming.isByCode()
        && (content == Content.ORDINARY || content == Content.SECRET)) {
      return true;
    }
    boolean isOwnWish = isDirect && naming.isExact() && checkout.owns(user.file());
    if (isOwnWish && content != Content.SECRET && loadsScript(edge)) {
      return true;
    }
    return switch (content) {
      case ORDINARY -> isOwnWish && !mayBeWritten(user, edge);
      case SECRET ->
          !standing.isIgnored()
              && (isOwnWish || (isDirect && naming.isExact() && mayReadSecrets(user.file())));
      case DATABASE -> !standing.isIgnored() && (naming.isExact() || naming.isByCode());
      case DUMP -> !standing.isIgnored() && isOwnWish;
      case FROM_RUNS ->
          !standing.isIgnored()
              && isOwnWish
              && edge.certainty().isNeeded()
              && !mayBeWritten(user, edge);
      case OF_TOOL -> false;
    };
  }

  /** A built program may write its reports among its own files. */
  private boolean isWrittenDocument(Edge edge) throws IOException {
    return written != null
        && !edge.naming().isByCode()
        && LocalGuesses.isDocument(checkout.nameOf(edge.target()))
        && written.writes(edge.target());
  }

  /** What a run writes holds the developer's own data, however exactly the code names it. */
  private boolean mayBeWritten(User user, Edge edge) throws IOException {
    String file = edge.target();
    if (user.file().equals(paths.base())) {
      return false;
    }
    if (written == null || written.writes(file) || user.facts().writes(file)) {
      return true;
    }
    return !edge.certainty().isNeeded()
        && LocalGuesses.mayHoldRecords(checkout.nameOf(file))
        && (edge.naming() == Naming.GUESSED_EXACT || user.facts().mayWrite(file));
  }

  /** Whether a link that an edge passes leads to a file that stays home. */
  boolean refusesLinked(User user, Edge edge, String real) throws IOException {
    return checkout.isFile(real) && !admits(user, edge.to(real));
  }

  /** A file of settings or a style sheet only mentions a file, where a script uses it. */
  private boolean isCode(User user) {
    String file = user.file();
    return file.equals(paths.base())
        || FileTypes.isScript(file)
        || (FileTypes.hasNoExtension(file) && !SettingsText.isSettings(file));
  }

  /** A package reads a secret on the project's behalf if the project calls it, as with dotenv. */
  private boolean mayReadSecrets(String file) {
    return calledPackages.contains(PackagePaths.folderOf(file))
        || SecretGuesses.readsSecrets(PackagePaths.nameOf(file));
  }

  /** The names of the folders within a local folder are the developer's own too. */
  private boolean keepsFolder(String folder, boolean isExact) throws IOException {
    if (PosixPaths.isWithin(paths.base(), folder)) {
      return true;
    }
    Standing inner = checkout.within(folder, loadedOutputs);
    return inner.content() != Content.OF_TOOL
        && (isExact || !inner.isLocal() || placeOf(folder).equals(folder));
  }

  /** The highest folder around a path that is local as a whole, or else the path itself. */
  private String placeOf(String path) throws IOException {
    String place = path;
    while (!PosixPaths.isWithin(paths.base(), PosixPaths.dirname(place))
        && checkout.within(PosixPaths.dirname(place), loadedOutputs).isLocal()) {
      place = PosixPaths.dirname(place);
    }
    return place;
  }

  /** Notes a file that stays home. Its folder is kept, since the program may write there. */
  void withhold(User user, Edge edge, List<Withheld> withheld, Set<Edge> folders)
      throws IOException {
    String file = edge.target();
    if (edge.isFolder()) {
      return;
    }
    Standing standing = checkout.of(file, loadedOutputs);
    String place = placeOf(file);
    String folder =
        edge.naming().isExact() || place.equals(file) ? PosixPaths.dirname(file) : place;
    if (keepsFolder(folder, true)) {
      folders.add(edge.toFolder(folder));
    }
    withheld.add(
        new Withheld(user.file(), edge, standing, place, mayBeNeeded(user, edge, standing)));
  }

  private boolean mayBeNeeded(User user, Edge edge, Standing standing) throws IOException {
    boolean isOwn = checkout.owns(user.file());
    if (edge.naming() == Naming.UNNAMED
        || (user.isBehindBound()
            && (!isOwn || PatternGuesses.isTestPath("/" + checkout.nameOf(user.file()))))) {
      return false;
    }
    if (isOwn && edge.certainty().isNeeded()) {
      return true;
    }
    if (user.facts().writes(edge.target())) {
      return false;
    }
    boolean isExact = edge.naming().isExact();
    return switch (standing.content()) {
      case ORDINARY -> !isLeftover(checkout.nameOf(edge.target()), edge.naming());
      case SECRET -> isExact;
      case DUMP -> isExact || !standing.isIgnored();
      case DATABASE ->
          (isExact || !standing.isIgnored()) && !(isOwn && checkout.createsTables(user.file()));
      case FROM_RUNS ->
          !standing.isIgnored()
              && isOwn
              && edge.naming().isByCode()
              && !LocalGuesses.isLog(checkout.nameOf(edge.target()));
      case OF_TOOL -> false;
    };
  }

  /** A string such as ".astro" is far more often an ending than the hidden folder of that name. */
  private static boolean isLeftover(String name, Naming naming) {
    return LocalGuesses.isScratch(name)
        || PatternGuesses.isSourceMap(name)
        || (naming == Naming.GUESSED_AMONG_OTHERS && name.startsWith("."));
  }
}
