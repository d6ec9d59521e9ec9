package dev.nodetrace.internal.options;

import dev.nodetrace.resolver.NodeVersion;
import java.util.List;

/**
 * The Node that will run the program, and what it does with the flags that it is given.
 *
 * @param major 0 if any supported Node may run it
 * @param minor {@link #NEWEST} if only the line is known
 * @param words those of the start command and of NODE_OPTIONS
 */
public record TargetNode(int major, int minor, boolean isLambda, List<String> words) {
  public static final int NEWEST = Integer.MAX_VALUE;

  public static TargetNode of(TraceSettings settings) {
    String start = String.join(" ", settings.get(Setting.START_WORDS));
    String options = settings.get(Setting.ENV).getOrDefault("NODE_OPTIONS", "");
    return of(settings, List.of((start + " " + options).split("[\\s=\"']+", -1)));
  }

  private static TargetNode of(TraceSettings settings, List<String> words) {
    return new TargetNode(
        settings.get(Setting.NODE_VERSION).map(NodeVersion::major).orElse(0),
        settings.get(Setting.NODE_MINOR),
        settings.get(Setting.LAMBDA),
        words);
  }

  /** For resolving, which is shared by programs that are started in different ways. */
  public static TargetNode withoutFlags(TraceSettings settings) {
    return of(settings, List.of());
  }

  /** Whether {@code require} loads an ES module. The condition "module-sync" goes with that. */
  public boolean requiresModules() {
    return words.contains("--experimental-require-module")
        || (!isLambda && !isBefore(20, 19) && !isBefore(22, 12));
  }

  /** Whether it tells an ES module by its syntax alone. */
  public boolean detectsModules() {
    return words.contains("--experimental-detect-module")
        || (!(isLambda && major >= 22) && !isBefore(20, 19) && !isBefore(22, 7));
  }

  public boolean stripsTypes() {
    return major != 20
        && (!isBefore(22, 18) || transformsTypes() || words.contains("--experimental-strip-types"));
  }

  /** Whether it also compiles enums and their like. */
  public boolean transformsTypes() {
    return words.contains("--experimental-transform-types");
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
