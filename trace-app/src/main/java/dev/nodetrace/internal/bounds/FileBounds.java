package dev.nodetrace.internal.bounds;

import dev.nodetrace.analyzer.internal.model.BlindSpot;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.guesses.PatternGuesses;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The bound of a blind spot among the files of its own package: those that fit what is known of the
 * name. An instance serves one walk.
 */
final class FileBounds {

  private final OwnFiles ownFiles;
  private final Map<String, List<String>> fitting = new ConcurrentHashMap<>();

  @Inject
  FileBounds(OwnFiles ownFiles) {

    this.ownFiles = ownFiles;
  }

  /** For a blind spot in an installed package. Null if it cannot mean a file of that package. */
  @Nullable Bound inPackage(String file, BlindSpot spot, boolean isListed) throws IOException {
    String root = PackagePaths.folderOf(file);
    String pattern = spot.pattern();
    boolean isOwn =
        pattern.startsWith("/")
            ? PosixPaths.isWithin(Holes.folderOf(pattern), root)
            : pattern.length() > 1 || (spot.action().isModule() && !Holes.areFromCallers(pattern));
    if (!isOwn) {
      // A whole name that a caller gives is the caller's module, or one that this package holds as
      // a string.
      return null;
    }
    String key = root + '\0' + spot.action().isModule() + Holes.show(pattern);
    List<String> files = fitting.get(key);
    if (files == null) {
      files =
          ownFiles.of(root).stream()
              .filter(
                  own ->
                      OwnFiles.fits(spot, pattern, root, own)
                          && !FileTypes.isTypeScript(own)
                          && !isTestOfPackage(own, root, spot))
              .toList();
      fitting.put(key, files);
    }
    Bound.Origin origin = Bound.Origin.of(file, spot);
    return new Bound(
        origin,
        file,
        List.of(ownFiles.part(root, files, spot.action() != BlindSpot.Action.READ, origin)),
        isListed,
        List.of());
  }

  /** A name that may be any module's is not that of one of the package's tests. */
  private static boolean isTestOfPackage(String file, String root, BlindSpot spot) {
    return spot.action().isModule()
        && !spot.pattern().replace(root, "").matches("(?s).*(test|spec).*")
        && PatternGuesses.isTestPath(file.substring(root.length()));
  }
}
