package example;

import dev.nodetrace.resolver.Interceptor;
import dev.nodetrace.resolver.Request;
import dev.nodetrace.resolver.Resolution;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** A hook for nodetrace's resolver that answers requests with equal keys only once. */
public final class RememberingHook implements Interceptor {
  private final Function<Request, Object> keyOf;
  private final Map<Object, Resolution> answers = new ConcurrentHashMap<>();

  public RememberingHook(Function<Request, Object> keyOf) {
    this.keyOf = keyOf;
  }

  @Override
  public Resolution intercept(Request request, Function<Request, Resolution> next) {
    return answers.computeIfAbsent(keyOf.apply(request), key -> next.apply(request));
  }
}
