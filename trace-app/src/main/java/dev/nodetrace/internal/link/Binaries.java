package dev.nodetrace.internal.link;

import dev.nodetrace.analyzer.internal.binary.NativeBinary;
import dev.nodetrace.analyzer.internal.binary.PagedFile;
import dev.nodetrace.analyzer.internal.binary.WasmImports;
import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.files.Platforms;
import dev.nodetrace.internal.files.ProjectPaths;
import dev.nodetrace.internal.guesses.PlatformGuesses;
import dev.nodetrace.internal.options.Setting;
import dev.nodetrace.internal.options.TraceSettings;
import dev.nodetrace.resolver.NodeVersion;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the headers of binary files, whatever their size, and tells which platform they are for.
 */
final class Binaries {
  private static final Map<Integer, Integer> ABI_BY_MAJOR =
      Map.of(20, 115, 22, 127, 24, 137, 26, 147);

  private final FileTree files;
  private final ProjectPaths paths;
  private final Platform target;
  private final Optional<NodeVersion> node;

  @Inject
  Binaries(FileTree files, ProjectPaths paths, AnalysisOptions options, TraceSettings settings) {
    this.node = settings.get(Setting.NODE_VERSION);
    this.files = files;
    this.paths = paths;
    this.target = options.platform();
  }

  /** Null if the file is no native code. */
  @Nullable NativeBinary headerOf(String file) throws IOException {
    try {
      return NativeBinary.read(open(file));
    } catch (UncheckedIOException fault) {
      throw fault.getCause();
    }
  }

  List<String> importsOfWasm(String file) throws IOException {
    try {
      return WasmImports.of(open(file));
    } catch (UncheckedIOException fault) {
      throw fault.getCause();
    }
  }

  private PagedFile open(String file) {
    Path path = paths.path(file);
    return new PagedFile(
        (offset, length) -> {
          try {
            return files.readPart(path, offset, length);
          } catch (IOException fault) {
            throw new UncheckedIOException(fault);
          }
        });
  }

  /** Whether the file is native code that runs on the target. */
  boolean fits(String file) throws IOException {
    NativeBinary header = headerOf(file);
    return header != null && Platforms.fits(header, target);
  }

  /**
   * Whether a file is one of several for different platforms, and not the one for the target. A
   * word such as "darwin" in its path is not enough, since that is also a time zone.
   *
   * @param name the part of its path that may name the platform
   */
  boolean isForOtherPlatform(String file, String name) throws IOException {
    if (isForOtherNode(name)) {
      return true;
    }
    if (!FileTypes.mayBeNative(name)
        || Platforms.fits(PlatformGuesses.named(name, target), target)) {
      return false;
    }
    if (PlatformGuesses.isForOtherPlatform(name, target)) {
      return true;
    }
    NativeBinary header = headerOf(file);
    return header == null
        ? !FileTypes.hasNoExtension(name)
        : !Platforms.fits(header, target) || !PlatformGuesses.named(name, target).libc().isEmpty();
  }

  private boolean isForOtherNode(String name) {
    int abi = PlatformGuesses.abiOf(name);
    return abi > 0
        && node.map(version -> abi != ABI_BY_MAJOR.getOrDefault(version.major(), abi))
            .orElse(abi < Collections.min(ABI_BY_MAJOR.values()));
  }
}
