package dev.nodetrace.analyzer.internal;

import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Arguments;
import dev.nodetrace.analyzer.internal.values.Flow;
import dev.nodetrace.analyzer.internal.values.Frame;
import dev.nodetrace.analyzer.internal.values.Session;
import dev.nodetrace.analyzer.internal.values.Value;
import dev.nodetrace.analyzer.internal.values.Value.Builtin;
import dev.nodetrace.analyzer.internal.values.Values;
import org.jspecify.annotations.Nullable;

/** Follows a modelled function to its calls. */
abstract class BuiltinFlow extends Flow {
  BuiltinFlow(Session session) {
    super(session);
  }

  abstract void builtinCalled(Node call, Frame frame, Builtin function, Arguments arguments);

  /** Starts at a property access, a pattern's key or an import, if that names a builtin. */
  final void followName(Node name) {
    Node parent = name.parent();
    if (!name.is(Kind.NAME)) {
      return;
    }
    session.nextSmallQuestion();
    boolean isAccess = parent.is(Kind.MEMBER);
    if (isAccess ? parent.isTarget() : !bindsVariable(parent)) {
      return;
    }
    Value value =
        isAccess ? session.evaluate(parent, session.top) : session.valueOfTarget(parent.child(1));
    for (Value option : Values.options(value)) {
      if (!(option instanceof Builtin)) {
        continue;
      }
      if (isAccess) {
        follow(parent, session.top, option);
      } else {
        followTarget(parent.child(1), option);
      }
    }
  }

  private static boolean bindsVariable(Node parent) {
    return parent.is(Kind.IMPORT_SPECIFIER)
        || (parent.is(Kind.PROPERTY) && parent.child(1).isTarget());
  }

  @Override
  protected final void called(Node call, Frame frame, Value value, Arguments arguments) {
    if (value instanceof Builtin function && session.conditions.isReachable(call)) {
      session.nextQuestion();
      builtinCalled(call, frame, function, arguments);
    }
  }

  @Override
  protected void escaped(Node at, Value value, @Nullable Value receiver) {}
}
