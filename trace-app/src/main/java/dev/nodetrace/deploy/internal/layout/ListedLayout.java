package dev.nodetrace.deploy.internal.layout;

import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.deploy.internal.Locations;
import java.io.IOException;
import java.nio.file.Path;

/** Lays the traced files out as they lie in the project. */
public final class ListedLayout {
  private ListedLayout() {}

  /** The layout of an output, with its links or without any. */
  public static Layout of(TraceResult trace, boolean keepsLinks) throws IOException {
    Layout listed = of(trace);
    if (!keepsLinks) {
      return Hoisting.of(trace, listed);
    }
    CommandScripts.makeMovable(listed, trace);
    return listed;
  }

  private static Layout of(TraceResult trace) throws IOException {
    Layout layout = new Layout();
    for (String name : trace.fileList()) {
      if (!trace.base().resolve(name).normalize().startsWith(trace.base())
          || name.startsWith("/")) {
        throw new IOException(name + " lies outside the base");
      }
      layout.addFolder(PosixPaths.dirname("/" + name));
    }
    trace.emptyFolders().forEach(folder -> layout.addEmptyFolder("/" + folder));
    Locations locations = new Locations(trace);
    for (String name : trace.fileList()) {
      Path path = trace.base().resolve(name);
      if (trace.files().readlink(path).isEmpty()) {
        layout.addFile("/" + name, "/" + name);
      } else if (!layout.isFolder("/" + name)) {
        // A link points straight at its real target, so that it cannot leave by way of another.
        Path real = locations.real(path).orElse(null);
        if (real == null || !real.startsWith(trace.base())) {
          layout.skippedLinks.add(name);
        } else {
          layout.links.put("/" + name, "/" + ListedNames.of(trace, real));
        }
      }
    }
    return layout;
  }
}
