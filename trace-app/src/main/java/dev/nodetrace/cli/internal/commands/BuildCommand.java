package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.analyzer.internal.guesses.SecretGuesses;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.ExitStatus;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.SignalGuard;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.deploy.Deployment;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Copies the files to a folder, or packs them. */
final class BuildCommand implements Command {
  private static final Option OUT =
      Option.valued("--out", "DIR", "The folder to write (default: dist, unless --zip)");
  private static final Option ZIP = Option.valued("--zip", "FILE", "The zip archive to write");
  private static final Option FORCE =
      Option.flag("--force", "Replace output that no earlier build made");

  @Override
  public String name() {
    return "build";
  }

  @Override
  public String operands() {
    return "ENTRY...";
  }

  @Override
  public String summary() {
    return "Copy the files to a folder, or pack them in a zip archive";
  }

  @Override
  public List<Option> options() {
    return TraceOption.flagsAfter(OUT, ZIP, FORCE);
  }

  @Override
  public List<String> examples() {
    return List.of(
        "nodetrace build server.js --out dist",
        "nodetrace build handler.mjs --zip function.zip --platform linux-arm64 --node-version 22");
  }

  @Override
  public int run(CommandLine arguments, Terminal terminal) throws IOException {
    TraceResult result = TraceRunner.run(arguments.operands(), arguments, terminal);
    TraceRunner.enforceStrict(result, arguments, terminal);
    Deployment deployment = Deployment.of(result).force(arguments.isOn(FORCE));
    // Interrupted writing removes its temporary folder.
    SignalGuard guard = new SignalGuard(Thread.currentThread()::interrupt);
    try {
      if (arguments.has(OUT) || !arguments.has(ZIP)) {
        Path folder = terminal.path(arguments.value(OUT).orElse("dist"));
        report(deployment.writeFolder(folder), folder, terminal);
      }
      if (arguments.has(ZIP)) {
        Path zip = terminal.path(arguments.value(ZIP).orElseThrow());
        report(deployment.writeZip(zip), zip, terminal);
      }
    } finally {
      guard.release();
    }
    reportSecrets(result, terminal);
    return ExitStatus.DONE;
  }

  private static void report(Deployment.Summary written, Path output, Terminal terminal) {
    for (String link : written.skippedLinks()) {
      terminal.warn(link + " is left out: the link leads nowhere, or out of the base (see --base)");
    }
    terminal.println(
        "Wrote "
            + Units.count(written.files(), "file")
            + (" (" + Units.bytes(written.bytes()) + ") to ")
            + terminal.show(output));
  }

  private static void reportSecrets(TraceResult result, Terminal terminal) {
    result.notices().stream()
        .filter(notice -> notice.code().equals(WarningCode.SECRET_WITHHELD.name()))
        .map(Warning::message)
        .distinct()
        .forEach(message -> terminal.println(Terminal.printable(message)));
    for (String file : result.fileList()) {
      if (SecretGuesses.isSecret(file) && PackagePaths.folderOf(file).isEmpty()) {
        terminal.println(
            Terminal.printable(file)
                + " is packed, since it is named exactly, but seems to hold a secret; --ignore leaves it out");
      }
    }
  }
}
