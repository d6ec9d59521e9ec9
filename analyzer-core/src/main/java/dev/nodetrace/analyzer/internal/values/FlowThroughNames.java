package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Value.Constant;
import dev.nodetrace.analyzer.internal.values.Value.Fields;
import dev.nodetrace.analyzer.internal.values.Value.Unknown;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a {@link Flow} through properties and exports. Which objects are the same is seldom
 * known, so a stored value is looked for wherever its property's name is read.
 */
final class FlowThroughNames {
  /** A name that is used more often than this says too little about its object. */
  private static final int MAX_USES = 200;

  private final Session session;

  /** Modules may export to each other in a circle. */
  private final Set<List<Object>> exported = new HashSet<>();

  private final Set<Node> storing = new HashSet<>();

  FlowThroughNames(Session session) {
    this.session = session;
  }

  void store(Flow flow, Node at, @Nullable String name, Value value) {
    // Destructuring into a global, as in ({a} = b), stores again what it reads.
    if (name == null || storing.contains(at) || !session.step()) {
      flow.escaped(at, value, null);
    } else {
      storing.add(at);
      findReads(flow, at.tree(), name, value, false);
      storing.remove(at);
      export(flow, at, name, value);
    }
  }

  void export(Flow flow, Node at, String name, Value value) {
    if (name.equals("default")) {
      exportWhole(flow, at, value);
      return;
    }
    flow.escaped(at, value, null);
    if (flow.crossesFiles(value) && exported.add(List.of(at, name))) {
      for (Tree importer : session.importers.mentioning(name, at)) {
        findReads(flow, importer, name, value, true);
      }
    }
  }

  /** The value is the module, or its default export. */
  void exportWhole(Flow flow, Node at, Value value) {
    if (value instanceof Fields fields && fields.name() != null) {
      export(flow, at, fields.name(), fields.value());
      return;
    }
    flow.escaped(at, value, null);
    if (!flow.crossesFiles(value) || !exported.add(List.of(at, value instanceof Fields))) {
      return;
    }
    for (Node specifier : session.importers.specifiersFor(at)) {
      Node load = specifier.parent();
      if (load.is(Kind.CALL) || load.is(Kind.DYNAMIC_IMPORT)) {
        flow.push(load, session.top, value);
        flow.push(load, session.top, new Fields("default", value));
      } else if (load.is(Kind.IMPORT) || load.is(Kind.EXPORT_FROM)) {
        for (Node each : load.children()) {
          if (!each.is(Kind.STRING) && each.child(0).isNamed("default")) {
            read(flow, each.child(0), value);
          }
        }
      }
    }
  }

  private void findReads(Flow flow, Tree tree, String name, Value value, boolean isImporter) {
    List<Node> uses = tree.named(name);
    for (Node use : uses.size() > MAX_USES ? List.<Node>of() : uses) {
      Node parent = use.parent();
      if (use.is(Kind.IDENTIFIER)) {
        if (use.binding() == null
            && !use.isTarget()
            && NodeApi.global(name) == null
            && !name.equals("require")) {
          flow.push(use, session.top, value);
        }
      } else if (parent.is(Kind.MEMBER)) {
        if (!parent.isTarget() && mayHold(parent, value, isImporter)) {
          flow.push(parent, session.top, value);
        }
      } else if (isImporter || parent.is(Kind.PROPERTY)) {
        read(flow, use, value);
      }
    }
  }

  /** A name in a pattern, an import or a re-export takes the value. */
  private void read(Flow flow, Node name, Value value) {
    Node parent = name.parent();
    if (parent.is(Kind.IMPORT_SPECIFIER)
        || (parent.is(Kind.PROPERTY) && parent.child(1).isTarget())) {
      flow.bind(parent.child(1), session.top, value);
    } else if (parent.is(Kind.EXPORT_SPECIFIER)
        && name.indexInParent() == 0
        && !parent.child(1).isNamed(name.text())) {
      export(flow, parent, parent.child(1).text(), value);
    }
  }

  /** False if the property is known to hold something else than the followed function. */
  private boolean mayHold(Node access, Value value, boolean isImporter) {
    if (!(value instanceof Allocated function)) {
      return !(session.evaluate(access.child(0), session.top) instanceof Builtin owner)
          || owner.name().equals("global");
    }
    Value held = session.evaluate(access, session.top);
    List<Value> options = Values.options(isImporter ? session.force(held) : held);
    for (Value option : options) {
      if (option instanceof Allocated other
          ? other.node().equals(function.node())
          : option instanceof Unknown || option instanceof Constant) {
        return true;
      }
    }
    return options.isEmpty();
  }
}
