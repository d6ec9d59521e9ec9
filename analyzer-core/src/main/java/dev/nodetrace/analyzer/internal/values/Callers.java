package dev.nodetrace.analyzer.internal.values;

import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.values.Value.Allocated;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the calls of a function, by following the function forwards. */
final class Callers {
  /**
   * One call.
   *
   * @param collects whether the call gathers the function's results in an array
   */
  record Caller(Node call, Frame frame, Arguments arguments, boolean collects) {}

  /**
   * All calls in sight.
   *
   * @param others what calls out of sight may pass; nothing if there are none
   */
  record Found(List<Caller> calls, Value others) {}

  private static final Found IN_PROGRESS = new Found(List.of(), Values.NOTHING);
  private static final int MAX_NESTING = 12;

  private final Session session;
  private int nesting;

  Callers(Session session) {
    this.session = session;
  }

  Found of(Node function, Frame context) {
    Frame frame = context.around(function.parent());
    Found known = frame.callers.get(function);
    if (known != null) {
      return known;
    }
    if (nesting >= MAX_NESTING) {
      return new Found(List.of(), Evaluator.GAVE_UP);
    }
    frame.callers.put(function, IN_PROGRESS);
    int exhaustedBefore = session.hasAmpleBudget() ? Integer.MAX_VALUE : session.timesExhausted();
    int kept = session.reserve(4);
    nesting++;
    Node origin = Classes.isConstructor(function) ? function.parent().parent() : function;
    Search search = new Search(session);
    search.follow(origin, frame, new Allocated(origin, frame));
    nesting--;
    session.release(kept);
    Found found = new Found(search.calls, search.calls.isEmpty() ? Values.OPEN : search.others);
    if (session.timesExhausted() > exhaustedBefore) {
      frame.callers.remove(function);
    } else {
      frame.callers.put(function, found);
    }
    return found;
  }

  private static final class Search extends Flow {
    private final List<Caller> calls = new ArrayList<>();
    private Value others = Values.NOTHING;

    Search(Session session) {
      super(session);
    }

    /** It is only part of some other question. */
    @Override
    boolean mayGoOn() {
      return session.step();
    }

    @Override
    protected void called(Node call, Frame frame, Value value, Arguments arguments) {
      calls.add(new Caller(call, frame, arguments, false));
    }

    @Override
    protected void calledBack(Node call, Frame frame, Value value, Arguments arguments) {
      calls.add(new Caller(call, frame, arguments, !Syntax.calleeName(call).equals("then")));
    }

    @Override
    protected void escaped(Node at, Value value, @Nullable Value receiver) {
      others = Values.OPEN;
    }

    @Override
    protected boolean crossesFiles(Value value) {
      return true;
    }
  }
}
