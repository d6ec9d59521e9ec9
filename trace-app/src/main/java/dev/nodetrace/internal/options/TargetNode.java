package dev.nodetrace.internal.options;

import dev.nodetrace.resolver.NodeVersion;

/**
 * The Node that will run the program, and what it does without flags.
 *
 * @param major 0 if any supported Node may run it
 * @param minor {@link #NEWEST} if only the line is known
 */
public record TargetNode(int major, int minor, boolean isLambda) {
  public static final int NEWEST = Integer.MAX_VALUE;

  public static TargetNode of(TraceSettings settings) {
    return new TargetNode(
        settings.get(Setting.NODE_VERSION).map(NodeVersion::major).orElse(0),
        settings.get(Setting.NODE_MINOR),
        settings.get(Setting.LAMBDA));
  }

  /** Whether {@code require} loads an ES module. The condition "module-sync" goes with that. */
  public boolean requiresModules() {
    return !isLambda && !isBefore(20, 19) && !isBefore(22, 12);
  }

  /** Whether it tells an ES module by its syntax alone. */
  public boolean detectsModules() {
    return !(isLambda && major >= 22) && !isBefore(20, 19) && !isBefore(22, 7);
  }

  public boolean stripsTypes() {
    return major != 20 && !isBefore(22, 18);
  }

  /** As in "Node 22.11". */
  public String release() {
    return "Node" + (major == 0 ? "" : " " + major) + (minor == NEWEST ? "" : "." + minor);
  }

  public String name() {
    return isLambda ? "AWS Lambda" : release();
  }

  private boolean isBefore(int line, int firstMinor) {
    return major == line && minor < firstMinor;
  }
}
