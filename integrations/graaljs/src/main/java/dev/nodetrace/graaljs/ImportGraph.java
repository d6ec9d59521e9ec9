package dev.nodetrace.graaljs;

import dev.nodetrace.graaljs.FoundModule.Format;
import dev.nodetrace.resolver.Mode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Serves ES modules to GraalJS, and knows what each imports statically.
 *
 * <p>The exports of CommonJS are known only once it has run, but GraalJS links before anything
 * runs. So {@code import {a} from "./x.cjs"} is linked to a small module of its own, which exports
 * just {@code a}, and runs x.cjs when its turn comes.
 */
final class ImportGraph {
  private final ModuleFinder finder;
  private final ServedModules served;
  private final Map<String, Imports> importsByUrl = new HashMap<>();
  private final Map<String, String> specifiers = new HashMap<>();
  private int generated;

  /**
   * What an ES module imports statically, at any depth.
   *
   * @param all their URLs and its own
   * @param starred those that are no ES modules and stand in an {@code export * from}
   */
  record Reach(Set<String> all, Set<String> starred) {}

  ImportGraph(ModuleFinder finder, ServedModules served) {
    this.finder = finder;
    this.served = served;
  }

  /** Serves an ES module and all those that it imports, so that a failure comes before any runs. */
  Reach prepare(FoundModule entry) {
    Reach reach = new Reach(new LinkedHashSet<>(), new LinkedHashSet<>());
    Deque<FoundModule> pending = new ArrayDeque<>(List.of(entry));
    while (!pending.isEmpty()) {
      FoundModule module = pending.pop();
      if (reach.all().add(module.url()) && module.format() == Format.MODULE) {
        Imports imports = importsByUrl.computeIfAbsent(module.url(), url -> serve(module));
        reach.starred().addAll(imports.starred);
        for (int i = imports.targets.size() - 1; i >= 0; i--) {
          pending.push(imports.targets.get(i));
        }
      }
    }
    return reach;
  }

  /** The specifier of a module's namespace. Stack traces show it, so a file keeps its URL. */
  String specifierOf(FoundModule module) {
    return module.format() == Format.MODULE && module.url().startsWith("file:")
        ? module.url()
        : specifiers.computeIfAbsent(module.url(), url -> newSpecifier());
  }

  /** Serves the namespace of what is no ES module, once it has run and its names are known. */
  String serveNamespace(FoundModule module, List<String> names) {
    served.serve(specifierOf(module), Snippets.exporting(names, "exportedValues", module.url()));
    return specifierOf(module);
  }

  /** Serves a text that stands for no file, and gives its specifier. */
  String serveGenerated(String text) {
    String specifier = newSpecifier();
    served.serve(specifier, text);
    return specifier;
  }

  private String newSpecifier() {
    return "nodetrace:" + ++generated;
  }

  private Imports serve(FoundModule module) {
    Imports imports = new Imports(module);
    served.serve(specifierOf(module), ImportRewriter.ofEsModule(module, imports));
    return imports;
  }

  /** The static imports of one module, noted while it is rewritten. */
  private final class Imports implements ImportRewriter.Targets {
    private final FoundModule importer;
    private final List<FoundModule> targets = new ArrayList<>();
    private final List<String> starred = new ArrayList<>();

    Imports(FoundModule importer) {
      this.importer = importer;
    }

    @Override
    public FoundModule find(String specifier, String type) {
      FoundModule target = finder.find(specifier, importer, Mode.IMPORT, type);
      targets.add(target);
      return target;
    }

    @Override
    public String whole(FoundModule target) {
      if (target.format() != Format.MODULE) {
        starred.add(target.url());
      }
      return specifierOf(target);
    }

    @Override
    public String part(FoundModule target, List<String> names) {
      return serveGenerated(Snippets.exporting(names, "importedValues", target.url()));
    }
  }
}
