package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.guesses.CallGuesses;
import dev.nodetrace.analyzer.internal.syntax.Binding;
import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds, by syntax alone, the places where a file changes an object. */
public final class ChangeSites {
  /** Stands for the name where an import is added to, or changed under a computed name. */
  static final String OF_IMPORT = "";

  /** The same for any other object. */
  static final String NAMELESS = "*";

  /** A larger file is a bundle, which has thousands of changes and few that matter. */
  private static final int MAX_NODES = 16_000;

  private static final int MAX_VARIABLES = 4;
  private static final Set<String> DEFINERS = Set.of("defineProperty", "defineProperties");

  private ChangeSites() {}

  /**
   * The members that a file may set in the objects and classes of other files. Any change to an
   * import also gives {@link #OF_IMPORT}.
   */
  public static SortedSet<String> namesChangedIn(Tree tree) {
    SortedSet<String> names = new TreeSet<>();
    if (!isSearched(tree)) {
      return names;
    }
    byName(tree)
        .forEach(
            (name, sites) -> {
              List<Node> others = sites.stream().filter(site -> !isOwnExports(site)).toList();
              if (!name.equals(NAMELESS) && !others.isEmpty()) {
                names.add(name);
              }
              if (others.stream().anyMatch(site -> startsAtImport(site, 0))) {
                names.add(OF_IMPORT);
              }
            });
    for (Node type : tree.ofKind(Kind.CLASS)) {
      for (Node member : type.superclass().is(Kind.EMPTY) ? List.<Node>of() : type.children()) {
        String name = member.is(Kind.PROPERTY) ? CodeShapes.key(member) : null;
        names.addAll(name == null ? List.of() : List.of(name));
      }
    }
    return names;
  }

  static boolean isSearched(Tree tree) {
    return tree.size() <= MAX_NODES;
  }

  /** Each expression whose value is changed. For {@code a.b = 1} that is {@code a}, under "b". */
  static Map<String, List<Node>> byName(Tree tree) {
    List<Node> objects = new ArrayList<>();
    for (Node use : tree.ofKind(Kind.MEMBER, Kind.INDEX, Kind.CALL)) {
      if (!use.is(Kind.CALL)) {
        objects.add(use.object());
      } else if (use.argumentCount() > 1
          && (CallGuesses.isMergeHelper(use) || DEFINERS.contains(CodeShapes.calleeName(use)))) {
        objects.add(use.argument(0));
      }
    }
    return Mutations.changesAmong(objects).stream()
        .collect(Collectors.groupingBy(ChangeSites::keyOf));
  }

  private static String keyOf(Node changed) {
    String name = nameAt(changed);
    return name != null ? name : startsAtImport(changed, 0) ? OF_IMPORT : NAMELESS;
  }

  /** The member that is assigned. Null for a computed name, a merge or a call such as push. */
  static @Nullable String nameAt(Node changed) {
    Node use = changed.parent();
    return CodeShapes.isCall(use) || CodeShapes.isCallee(use) ? null : CodeShapes.memberName(use);
  }

  /** Whether an expression is an imported value, or a part of one. */
  private static boolean startsAtImport(Node expression, int variables) {
    Node start = expression;
    while (start.is(Kind.MEMBER) || start.is(Kind.INDEX)) {
      start = start.object();
    }
    Binding binding = start.is(Kind.IDENTIFIER) ? start.binding() : null;
    if (binding == null) {
      return !start.descendants(Kind.DYNAMIC_IMPORT).isEmpty()
          || start.descendants(Kind.IDENTIFIER).stream().anyMatch(name -> name.isNamed("require"));
    }
    Node declaration = binding.writes().get(0).parent();
    while (declaration.is(Kind.PROPERTY) || declaration.is(Kind.OBJECT)) {
      declaration = declaration.parent();
    }
    return declaration.is(Kind.IMPORT_SPECIFIER)
        || (declaration.is(Kind.DECLARATOR)
            && variables < MAX_VARIABLES
            && startsAtImport(declaration.value(), variables + 1));
  }

  private static boolean isOwnExports(Node changed) {
    return changed.isNamed("exports")
        || changed.isNamed("module")
        || CodeShapes.isModuleExports(changed);
  }
}
