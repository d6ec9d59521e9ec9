package dev.nodetrace.modules;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Java function that loaded JavaScript can call. */
@FunctionalInterface
public interface HostFunction {
  /**
   * Answers a call with a value of a type that {@link JsValue} lists. An unchecked exception
   * reaches the script as an {@code Error} with the same message.
   */
  @Nullable Object call(List<JsValue> arguments);
}
