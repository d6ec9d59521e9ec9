package dev.nodetrace.modules;

import dev.nodetrace.analyzer.internal.syntax.Flag;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.modules.ModuleImport.Form;
import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.Resolver;
import dev.nodetrace.resolver.internal.JsonText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a JavaScript or TypeScript source imports and exports. It is parsed, so comments, strings
 * and shadowed names do not count, and it is never run. Imports and exports of types alone are left
 * out.
 *
 * <p>Immutable and safe to share between threads.
 */
public final class ModuleSource {
  private static final List<String> COMMON_JS_VARIABLES =
      List.of("require", "module", "exports", "__dirname", "__filename");

  private final ParsedText parsed;
  private final List<ModuleImport> imports;
  private final List<ModuleExport> exports;

  ModuleSource(ParsedText parsed) {
    this.parsed = parsed;
    this.imports = findImports();
    this.exports = findExports();
  }

  /**
   * Parses JavaScript, which may hold JSX.
   *
   * @throws ModuleException if it has a syntax error
   */
  public static ModuleSource parse(String source) {
    return parse(source, "[source]");
  }

  /**
   * Parses in the language that the file name's extension implies.
   *
   * @throws ModuleException if it has a syntax error
   */
  public static ModuleSource parse(String source, String fileName) {
    return new ModuleSource(new ParsedText(source, fileName));
  }

  /** Every import, re-export, {@code import()} and {@code require()}, in source order. */
  public List<ModuleImport> imports() {
    return imports;
  }

  /** The names that {@code export} statements give, in source order. */
  public List<ModuleExport> exports() {
    return exports;
  }

  /**
   * Whether it has syntax that makes Node take an ambiguous file for an ES module. A dynamic {@code
   * import()} is not such syntax.
   */
  public boolean hasEsmSyntax() {
    return parsed.tree.isModule();
  }

  /**
   * Whether it uses {@code require}, {@code module}, {@code exports}, {@code __dirname} or {@code
   * __filename} without declaring it, or TypeScript's {@code export =}.
   */
  public boolean hasCommonJsSyntax() {
    return COMMON_JS_VARIABLES.stream()
            .flatMap(name -> parsed.tree.named(name).stream())
            .anyMatch(ModuleSource::isGlobal)
        || parsed.tree.root().children().stream().anyMatch(node -> node.has(Flag.ASSIGNED));
  }

  /**
   * The source with specifiers replaced. The function is asked about each import that has a literal
   * specifier, and answers empty to leave it.
   */
  public String rewriteImports(Function<ModuleImport, Optional<String>> replacement) {
    Edits edits = new Edits(parsed.text);
    for (ModuleImport item : imports) {
      if (item.specifier().isPresent()) {
        Span span = item.specifierSpan();
        replacement
            .apply(item)
            .ifPresent(to -> edits.replace(span.start(), span.end(), JsonText.quote(to)));
      }
    }
    return edits.apply();
  }

  /**
   * The source with its literal imports replaced by the URLs that they mean in the file {@code
   * importer}, so that it runs from anywhere. Calls of {@code require}, which takes no URLs, stay.
   * So does an {@code import()} that does not resolve, since the program may expect it to fail.
   *
   * @throws dev.nodetrace.resolver.ResolutionException if a static import does not resolve
   */
  public String resolveImports(Resolver resolver, Path importer) {
    return rewriteImports(
        item -> {
          if (item.form() == Form.REQUIRE) {
            return Optional.empty();
          }
          var resolution = resolver.resolve(item.specifier().orElseThrow(), importer, Mode.IMPORT);
          return (item.form() == Form.DYNAMIC ? resolution : resolution.orElseThrow()).toUrl();
        });
  }

  private static boolean isGlobal(Node node) {
    return node.is(Kind.IDENTIFIER) && node.binding() == null;
  }

  private List<ModuleImport> findImports() {
    List<ModuleImport> found = new ArrayList<>();
    for (Node node :
        parsed.tree.ofKind(Kind.IMPORT, Kind.EXPORT_FROM, Kind.DYNAMIC_IMPORT, Kind.CALL)) {
      if (!node.is(Kind.CALL) && node.has(Flag.ONLY_TYPES)) {
        continue;
      }
      if (node.is(Kind.DYNAMIC_IMPORT)) {
        found.add(importOf(Form.DYNAMIC, node, node.child(0)));
      } else if (!node.is(Kind.CALL)) {
        found.add(
            importOf(node.is(Kind.IMPORT) ? Form.STATIC : Form.REEXPORT, node, lastChild(node)));
      } else if (node.childCount() > 1
          && node.child(0).isNamed("require")
          && isGlobal(node.child(0))) {
        found.add(importOf(Form.REQUIRE, node, node.child(1)));
      }
    }
    return List.copyOf(found);
  }

  private ModuleImport importOf(Form form, Node node, Node specifier) {
    Map<String, String> bindings = new LinkedHashMap<>();
    for (Node child : node.children()) {
      if (child.is(Kind.IMPORT_SPECIFIER)) {
        bindings.put(child.child(1).text(), child.child(0).text());
      }
    }
    Optional<String> literal =
        Optional.of(specifier).filter(s -> s.is(Kind.STRING)).map(Node::text);
    return new ModuleImport(form, literal, bindings, parsed.span(node), parsed.span(specifier));
  }

  private List<ModuleExport> findExports() {
    List<ModuleExport> found = new ArrayList<>();
    for (Node node : parsed.tree.root().children()) {
      if (node.is(Kind.EXPORT_DECLARATION)) {
        for (String name : declaredNames(node.child(0))) {
          found.add(new ModuleExport(name, Optional.of(name), Optional.empty(), parsed.span(node)));
        }
      } else if (node.is(Kind.EXPORT_DEFAULT) && !node.has(Flag.ASSIGNED)) {
        Optional<String> local = declaredNames(node.child(0)).stream().findFirst();
        found.add(new ModuleExport("default", local, Optional.empty(), parsed.span(node)));
      } else if (node.is(Kind.EXPORT_NAMES) || node.is(Kind.EXPORT_FROM)) {
        addListedExports(node, found);
      }
    }
    return List.copyOf(found);
  }

  private void addListedExports(Node node, List<ModuleExport> found) {
    Span span = parsed.span(node);
    Optional<String> from =
        node.is(Kind.EXPORT_FROM) ? Optional.of(lastChild(node).text()) : Optional.empty();
    if (node.has(Flag.STAR)) {
      found.add(new ModuleExport("*", Optional.of("*"), from, span));
    }
    for (Node item : node.descendants(Kind.EXPORT_SPECIFIER)) {
      found.add(
          new ModuleExport(item.child(1).text(), Optional.of(item.child(0).text()), from, span));
    }
  }

  private static List<String> declaredNames(Node declaration) {
    List<String> names = new ArrayList<>();
    if (declaration.is(Kind.VARIABLES)) {
      declaration.children().forEach(declarator -> addBoundNames(declarator.child(0), names));
    } else if (declaration.has(Flag.DECLARATION)) {
      addBoundNames(declaration.child(0), names);
    }
    return names;
  }

  private static void addBoundNames(Node pattern, List<String> names) {
    switch (pattern.kind()) {
      case IDENTIFIER -> names.add(pattern.text());
      case ASSIGN -> addBoundNames(pattern.child(0), names);
      case PROPERTY -> addBoundNames(pattern.child(1), names);
      case ARRAY, OBJECT, SPREAD -> pattern.children().forEach(item -> addBoundNames(item, names));
      default -> {}
    }
  }

  private static Node lastChild(Node node) {
    return node.child(node.childCount() - 1);
  }
}
