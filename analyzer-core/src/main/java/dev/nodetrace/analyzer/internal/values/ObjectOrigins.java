package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.model.OtherFiles;
import dev.nodetrace.analyzer.internal.model.OtherFiles.Importer;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.analyzer.internal.values.Budget.Size;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Exports;
import dev.nodetrace.analyzer.internal.values.Value.Instance;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells where in the project an expression's object is made, and which files may get hold of it. It
 * has an evaluator and steps of its own, so that its many small questions leave the others alone.
 */
final class ObjectOrigins {
  private static final int MAX_FILES = 100;
  private static final int MAX_CHANGERS = 32;

  /**
   * Where an object is made.
   *
   * @param node a literal, a function, a class, or the program whose exports it is
   * @param isInstance whether the object is an instance of that function or class
   */
  record Origin(Node node, boolean isInstance) {}

  private final EvaluationContext context;
  private final Source own;
  private final OtherFiles otherFiles;
  private final Map<Node, Set<Origin>> originsByExpression = new HashMap<>();
  private final Map<Node, List<Node>> aliasesByOrigin = new HashMap<>();
  private @Nullable EvaluationContext apart;

  ObjectOrigins(EvaluationContext context, Source own, OtherFiles otherFiles) {
    this.context = context;
    this.own = own;
    this.otherFiles = otherFiles;
  }

  /** Null if the value is no object of the project whose changes are to be followed. */
  @Nullable Origin inProject(Value object) {
    Origin origin = originOf(object);
    return context.seesDistantChanges
            && origin != null
            && isSearched(own.tree().root())
            && isSearched(origin.node().tree().root())
            && otherFiles.followsChanges()
        ? origin
        : null;
  }

  /** The origins of an expression's values, with those of the classes that they inherit from. */
  Set<Origin> of(Node expression) {
    Set<Origin> found = originsByExpression.get(expression);
    if (found == null) {
      found = new HashSet<>();
      originsByExpression.put(expression, found);
      for (Value option : Values.options(evaluate(expression))) {
        Origin origin = originOf(option);
        if (origin != null && found.add(origin) && origin.node().is(Kind.CLASS)) {
          for (Origin parent : List.copyOf(of(origin.node().superclass()))) {
            found.add(new Origin(parent.node(), origin.isInstance()));
          }
        }
      }
    }
    return found;
  }

  /** The files that may get hold of an object and set a member of it, or with null any member. */
  Set<Node> programsChanging(Origin origin, @Nullable String name) {
    Node home = origin.node().tree().root();
    Set<Node> programs = new LinkedHashSet<>(List.of(own.tree().root(), home));
    List<Node> aliases = aliasesOf(origin);
    for (Node alias : aliases) {
      for (Origin callee : isArgument(alias) ? of(alias.parent().callee()) : Set.<Origin>of()) {
        programs.add(callee.node().tree().root());
      }
    }
    // An object within another may leave the file without that one.
    if (!aliases.contains(origin.node())
        || !aliases.stream().allMatch(ObjectOrigins::staysInFile)) {
      for (String path : changersOf(origin, name).stream().limit(MAX_CHANGERS).toList()) {
        Tree tree = context.modules.treeOf(path);
        programs.addAll(tree == null ? List.of() : List.of(tree.root()));
      }
    }
    programs.removeIf(program -> !isSearched(program));
    return programs;
  }

  /** Whether an object, or a literal around it, is an argument of a call. */
  boolean isPassed(Origin origin) {
    return aliasesOf(origin).stream().anyMatch(ObjectOrigins::isArgument);
  }

  /** An object may be passed on to any file, but a class is extended only where it is imported. */
  private Set<String> changersOf(Origin origin, @Nullable String name) {
    List<String> byName = name == null ? List.of() : otherFiles.changersOf(name);
    Set<String> all = new HashSet<>(byName);
    all.addAll(otherFiles.changersOf(ChangeSites.OF_IMPORT));
    Set<String> changers = importersAmong(all, context.pathOf(origin.node()));
    changers.addAll(origin.node().is(Kind.CLASS) ? List.of() : byName);
    return changers;
  }

  /** Those of some files that import another, directly or through others, the nearest first. */
  private Set<String> importersAmong(Set<String> wanted, String imported) {
    Set<String> seen = new HashSet<>(Set.of(imported));
    ArrayDeque<String> pending = new ArrayDeque<>(seen);
    Set<String> found = new LinkedHashSet<>();
    for (int asked = 0;
        asked < MAX_FILES && !pending.isEmpty() && found.size() < wanted.size();
        asked++) {
      for (Importer importer : otherFiles.importersOf(pending.remove())) {
        if (seen.add(importer.path())) {
          pending.add(importer.path());
          found.addAll(wanted.contains(importer.path()) ? List.of(importer.path()) : List.of());
        }
      }
    }
    return found;
  }

  /**
   * The plain aliases of an object, or of the outermost literal that holds it. Exports have none.
   */
  private List<Node> aliasesOf(Origin origin) {
    Node outermost = origin.node();
    if (outermost.is(Kind.PROGRAM)) {
      return List.of();
    }
    while (outermost.parent().is(Kind.ARRAY)
        || (outermost.parent().is(Kind.PROPERTY) && outermost.parent().parent().is(Kind.OBJECT))
        || outermost.is(Kind.PROPERTY)) {
      outermost = outermost.parent();
    }
    return aliasesByOrigin.computeIfAbsent(
        outermost, made -> context.mutations.aliases(List.of(made)));
  }

  private static boolean isArgument(Node alias) {
    return CodeShapes.isCall(alias.parent()) && alias.indexInParent() > 0;
  }

  private static boolean staysInFile(Node alias) {
    Node use = alias.parent();
    return switch (use.kind()) {
      case MEMBER, INDEX, FOR_IN, FOR_OF, SPREAD, PROGRAM, BLOCK -> true;
      case DECLARATOR -> !use.parent().parent().is(Kind.EXPORT_DECLARATION);
      default -> false;
    };
  }

  private Value evaluate(Node expression) {
    EvaluationContext other = apart != null ? apart : context.apart(own, new OwnFilesOnly());
    apart = other;
    return other.budget.isLate()
        ? Values.NOTHING
        : other.budget.answer(Size.SMALL, () -> other.forced(expression, other.top));
  }

  private boolean isSearched(Node program) {
    return ChangeSites.isSearched(program.tree())
        && !context.options.isInstalled(context.pathOf(program));
  }

  private static @Nullable Origin originOf(Value object) {
    if (object instanceof Allocated made) {
      return new Origin(made.node(), false);
    }
    if (object instanceof Instance instance) {
      return new Origin(instance.type().node(), true);
    }
    // No code can change what an ES module exports.
    return object instanceof Exports exports
            && exports.owner().is(Kind.PROGRAM)
            && !exports.owner().tree().isModule()
        ? new Origin(exports.owner(), false)
        : null;
  }

  /** What a package makes is no object of the project, so none is read. */
  private final class OwnFilesOnly implements OtherFiles {
    @Override
    public @Nullable String resolve(String specifier, String importer, boolean isImport) {
      String path = otherFiles.resolve(specifier, importer, isImport);
      return path == null || context.options.isInstalled(path) ? null : path;
    }

    @Override
    public @Nullable Source load(String path) {
      return otherFiles.load(path);
    }

    @Override
    public boolean isTooLarge(String path) {
      return otherFiles.isTooLarge(path);
    }

    @Override
    public List<Importer> importersOf(String path) {
      return otherFiles.importersOf(path);
    }

    @Override
    public void noteBaseMatters() {
      otherFiles.noteBaseMatters();
    }
  }
}
