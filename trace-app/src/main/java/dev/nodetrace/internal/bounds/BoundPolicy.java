package dev.nodetrace.internal.bounds;

import dev.nodetrace.Keep;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import java.util.Set;

/**
 * The one table of what each {@code keep}, and nft's API, takes.
 *
 * @param hasBounds whether unknowns get bounds at all
 * @param listsNamedFiles whether the files that a string names are listed
 * @param listsBounds whether the other bounds are listed. If not, they are warnings
 * @param listsProductionInstall whether all is listed that a clean clone and install would have
 * @param knowsApplications whether an entry can be an application. If not, each is a function
 */
record BoundPolicy(
    boolean hasBounds,
    boolean listsNamedFiles,
    boolean listsBounds,
    boolean listsProductionInstall,
    boolean knowsApplications) {

  static BoundPolicy of(TraceSettings settings) {
    Set<Feature> off = settings.get(Setting.DISABLED_FEATURES);
    boolean hasBounds =
        settings.get(Setting.DEPTH) == Integer.MAX_VALUE && !off.contains(Feature.EVALUATION);
    boolean findsFiles = !off.contains(Feature.GLOBS) && !off.contains(Feature.FILE_REFERENCES);
    Keep keep = findsFiles ? settings.get(Setting.KEEP) : Keep.LEAN;
    return new BoundPolicy(
        hasBounds,
        findsFiles,
        keep != Keep.LEAN,
        keep == Keep.PRODUCTION,
        !settings.get(Setting.NFT_COMPATIBLE) && !settings.get(Setting.FUNCTION));
  }
}
