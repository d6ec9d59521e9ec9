package dev.nodetrace.internal.resolve;

import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.internal.pnp.PnpProjects;
import dev.nodetrace.resolver.ErrorCode;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import jakarta.inject.Inject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * AWS Lambda unpacks a function into /var/task, and ends {@code NODE_PATH} with that folder. So
 * {@code require("lib/db")} finds the function's own lib/db.js if no package has that name. An
 * {@code import} ignores {@code NODE_PATH}, and so does Plug'n'Play.
 */
public final class TaskFolder {
  public static final String NAME = "/var/task";

  private final ProjectPaths paths;
  private final boolean isSearched;

  @Inject
  TaskFolder(TraceSettings settings, ProjectPaths paths, PnpProjects pnp) {
    this.paths = paths;
    // A function that sets NODE_PATH itself loses Lambda's value.
    String nodePath = settings.get(Setting.ENV).getOrDefault("NODE_PATH", NAME);
    isSearched =
        settings.get(Setting.LAMBDA)
            && !pnp.isOn()
            && List.of(nodePath.split("/?(:|$)", -1)).contains(NAME);
  }

  /** Where {@code require} looks for a package that is not installed, or null if nowhere. */
  public @Nullable String placeOf(String packageName) {
    return isSearched ? PosixPaths.join(paths.base(), packageName) : null;
  }

  Resolver addTo(Resolver resolver) {
    if (!isSearched) {
      return resolver;
    }
    Resolver searching =
        resolver.toBuilder().searchPaths(List.of(paths.path(paths.base()))).build();
    return resolver.toBuilder()
        .interceptor(
            (request, next) -> {
              Resolution usual = next.apply(request);
              if (request.mode() == Mode.REQUIRE
                  && usual instanceof Resolution.Failed failed
                  && failed.code() == ErrorCode.MODULE_NOT_FOUND
                  && searching.resolve(request.specifier(), request.importer(), Mode.REQUIRE)
                      instanceof Resolution.Found found) {
                return found;
              }
              return usual;
            })
        .build();
  }
}
