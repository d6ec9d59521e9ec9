package dev.nodetrace.conformance.guesses;

import dev.nodetrace.TraceCache;
import dev.nodetrace.conformance.corpus.Workload;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;

/** Traces one workload with all guesses, and then without each that spoke in that first trace. */
final class Measurement {
  private static final int SPARE_FILES = 500;

  private final Workload workload;

  /** With no time to live, a cache keeps only summaries, of which Switches hides the doubtful. */
  private final TraceCache cache = TraceCache.withTimeToLive(Duration.ZERO);

  private final AtomicInteger walked = new AtomicInteger();
  private int limit = Integer.MAX_VALUE;

  Measurement(Workload workload) {
    this.workload = workload;
  }

  /** Tells each trial its result, and gives the number of traces that this took. */
  int run(List<Trial> trials) {
    Switches.forgetWorkload();
    Outcome usual = traceWithout(Set.of());
    if (!usual.failure().isEmpty()) {
      throw new IllegalStateException("it fails with all guesses on: " + usual.failure());
    }
    // Without some guesses a trace takes in the whole install. There is no need to wait for that.
    limit = 2 * walked.get() + SPARE_FILES;
    int traces = 1;
    boolean isSteady = false;
    for (Trial trial : trials) {
      if (Switches.anySpokeForConstant(trial.names())) {
        trial.cannotBeMeasured("its answer is kept in a constant");
      } else if (Switches.anySpoke(trial.names())) {
        Outcome without = traceWithout(trial.names());
        traces++;
        if (walked.get() > limit) {
          trial.tried(workload, "stopped, as it walks more than " + limit + " files");
          continue;
        }
        if (!without.equals(usual) && !isSteady) {
          checkThatItRepeats(usual);
          isSteady = true;
          traces++;
        }
        if (without.failure().isEmpty()) {
          trial.tried(workload, without.changeFrom(usual));
        } else {
          trial.cannotBeMeasured(workload.name() + " fails without it: " + without.failure());
        }
      }
    }
    return traces;
  }

  /** A workload that changes by itself would make every guess look needed. */
  private void checkThatItRepeats(Outcome usual) {
    Outcome again = traceWithout(Set.of());
    if (!again.equals(usual)) {
      throw new IllegalStateException("it changes with all guesses on: " + again.changeFrom(usual));
    }
  }

  private Outcome traceWithout(Set<String> names) {
    Switches.switchOff(names);
    walked.set(0);
    return Outcome.of(workload, cache, this::noteProgress);
  }

  private void noteProgress(int files) {
    if (walked.accumulateAndGet(files, Math::max) > limit) {
      throw new CancellationException();
    }
  }
}
