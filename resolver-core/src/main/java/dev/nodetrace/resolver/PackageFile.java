package dev.nodetrace.resolver;

import dev.nodetrace.resolver.internal.Json;
import org.jspecify.annotations.Nullable;

/** The bytes of a package.json, if it exists, and what each line of Node makes of them. */
final class PackageFile {
  private final Location location;
  private final byte @Nullable [] bytes;
  private volatile @Nullable Manifest parsed;
  private volatile @Nullable Manifest scanned;

  PackageFile(Location location, byte @Nullable [] bytes) {
    this.location = location;
    this.bytes = bytes;
  }

  /** Null if there is no such file. */
  @Nullable Manifest readBy(NodeVersion version) {
    if (bytes == null) {
      return null;
    }
    if (version.has(NodeVersion.Trait.PARSES_PACKAGE_JSON)
        || !location.name.equals("package.json")) {
      Manifest known = parsed;
      if (known == null) {
        known = parse(bytes);
        parsed = known;
      }
      return known;
    }
    Manifest known = scanned;
    if (known == null) {
      known = ManifestScanner.scan(location, bytes);
      scanned = known;
    }
    return known;
  }

  private Manifest parse(byte[] content) {
    try {
      Object value = Json.parse(content);
      return value.equals(Json.NULL)
          ? Manifest.broken(location, "it holds null")
          : new Manifest(location, Json.object(value));
    } catch (Json.MalformedException malformed) {
      return Manifest.broken(location, String.valueOf(malformed.getMessage()));
    }
  }
}
