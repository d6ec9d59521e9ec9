package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.ObjectOrigins.Origin;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Exports;
import dev.nodetrace.analyzer.internal.values.Value.Instance;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what other modules, callbacks and subclasses put into an object of the project, as in
 * {@code require("./config").language = "fr"}. Where {@link Mutations} goes forwards from an
 * object, this starts at each change nearby and asks which object it is made to.
 */
final class DistantChanges {
  private record Member(Origin origin, @Nullable String name) {}

  private final EvaluationContext context;
  private final ObjectOrigins origins;
  private final Map<Node, Map<String, List<Node>>> sitesByProgram = new HashMap<>();
  private final Map<Member, List<Node>> changesByMember = new HashMap<>();
  private final Map<Member, List<Node>> subclassesByMember = new HashMap<>();

  DistantChanges(EvaluationContext context, ObjectOrigins origins) {
    this.context = context;
    this.origins = origins;
  }

  /** What distant code puts under a name of an object, or with null under any. */
  Value of(Value object, @Nullable String name) {
    return context.mutations.written(changesOf(object, name), name, context.top);
  }

  boolean isChanged(Value object) {
    return !changesOf(object, null).isEmpty();
  }

  private List<Node> changesOf(Value object, @Nullable String name) {
    Origin origin = origins.inProject(object);
    return origin == null
        ? List.of()
        : changesByMember.computeIfAbsent(
            new Member(origin, name),
            member ->
                origins.programsChanging(origin, name).stream()
                    .flatMap(program -> sitesIn(program, member))
                    .filter(changed -> isDistant(changed, object) && isOf(changed, member))
                    .toList());
  }

  /** The classes that inherit from a class of the project, and may have a member of this name. */
  List<Node> subclassesOf(Allocated type, String name) {
    Origin origin = origins.inProject(type);
    return origin == null
        ? List.of()
        : subclassesByMember.computeIfAbsent(
            new Member(origin, name),
            unused ->
                origins.programsChanging(origin, name).stream()
                    .flatMap(program -> program.tree().ofKind(Kind.CLASS).stream())
                    .filter(other -> origins.of(other.superclass()).contains(origin))
                    .toList());
  }

  /** Changes without a name are everywhere, so only those count to which the object has a way. */
  private Stream<Node> sitesIn(Node program, Member member) {
    Map<String, List<Node>> sites =
        sitesByProgram.computeIfAbsent(program, root -> ChangeSites.byName(root.tree()));
    boolean isPassed = origins.isPassed(member.origin());
    Set<String> names =
        new TreeSet<>(member.name() == null ? sites.keySet() : Set.of(member.name()));
    names.addAll(List.of(ChangeSites.OF_IMPORT, ChangeSites.NAMELESS));
    return names.stream()
        .filter(name -> isPassed || !name.equals(ChangeSites.NAMELESS))
        .flatMap(name -> sites.getOrDefault(name, List.of()).stream());
  }

  /** The other changes are known already, and for each call or instance apart. */
  private boolean isDistant(Node changed, Value object) {
    if (object instanceof Allocated made) {
      return !context.mutations.changesOf(made).contains(changed)
          && !(Classes.isThis(changed) && made.node().contains(changed));
    }
    return object instanceof Instance
        ? !Classes.isThis(changed)
        : !changed.tree().root().equals(((Exports) object).owner());
  }

  /** An object that is handed to code out of sight may come back, as from an event emitter. */
  private boolean isOf(Node changed, Member member) {
    Origin origin = member.origin();
    Set<Origin> known = origins.of(changed);
    return known.contains(origin)
        || (known.isEmpty()
            && origin.node().is(Kind.OBJECT)
            && member.name() != null
            && member.name().equals(ChangeSites.nameAt(changed))
            && changed.tree().root().equals(origin.node().tree().root())
            && origins.isPassed(origin));
  }
}
