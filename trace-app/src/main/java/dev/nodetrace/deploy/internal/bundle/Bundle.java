package dev.nodetrace.deploy.internal.bundle;

import dev.nodetrace.deploy.internal.BundledResult;
import dev.nodetrace.deploy.internal.layout.Layout;
import dev.nodetrace.internal.result.DefaultTraceResult;
import java.util.Map;
import java.util.Set;

/** A bundled trace, with the output that it makes. */
public final class Bundle extends BundledResult {
  public final Layout layout;

  Bundle(
      DefaultTraceResult trace,
      Layout layout,
      Set<String> copied,
      Map<String, Long> bundledBytes,
      Map<String, String> pins) {
    super(trace, layout.bundles, copied, bundledBytes, pins);
    this.layout = layout;
  }
}
