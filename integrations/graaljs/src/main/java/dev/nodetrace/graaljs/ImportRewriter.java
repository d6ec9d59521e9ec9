package dev.nodetrace.graaljs;

import static dev.nodetrace.graaljs.Snippets.RUNTIME;
import static dev.nodetrace.resolver.internal.JsonText.quote;
import static java.util.stream.Collectors.joining;

import dev.nodetrace.graaljs.FoundModule.Format;
import dev.nodetrace.modules.ModuleExport;
import dev.nodetrace.modules.ModuleImport;
import dev.nodetrace.modules.ModuleImport.Form;
import dev.nodetrace.modules.ModuleSource;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites one source so that its imports go where the resolver says. Each line stays in place. */
final class ImportRewriter {
  private static final Pattern MODULE_KEYWORD = Pattern.compile("\\b(?:import|export)\\b");
  private static final Pattern TYPE_ATTRIBUTE =
      Pattern.compile("[{,]\\s*['\"]?type['\"]?\\s*:\\s*['\"]([^'\"]*)");

  /** Says where static imports lead. */
  interface Targets {
    /** The module that a specifier means, given the import's {@code type} attribute or "". */
    FoundModule find(String specifier, String type);

    /** The specifier under which GraalJS finds all the exports of a module. */
    String whole(FoundModule target);

    /**
     * The specifier of some exports of what is no ES module. The name {@code *} is its namespace.
     */
    String part(FoundModule target, List<String> names);
  }

  private final FoundModule module;
  private final String text;
  private final StringBuilder result = new StringBuilder();
  private int copied;

  private ImportRewriter(FoundModule module) {
    this.module = module;
    String source = module.text().get();
    // A shebang is allowed only at the very start, where something else may come to stand.
    text = source.startsWith("#!") ? "//" + source.substring(2) : source;
  }

  /** A function expression that takes the runtime, and gives Node's wrapper around the module. */
  static String ofCommonJs(FoundModule module) {
    return "(%s => function (exports, require, module, __filename, __dirname) {%s\n})"
        .formatted(RUNTIME, new ImportRewriter(module).commonJs());
  }

  static String ofEsModule(FoundModule module, Targets targets) {
    return new ImportRewriter(module).esModule(targets);
  }

  private String commonJs() {
    if (!MODULE_KEYWORD.matcher(text).find()) {
      return text;
    }
    ModuleSource source = module.parse(text);
    if (source.hasEsmSyntax()) {
      throw LoadFailure.syntax(module.name() + " is CommonJS, but has the syntax of an ES module");
    }
    source.imports().stream()
        .filter(item -> item.form() == Form.DYNAMIC)
        .forEach(this::rewriteDynamic);
    return finish();
  }

  private String esModule(Targets targets) {
    ModuleSource source = module.parse(text);
    if (text.contains("meta")) {
      result.append("%s.fillMeta(import.meta, %s);".formatted(RUNTIME, quote(module.url())));
    }
    for (ModuleImport item : source.imports()) {
      if (item.form() == Form.DYNAMIC) {
        rewriteDynamic(item);
      } else if (item.form() != Form.REQUIRE) {
        rewriteStatic(item, source, targets);
      }
    }
    return finish() + "\n;" + Snippets.IMPORT_RUNTIME;
  }

  /** Turns {@code import(x)} into {@code __nodetrace.importer("file:///a.js")(x)}. */
  private void rewriteDynamic(ModuleImport item) {
    int start = item.span().start();
    replace(start, start + "import".length(), RUNTIME + ".importer(" + quote(module.url()) + ")");
  }

  /** The attributes after the specifier are checked here, and then left out. */
  private void rewriteStatic(ModuleImport item, ModuleSource source, Targets targets) {
    int end = item.span().end();
    Matcher type = TYPE_ATTRIBUTE.matcher(text).region(item.specifierSpan().end(), end);
    FoundModule target =
        targets.find(item.specifier().orElseThrow(), type.find() ? type.group(1) : "");
    if (target.format() == Format.MODULE) {
      replace(item.specifierSpan().start(), end, quote(targets.whole(target)) + ";");
    } else if (item.form() == Form.STATIC) {
      replace(item.span().start(), end, importByName(item, target, targets));
    } else {
      List<ModuleExport> exports =
          source.exports().stream().filter(export -> export.span().equals(item.span())).toList();
      replace(item.span().start(), end, exportByName(exports, target, targets));
    }
  }

  /** Turns {@code import a, * as b} into {@code import {"default" as a, "*" as b}}. */
  private static String importByName(ModuleImport item, FoundModule target, Targets targets) {
    String list =
        item.bindings().entrySet().stream()
            .map(binding -> quote(binding.getValue()) + " as " + binding.getKey())
            .collect(joining(", "));
    List<String> names = item.bindings().values().stream().distinct().toList();
    return "import {" + list + "} from " + quote(targets.part(target, names)) + ";";
  }

  private static String exportByName(
      List<ModuleExport> exports, FoundModule target, Targets targets) {
    if (exports.size() == 1 && exports.get(0).name().equals("*")) {
      return "export * from " + quote(targets.whole(target)) + ";";
    }
    String list =
        exports.stream()
            .map(export -> quote(export.local().orElseThrow()) + " as " + quote(export.name()))
            .collect(joining(", "));
    List<String> names =
        exports.stream().map(export -> export.local().orElseThrow()).distinct().toList();
    return "export {" + list + "} from " + quote(targets.part(target, names)) + ";";
  }

  private void replace(int start, int end, String replacement) {
    String lineEnds = text.substring(start, end).replaceAll("[^\\r\\n]+", "");
    result.append(text, copied, start).append(replacement).append(lineEnds);
    copied = end;
  }

  private String finish() {
    return result.append(text, copied, text.length()).toString();
  }
}
