package dev.nodetrace.resolver;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a package sends a request: to a URL that has yet to be checked, or to a settled answer.
 *
 * @param url the URL, or null
 * @param settled the answer, if there is no URL
 * @param mapped whether {@code exports} or {@code imports} named the URL, which then is final
 */
record Target(@Nullable FileUrl url, @Nullable Hit settled, boolean mapped) {
  static Target mappedTo(FileUrl url) {
    return new Target(url, null, true);
  }

  static Target of(FileUrl url) {
    return new Target(url, null, false);
  }

  static Target of(Hit settled) {
    return new Target(null, settled, false);
  }

  Hit requireSettled() {
    return Objects.requireNonNull(settled);
  }
}
