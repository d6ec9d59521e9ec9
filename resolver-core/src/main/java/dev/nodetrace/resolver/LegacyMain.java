package dev.nodetrace.resolver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** LEGACY_MAIN_RESOLVE: the entry of an imported package that has no {@code exports}. */
final class LegacyMain {
  private final Lookup lookup;
  private final Location home;

  LegacyMain(Lookup lookup, Location home) {
    this.lookup = lookup;
    this.home = home;
  }

  Target resolve(@Nullable Manifest manifest) {
    for (String field : lookup.options.mainFields) {
      String main = manifest == null ? null : manifest.entry(field, lookup.options.extensions);
      if (main != null) {
        lookup.note("field", field, main);
        Target target = tryMain(main);
        if (target != null) {
          return target;
        }
      }
    }
    Hit index = lookup.commonJs.loadIndex(home);
    if (index == null) {
      throw lookup.notFound("Cannot find the entry point of the package in " + home);
    }
    return target(index);
  }

  private @Nullable Target tryMain(String main) {
    boolean asUrl = lookup.has(NodeVersion.Trait.MAIN_IS_URL);
    FileUrl url = asUrl ? FileUrl.relative(home, "./" + main) : null;
    // The search takes a stray percent sign for itself. Only the answer is refused for it.
    String searched = asUrl && WebUrl.decode(main) == null ? main.replace("%", "%25") : main;
    Location entry =
        asUrl
            ? FileUrl.relative(home, "./" + searched).toLocation(lookup.cache)
            : lookup.cache.resolve(home, main);
    String slash = url != null && url.endsInSlash() ? "/" : "";
    Hit exact = slash.isEmpty() ? lookup.tryWritten(entry) : null;
    if (exact != null) {
      return url != null && exact.file() == entry ? Target.mappedTo(url) : target(exact);
    }
    for (String ending : endings()) {
      Location candidate = entry.plus(slash + ending);
      Hit hit = lookup.tryFile(candidate);
      if (hit != null && hit.file() != candidate) {
        return target(hit);
      }
      if (hit != null) {
        // Node searches from the normalised path, but appends what matched to "main" as written.
        return Target.mappedTo(
            asUrl
                ? FileUrl.relative(home, "./" + main + ending)
                : FileUrl.of(lookup.cache.resolve(home, (main.isEmpty() ? "./" : main) + ending)));
      }
    }
    return null;
  }

  private List<String> endings() {
    List<String> endings = new ArrayList<>(lookup.options.extensions);
    // The name as written has been tried.
    endings.remove("");
    for (String mainFile : lookup.options.mainFiles) {
      for (String extension : lookup.options.extensions) {
        endings.add("/" + mainFile + extension);
      }
    }
    return endings;
  }

  private static Target target(Hit hit) {
    Location file = hit.file();
    return file != null && file.awkwardInUrl ? Target.mappedTo(FileUrl.of(file)) : Target.of(hit);
  }
}
