package dev.nodetrace.cli.internal.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.AtomicFile;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.ExitStatus;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.output.ReportPage;
import dev.nodetrace.deploy.internal.ListedNames;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.OwnOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes a page to explore a trace in. */
final class ReportCommand implements Command {
  private static final Option OUT =
      Option.valued("--out", "FILE", "The page to write (default: nodetrace-report.html)");

  private static final Option FORCE = Option.flag("--force", "Replace a file that is no report");

  @Override
  public String name() {
    return "report";
  }

  @Override
  public String operands() {
    return "[ENTRY...]";
  }

  @Override
  public String summary() {
    return "Write one HTML page with sizes, chains and warnings";
  }

  @Override
  public List<Option> options() {
    return TraceOption.flagsAfter(OUT, FORCE);
  }

  @Override
  public List<String> examples() {
    return List.of("nodetrace report server.js --out report.html");
  }

  @Override
  public int run(CommandLine arguments, Terminal terminal) throws IOException {
    TraceResult result = TraceRunner.run(arguments.operands(), arguments, terminal);
    Path page = terminal.path(arguments.value(OUT).orElse("nodetrace-report.html"));
    if (Files.isDirectory(page)) {
      throw Failure.failed(terminal.show(page) + " is a folder; --out names the page itself");
    }
    if (Files.exists(page)
        && result.fileList().contains(ListedNames.of(result, page.toRealPath()))) {
      throw Failure.failed("will not replace " + terminal.show(page) + ", which is traced");
    }
    if (Files.exists(page)
        && Files.size(page) > 0
        && !arguments.isOn(FORCE)
        && !OwnOutput.isReport(new DiskFileTree(), page)) {
      throw Failure.failed(
          "will not replace "
              + terminal.show(page)
              + ", which is no report; choose another --out, or use --force");
    }
    AtomicFile.write(page, ReportPage.of(result).getBytes(UTF_8));
    terminal.println("Wrote " + terminal.show(page));
    TraceRunner.enforceStrict(result, arguments, terminal);
    return ExitStatus.DONE;
  }
}
