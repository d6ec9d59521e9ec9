package dev.nodetrace.modules;

import org.jspecify.annotations.Nullable;

/** A module that does not parse, cannot be run by Rhino, or throws. The message says where. */
public final class ModuleException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ModuleException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
