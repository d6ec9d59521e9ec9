package dev.nodetrace.internal.start;

import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.internal.start.shell.Call;
import dev.nodetrace.internal.start.shell.NotUnderstood;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The wrappers that start Node with a loader for TypeScript. */
final class Compilers {
  private static final String TSX =
      "--tsconfig= --no-cache --clear-screen --include= --exclude= --ignore=";

  private static final String TS_NODE =
      """
      -r|--require= -P|--project= -T|--transpileOnly|--transpile-only --swc --esm --files --pretty
      -H|--compilerHost|--compiler-host -s|--scriptMode|--script-mode --cwdMode|--cwd-mode
      --skipProject|--skip-project --skipIgnore|--skip-ignore --preferTsExts|--prefer-ts-exts
      --logError|--log-error --emit --typeCheck|--type-check -I|--ignore=
      -D|--ignoreDiagnostics|--ignore-diagnostics= -O|--compilerOptions|--compiler-options=
      -C|--compiler= --transpiler= --dir|--cwd= -e|--eval=
      --experimentalSpecifierResolution|--experimental-specifier-resolution=
      --respawn --poll --debug --clear --cls --rs --exit-child --no-notify --quiet --watch=
      --ignore-watch= --inspect --deps --no-deps --all-deps --tree-kill""";

  private final StartReader reader;
  private final Call call;

  Compilers(StartReader reader, Call call) {
    this.reader = reader;
    this.call = call;
  }

  /** tsx takes Node's flags beside its own. */
  void tsx() {
    List<String> words = call.arguments();
    words = words.subList(words.indexOf("watch") == 0 ? 1 : 0, words.size());
    Flags flags = Flags.amongOthers(call.running("tsx", words), TSX);
    Call inner = call;
    for (String file : flags.all("--tsconfig")) {
      inner = inner.with("TSX_TSCONFIG_PATH", file);
    }
    reader.run(inner.running("node", flags.from(0)));
  }

  void tsNode() {
    Flags flags = Flags.leading(call, TS_NODE);
    Call inner = call.in(reader.path(call, flags.last("--cwd", ".")).toString());
    for (String file : flags.all("--project")) {
      inner = inner.with("TS_NODE_PROJECT", file);
    }
    List<String> words = new ArrayList<>();
    for (String flag : List.of("--require", "--compiler", "--transpiler")) {
      flags.all(flag).forEach(module -> words.add("--require=" + module));
    }
    flags.all("--eval").forEach(code -> words.add("--eval=" + code));
    words.addAll(flags.operands);
    reader.run(inner.running("node", words));
    boolean onlyCompiles =
        flags.has("--transpile-only") || flags.has("--swc") || call.program().endsWith("-only");
    Tool tool = reader.tools.find(call.program(), "", reader.folderOf(call), null);
    // If it is missing or a development tool, it has its warning already.
    if (!onlyCompiles && tool.file() != null && tool.declared() != Tool.Declared.FOR_DEVELOPMENT) {
      new Compilers(reader, inner).refuseTypeCheck();
    }
  }

  /** Unless it is told otherwise, ts-node reads the declarations of all that a file imports. */
  void refuseTypeCheck() {
    Set<String> variable = call.env().getOrDefault("TS_NODE_TRANSPILE_ONLY", Set.of());
    boolean onlyCompiles = variable.contains("true") || variable.contains("1");
    for (String file : call.env().getOrDefault("TS_NODE_PROJECT", Set.of("tsconfig.json"))) {
      String text = Holes.in(file) ? null : reader.files.text(reader.path(call, file));
      onlyCompiles |=
          text != null
              && Pattern.compile("\"(transpileOnly|swc)\"\\s*:\\s*true").matcher(text).find();
    }
    if (!onlyCompiles) {
      reader.refuse(
          new NotUnderstood(
              "\"ts-node\" checks types, and their declarations are not packed",
              "set TS_NODE_TRANSPILE_ONLY=true before it"));
    }
  }
}
