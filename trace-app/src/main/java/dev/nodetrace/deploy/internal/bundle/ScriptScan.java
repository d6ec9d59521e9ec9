package dev.nodetrace.deploy.internal.bundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.syntax.CodeShapes;
import dev.nodetrace.analyzer.internal.syntax.Dialect;
import dev.nodetrace.analyzer.internal.syntax.Flag;
import dev.nodetrace.analyzer.internal.syntax.Kind;
import dev.nodetrace.analyzer.internal.syntax.NameSet;
import dev.nodetrace.analyzer.internal.syntax.Node;
import dev.nodetrace.analyzer.internal.syntax.Operator;
import dev.nodetrace.analyzer.internal.syntax.Tree;
import dev.nodetrace.internal.files.FileTypes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the syntax of one script says about bundling it. */
final class ScriptScan {
  private static final NameSet NAMES =
      NameSet.of(
          List.of(
              "require",
              "module",
              "exports",
              "__dirname",
              "__filename",
              "eval",
              "prepareStackTrace",
              "_load",
              "_resolveFilename",
              "_extensions",
              "extensions",
              "register",
              "registerHooks",
              "Worker",
              "fork",
              "execPath"));

  private static final Set<String> ABOUT_MODULE =
      Set.of(
          "parent",
          "children",
          "filename",
          "path",
          "paths",
          "id",
          "loaded",
          "require",
          "constructor");

  final byte[] source;
  final List<PlainLoad> loads = new ArrayList<>();
  final List<Spot> spots = new ArrayList<>();

  /** The specifiers of its loads that it also holds as other strings. */
  final Set<String> repeatedSpecifiers = new HashSet<>();

  private final boolean needsCompiler;

  final boolean hasModuleSyntax;
  final boolean hasDefaultExport;

  /** Whether it has an {@code await} outside any function. */
  final boolean awaits;

  final boolean isWhole;

  /** Whether it would break as strict code. Only the plugin asks. */
  final boolean isSloppy;

  /** Why it works only where it lies, even if its spots are replaced. */
  @Nullable String tie;

  /** Why it depends on where it lies, unless its spots are replaced. */
  @Nullable String locationUse;

  /** Whether it expects the ending .ts in a folder that it lists. */
  final boolean wantsTypeScript;

  boolean importsComputedName;
  boolean usesExports;
  boolean mentionsRequire;
  boolean hooksLoader;
  boolean asksWhoCalls;

  /** Whether it may start a worker or another Node. */
  boolean startsScripts;

  /** Whether its top level does more than declare things. */
  boolean actsWhenLoaded;

  ScriptScan(byte[] source, String name, boolean isForPlugin) {
    this.source = source;
    needsCompiler = FileTypes.needsCompiler(name);
    Tree tree = Tree.parse(source, Dialect.of(name));
    hasModuleSyntax = tree.isModule();
    isWhole = tree.error() == null && !tree.isAbridged();
    if (!isWhole) {
      tie = "cannot be read whole";
    }
    tree.ofKind(
            Kind.IMPORT,
            Kind.EXPORT_FROM,
            Kind.DYNAMIC_IMPORT,
            Kind.IMPORT_META,
            Kind.EXPORT_DEFAULT)
        .forEach(this::addModuleSyntax);
    for (Node node : tree.named(NAMES)) {
      startsScripts |= node.isNamed("Worker") || node.isNamed("fork") || node.isNamed("execPath");
      if (node.is(Kind.NAME)) {
        addProperty(node);
      } else if (node.binding() == null) {
        addGlobal(node);
      }
    }
    wantsTypeScript =
        needsCompiler
            && (has(Spot.Meaning.OWN_ENDING) || PinGuesses.namesOnlyTypeScript(textsOf(tree)));
    hasDefaultExport = hasModuleSyntax && exportsDefault(tree);
    awaits = tree.awaitsAtTopLevel();
    isSloppy = isForPlugin && !hasModuleSyntax && SloppyCode.isIn(tree);
    actsWhenLoaded = tree.root().children().stream().anyMatch(ScriptScan::isAction);
    if (locationUse != null || tie != null || importsComputedName) {
      findRepeatedSpecifiers(tree);
    }
  }

  boolean has(Spot.Meaning meaning) {
    return spots.stream().anyMatch(spot -> spot.meaning() == meaning);
  }

  /** An ES module tests this with {@code import.meta.main}, or with {@code process.argv[1]}. */
  boolean asksWhetherMain() {
    return has(Spot.Meaning.IS_MAIN)
        || (locationUse != null && PinGuesses.comparesWithEntry(source));
  }

  private static boolean exportsDefault(Tree tree) {
    return tree.ofKind(Kind.EXPORT_DEFAULT, Kind.EXPORT_SPECIFIER).stream()
        .anyMatch(node -> node.is(Kind.EXPORT_DEFAULT) || node.lastChild().isNamed("default"));
  }

  private void addModuleSyntax(Node node) {
    switch (node.kind()) {
      case IMPORT ->
          addLoad(
              node.childCount() == 1 && !node.has(Flag.ONLY_TYPES)
                  ? PlainLoad.Form.BARE
                  : PlainLoad.Form.NAMES,
              node.lastChild(),
              null);
      case EXPORT_FROM ->
          addLoad(
              node.has(Flag.STAR) ? PlainLoad.Form.STAR : PlainLoad.Form.NAMES,
              node.lastChild(),
              null);
      case EXPORT_DEFAULT -> usesExports |= node.has(Flag.ASSIGNED);
      case IMPORT_META -> addImportMeta(node.parent());
      default -> {
        if (CodeShapes.isShortString(node.operand())) {
          addLoad(PlainLoad.Form.DYNAMIC, node.operand(), null);
        } else {
          addComputedImport(node);
          importsComputedName = true;
        }
      }
    }
  }

  private void addComputedImport(Node call) {
    if (needsCompiler) {
      int start = call.start();
      spots.add(new Spot(Spot.Meaning.IMPORT, start, start + "import".length(), "import", false));
    } else {
      addSpot(Spot.Meaning.COMPUTED_IMPORT, call.operand());
    }
  }

  private void addImportMeta(Node access) {
    switch (Objects.requireNonNullElse(CodeShapes.memberName(access), "")) {
      case "url" -> addLocation(Spot.Meaning.URL, access, "import.meta.url");
      case "dirname" -> addLocation(Spot.Meaning.FOLDER, access, "import.meta.dirname");
      case "filename" -> addLocation(Spot.Meaning.FILE, access, "import.meta.filename");
      case "main" -> addSpot(Spot.Meaning.IS_MAIN, access);
      // Node has neither of these, wherever the file lies.
      case "env", "hot" -> {}
      default -> tie = "uses import.meta";
    }
  }

  private void addGlobal(Node name) {
    boolean isTypeof = name.parent().is(Kind.UNARY) && name.parent().operator() == Operator.TYPEOF;
    switch (name.text()) {
      case "__dirname" -> addLocation(Spot.Meaning.FOLDER, name, "__dirname");
      case "__filename" -> addLocation(Spot.Meaning.FILE, name, "__filename");
      case "require" -> addRequire(name, isTypeof);
      case "exports" -> usesExports |= !isTypeof;
      case "module" -> {
        if (!isTypeof && !isMainTest(name.parent())) {
          addModuleObject(name);
        }
      }
      case "eval" -> {
        if (CodeShapes.isCallee(name)) {
          tie = "calls eval";
        }
      }
      default -> {}
    }
  }

  private void addRequire(Node name, boolean isTypeof) {
    mentionsRequire = true;
    Node parent = name.parent();
    if (CodeShapes.isCallee(name)
        && parent.is(Kind.CALL)
        && parent.argumentCount() == 1
        && CodeShapes.isShortString(parent.argument(0))) {
      addLoad(PlainLoad.Form.REQUIRE, parent.argument(0), isImportAlias(parent) ? null : parent);
    } else if (isMainTest(parent.parent())) {
      addSpot(Spot.Meaning.IS_MAIN, parent.parent());
    } else if (isTypeof) {
      addSpot(Spot.Meaning.REQUIRE, name);
    } else {
      addLocation(Spot.Meaning.REQUIRE, name, "require other than with a plain string");
    }
  }

  /** TypeScript's {@code import a = require("a")} must keep its form. */
  private boolean isImportAlias(Node call) {
    Node statement = call.parent().parent();
    return call.parent().is(Kind.DECLARATOR)
        && new String(source, statement.start(), call.start() - statement.start(), ISO_8859_1)
            .matches("(?s)(export\\s+)?import\\s.*");
  }

  private static boolean isMainTest(Node test) {
    return test.is(Kind.BINARY)
        && (test.operator() == Operator.STRICT_EQUAL || test.operator() == Operator.EQUAL)
        && ((isRequireMain(test.left()) && CodeShapes.isGlobal(test.right(), "module"))
            || (isRequireMain(test.right()) && CodeShapes.isGlobal(test.left(), "module")));
  }

  private static boolean isRequireMain(Node node) {
    return "main".equals(CodeShapes.memberName(node))
        && CodeShapes.isGlobal(node.object(), "require");
  }

  /** In a bundle, {@code module} has only its exports. A UMD wrapper needs no more. */
  private void addModuleObject(Node module) {
    usesExports = true;
    Node parent = module.parent();
    String member = module.indexInParent() == 0 ? CodeShapes.memberName(parent) : null;
    if (member != null && ABOUT_MODULE.contains(member)) {
      tie = "uses module." + member;
      asksWhoCalls |= member.equals("parent");
    } else if (CodeShapes.isCall(parent) && !CodeShapes.plainCallee(parent).is(Kind.FUNCTION)) {
      tie = "passes on its module object";
    }
  }

  private void addProperty(Node name) {
    Node access = name.parent();
    boolean isAssigned = access.is(Kind.MEMBER) && CodeShapes.isAssigned(access);
    switch (name.text()) {
      case "prepareStackTrace" -> asksWhoCalls |= isAssigned;
      case "_load", "_resolveFilename", "require" ->
          hooksLoader |= isAssigned && PinGuesses.isModuleClass(access.object());
      case "_extensions", "extensions" ->
          hooksLoader |=
              access.is(Kind.MEMBER)
                  && CodeShapes.isAssigned(access.parent())
                  && !isOtherEnding(access.parent())
                  && (name.isNamed("_extensions")
                      ? PinGuesses.isModuleClass(access.object())
                      : access.object().isNamed("require"));
      case "register", "registerHooks" ->
          hooksLoader |=
              access.is(Kind.IMPORT_SPECIFIER)
                  ? access.parent().lastChild().text().matches("(node:)?module")
                  : name.isNamed("registerHooks")
                      || (access.is(Kind.MEMBER) && PinGuesses.isModuleClass(access.object()));
      default -> {}
    }
  }

  /** A hook for templates, as in {@code require.extensions[".hbs"]}, sees no script. */
  private static boolean isOtherEnding(Node hook) {
    return hook.is(Kind.INDEX)
        && hook.child(1).is(Kind.STRING)
        && !hook.child(1).text().matches("\\.[cm]?js");
  }

  /** Its short strings and regular expressions, less the specifiers. */
  private List<String> textsOf(Tree tree) {
    Set<Integer> specifiers = loads.stream().map(PlainLoad::start).collect(Collectors.toSet());
    return tree.ofKind(Kind.STRING, Kind.REGEX).stream()
        .filter(node -> !specifiers.contains(node.start()) && node.end() - node.start() < 80)
        .map(Node::text)
        .toList();
  }

  private static boolean isAction(Node statement) {
    return switch (statement.kind()) {
      case IMPORT,
          EXPORT_DECLARATION,
          EXPORT_DEFAULT,
          EXPORT_NAMES,
          EXPORT_FROM,
          VARIABLES,
          FUNCTION,
          CLASS,
          STRING,
          EMPTY ->
          false;
      case ASSIGN -> !isExport(statement.target());
      default -> true;
    };
  }

  private static boolean isExport(Node target) {
    return CodeShapes.isModuleExports(target)
        || (target.is(Kind.MEMBER)
            && (target.object().isNamed("exports") || CodeShapes.isModuleExports(target.object())));
  }

  /** The trace has one edge for {@code require("a")} and {@code require.resolve("a")} together. */
  private void findRepeatedSpecifiers(Tree tree) {
    Set<Integer> starts = new HashSet<>();
    Set<String> specifiers = new HashSet<>();
    for (PlainLoad load : loads) {
      starts.add(load.start());
      specifiers.add(load.specifier());
    }
    for (Node string : tree.ofKind(Kind.STRING)) {
      if (!starts.contains(string.start())
          && CodeShapes.isShortString(string)
          && specifiers.contains(string.text())) {
        repeatedSpecifiers.add(string.text());
      }
    }
  }

  private void addLoad(PlainLoad.Form form, Node string, @Nullable Node call) {
    loads.add(
        new PlainLoad(
            form,
            string.text(),
            string.tree().position(string.start()),
            string.start(),
            string.end(),
            form == PlainLoad.Form.REQUIRE
                ? string.end()
                : string.parent().end() - (form == PlainLoad.Form.DYNAMIC ? 1 : 0),
            call == null ? -1 : call.start(),
            call == null ? -1 : call.end()));
  }

  private void addLocation(Spot.Meaning meaning, Node node, String shown) {
    addSpot(meaning, node);
    locationUse = "uses " + shown;
    if (needsCompiler && (meaning == Spot.Meaning.FILE || meaning == Spot.Meaning.URL)) {
      OwnEndings.lookedAt(node).forEach(path -> addSpot(Spot.Meaning.OWN_ENDING, path));
    }
  }

  private void addSpot(Spot.Meaning meaning, Node node) {
    spots.add(
        new Spot(
            meaning,
            node.start(),
            node.end(),
            new String(source, node.start(), node.end() - node.start(), UTF_8),
            node.parent().is(Kind.PROPERTY) && node.parent().has(Flag.SHORTHAND)));
  }
}
