package dev.nodetrace.resolver;

import java.util.function.Function;

/** A plugin: runs around each resolution, and may change the request, the answer, or both. */
@FunctionalInterface
public interface Interceptor {
  /**
   * Answers a request, usually with the help of {@code next}, which may be called any number of
   * times.
   */
  Resolution intercept(Request request, Function<Request, Resolution> next);
}
