package dev.nodetrace.npm;

import dev.nodetrace.deploy.internal.bundle.KeptNames;
import dev.nodetrace.resolver.internal.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Applies {@link KeptNames} to the bundles that the plugin for esbuild lists on standard input. */
public final class BundleNames {
  private BundleNames() {}

  public static void main(String[] arguments) throws IOException, Json.MalformedException {
    NodeWatch.begin();
    boolean hasMaps = Boolean.getBoolean("nodetrace.maps");
    for (String name : Json.strings(Json.parse(System.in.readAllBytes()))) {
      Path bundle = Path.of(name);
      Files.write(bundle, KeptNames.withoutNeedless(Files.readAllBytes(bundle), hasMaps));
    }
  }
}
