package dev.nodetrace.npm;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The work that is kept for each {@code cache} object. Node says when it has collected one, but it
 * may not collect for a long time, as the object is tiny there. So only the last few are kept, and
 * only while there is memory to spare. A call whose work is gone does it again.
 */
final class Sessions {
  private static final int MAX_KEPT = 8;

  /** The one that was used last comes last. */
  private final Map<Long, SoftReference<Session>> kept = new LinkedHashMap<>();

  Session of(long cache) {
    SoftReference<Session> earlier = kept.remove(cache);
    Session session = earlier == null ? null : earlier.get();
    if (session == null) {
      session = new Session(true);
    }
    kept.put(cache, new SoftReference<>(session));
    if (kept.size() > MAX_KEPT) {
      kept.remove(kept.keySet().iterator().next());
    }
    return session;
  }

  void forget(long cache) {
    kept.remove(cache);
  }
}
