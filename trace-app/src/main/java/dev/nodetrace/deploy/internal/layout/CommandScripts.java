package dev.nodetrace.deploy.internal.layout;

import dev.nodetrace.TraceResult;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.internal.files.FileTypes;
import dev.nodetrace.internal.guesses.NativeGuesses;
import dev.nodetrace.resolver.internal.JsonText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Writes the scripts that stand in for the links in node_modules/.bin. A copy of a command could
 * not find its package's other files, so the script starts it where it lies.
 */
final class CommandScripts {
  private static final String FOR_NODE =
      """
      %s
      const command = require('path').join(__dirname, %s);
      if (require.main === module) {
        process.argv[1] = command;
        require('module').runMain(command);
      } else {
        module.exports = require(command);
      }
      """;

  /** Finds the command in {@code exec node "$basedir/../tool/cli.js" "$@"}. */
  private static final Pattern TARGET_OF_SCRIPT =
      Pattern.compile("\\$basedir(?:_abs)?\"?/'?([^\"'\n]+)[\"'] +\"\\$@\"");

  private static final Pattern NODE_PATH = Pattern.compile("(?<=export NODE_PATH=\")/[^\"\n]*");

  private static final int MAX_SCRIPT_BYTES = 16 << 10;

  private CommandScripts() {}

  /**
   * pnpm writes shell scripts into node_modules/.bin, with paths into its store. Such a script is
   * taken for a link to its command, since that command will lie elsewhere.
   */
  static void takeForLinks(Layout listed, TraceResult trace) throws IOException {
    for (String name : List.copyOf(listed.files.keySet())) {
      if (!name.contains("/node_modules/.bin/")) {
        continue;
      }
      Matcher path = TARGET_OF_SCRIPT.matcher(scriptOf(name, trace));
      String target =
          path.find()
              ? listed.real(PosixPaths.resolve(PosixPaths.dirname(name), path.group(1)))
              : "";
      if (listed.files.containsKey(target)) {
        listed.files.remove(name);
        listed.links.put(name, target);
      }
    }
  }

  /**
   * In an output with links such a script stays, but its NODE_PATH must not name this machine's
   * folders.
   */
  static void makeMovable(Layout listed, TraceResult trace) throws IOException {
    for (String name : List.copyOf(listed.files.keySet())) {
      String script = name.contains("/node_modules/.bin/") ? scriptOf(name, trace) : "";
      Matcher folders = NODE_PATH.matcher(script);
      if (script.length() < MAX_SCRIPT_BYTES && script.startsWith("#!/bin/sh") && folders.find()) {
        listed.addGenerated(
            name,
            folders.replaceAll(
                list -> Matcher.quoteReplacement(movable(list.group(), name, listed))));
      }
    }
  }

  /** Each absolute folder becomes the way to the listed one with the same end, or else goes. */
  private static String movable(String folders, String script, Layout listed) {
    StringJoiner moved = new StringJoiner(":");
    for (String folder : folders.split(":", -1)) {
      if (!folder.startsWith("/")) {
        moved.add(folder);
      }
      for (int at = folder.startsWith("/") ? 0 : -1;
          at >= 0 && at <= folder.indexOf("/node_modules");
          at = folder.indexOf('/', at + 1)) {
        if (listed.isFolder(folder.substring(at))) {
          moved.add(
              "$basedir/" + PosixPaths.relative(PosixPaths.dirname(script), folder.substring(at)));
          break;
        }
      }
    }
    return moved.toString();
  }

  private static String scriptOf(String name, TraceResult trace) throws IOException {
    return new String(
        trace.files().readPart(trace.base().resolve(name.substring(1)), 0, MAX_SCRIPT_BYTES),
        StandardCharsets.UTF_8);
  }

  static void addTo(Layout output, Map<String, String> commands, TraceResult trace)
      throws IOException {
    for (Map.Entry<String, String> command : commands.entrySet()) {
      String target = command.getValue();
      if (!output.files.containsValue(target)) {
        output.skippedLinks.add(command.getKey().substring(1));
        continue;
      }
      String way =
          PosixPaths.relative(PosixPaths.dirname(command.getKey()), output.placeOf(target));
      byte[] head =
          trace
              .files()
              .readPart(
                  trace.base().resolve(target.substring(1)), 0, NativeGuesses.MAX_SHEBANG_BYTES);
      String first = new String(head, StandardCharsets.UTF_8).lines().findFirst().orElse("");
      boolean hasShebang = first.startsWith("#!");
      // A program may give the command to Node, as with fork, and Node runs no shell script.
      output.addGenerated(
          command.getKey(),
          (hasShebang ? first.contains("node") : FileTypes.isScript(target))
              ? FOR_NODE.formatted(hasShebang ? first : "#!/usr/bin/env node", JsonText.quote(way))
              : "#!/bin/sh\nexec \"$(dirname \"$0\")\"'/"
                  + way.replace("'", "'\\''")
                  + "' \"$@\"\n");
    }
  }
}
