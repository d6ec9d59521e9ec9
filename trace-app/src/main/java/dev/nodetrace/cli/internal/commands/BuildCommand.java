package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.ExitStatus;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.output.BuildManifest;
import java.io.IOException;
import java.util.List;

/** Copies the files to a folder, or packs them. */
final class BuildCommand implements Command {
  static final Option OUT =
      Option.valued("--out", "DIR", "The folder to write (default: dist, unless --zip)");
  static final Option ZIP =
      Option.valued("--zip", "FILE", "The zip archive to write; for functions, their folder");
  static final Option FORCE =
      Option.flag("--force", "Replace output that no build made, or that was changed since");

  static final Option JSON = Option.flag("--json", "Print the manifest of the outputs");

  @Override
  public String name() {
    return "build";
  }

  @Override
  public String operands() {
    return "[ENTRY...]";
  }

  @Override
  public String summary() {
    return "Copy the files to a folder, or pack them in a zip archive";
  }

  @Override
  public List<Option> options() {
    return TraceOption.flagsAfter(
        OUT, ZIP, TraceOption.NO_LINKS.flag(), TraceOption.SBOM.flag(), JSON, FORCE);
  }

  @Override
  public List<String> examples() {
    return List.of(
        "nodetrace build server.js --out dist",
        "nodetrace build --workspace --no-links --zip app.zip",
        "nodetrace build handler.mjs --zip function.zip --platform linux-arm64 --node-version 22");
  }

  @Override
  public int run(CommandLine arguments, Terminal terminal) throws IOException {
    if (arguments.value(OUT).orElse("").endsWith(".zip")) {
      terminal.warn("--out names a folder, whatever its ending; --zip writes an archive");
    }
    Terminal words = arguments.isOn(JSON) ? terminal.onStderr() : terminal;
    BuildManifest manifest = new Build(arguments, words).run();
    words.flush();
    if (arguments.isOn(JSON)) {
      terminal.println(manifest.text());
    }
    return ExitStatus.DONE;
  }
}
