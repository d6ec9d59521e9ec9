package dev.nodetrace.graaljs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.fs.FileTree;
import dev.nodetrace.modules.ModuleException;
import dev.nodetrace.modules.ModuleImport;
import dev.nodetrace.modules.ModuleImport.Form;
import dev.nodetrace.modules.ModuleSource;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolution;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.ResolverBuilder;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Resolves as Node does, for a host that has only some of Node's builtins. Given {@code {"node":
 * "./node.js", "default": "./other.js"}}, it takes other.js if node.js needs a missing builtin.
 */
final class HostResolver {
  private final FileTree files;
  private final Set<String> builtins;
  private final Resolver asNode;
  private final Resolver asOtherRuntime;
  private final Map<Path, Boolean> lacksBuiltin = new HashMap<>();

  /** Conditions in {@code options} replace those of both resolvers, which leaves no choice. */
  HostResolver(FileTree files, Set<String> builtins, Consumer<ResolverBuilder> options) {
    this.files = files;
    this.builtins = builtins;
    Resolver plain = Resolver.builder(files).syntaxDetector(HostResolver::isModule).build();
    asNode = build(plain.toBuilder(), options);
    asOtherRuntime = build(plain.toBuilder().conditions(List.of("module-sync")), options);
    for (String name : builtins) {
      if (!asNode.isBuiltin(name)) {
        throw new IllegalArgumentException(name + " is not one of Node's builtins");
      }
    }
  }

  private static Resolver build(ResolverBuilder builder, Consumer<ResolverBuilder> options) {
    options.accept(builder);
    return builder.build();
  }

  /** A source with a syntax error counts as CommonJS. Loading it reports the error. */
  private static boolean isModule(Path file, byte[] source) {
    try {
      return ModuleSource.parse(new String(source, UTF_8), file.toString()).hasEsmSyntax();
    } catch (ModuleException broken) {
      return false;
    }
  }

  Resolution resolve(String specifier, Path importer, Mode mode) {
    Resolution forNode = asNode.resolve(specifier, importer, mode);
    return alternative(forNode, specifier, importer, mode)
        .filter(other -> needsMissingBuiltin(forNode))
        .orElse(forNode);
  }

  boolean isMissingBuiltin(Resolution resolution) {
    return resolution instanceof Resolution.Builtin builtin && !builtins.contains(builtin.name());
  }

  private Optional<Resolution> alternative(
      Resolution forNode, String specifier, Path importer, Mode mode) {
    return Optional.of(asOtherRuntime.resolve(specifier, importer, mode))
        .filter(other -> other instanceof Resolution.Found && !other.equals(forNode));
  }

  private boolean needsMissingBuiltin(Resolution resolution) {
    return resolution instanceof Resolution.Found found
        ? lacksBuiltin.computeIfAbsent(found.file(), this::reachesMissingBuiltin)
        : isMissingBuiltin(resolution);
  }

  /** An import that has an alternative of its own is not followed, since it can be avoided. */
  private boolean reachesMissingBuiltin(Path start) {
    Set<Path> seen = new HashSet<>(Set.of(start));
    Deque<Path> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      Path file = pending.remove();
      for (ModuleImport item : importsOf(file)) {
        if (item.form() == Form.DYNAMIC || item.specifier().isEmpty()) {
          continue;
        }
        String specifier = item.specifier().get();
        Mode mode = item.form() == Form.REQUIRE ? Mode.REQUIRE : Mode.IMPORT;
        Resolution target = asNode.resolve(specifier, file, mode);
        if (alternative(target, specifier, file, mode).isPresent()) {
          continue;
        }
        if (isMissingBuiltin(target)) {
          return true;
        }
        target.toPath().filter(seen::add).ifPresent(pending::add);
      }
    }
    return false;
  }

  private List<ModuleImport> importsOf(Path file) {
    try {
      return ModuleSource.parse(FoundModule.read(files, file), file.toString()).imports();
    } catch (ModuleException notJavaScript) {
      return List.of();
    }
  }
}
