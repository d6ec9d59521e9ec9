package dev.nodetrace.deploy.internal;

import dev.nodetrace.analyzer.internal.model.Advice;
import dev.nodetrace.internal.result.Wordings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Says why an output is not written, and which option helps. Its message names Java's method. */
public final class OutputRefusal extends IOException {
  private static final long serialVersionUID = 1L;

  private final String unworded;

  /** The text holds an {@link Advice#option}. */
  public OutputRefusal(String text, @Nullable Throwable cause) {
    super(Advice.worded(text, Wordings::asMethod), cause);
    this.unworded = text;
  }

  public OutputRefusal(String text) {
    this(text, null);
  }

  /** The message, for a front end to put its own words for the option into. */
  public String unworded() {
    return unworded;
  }
}
