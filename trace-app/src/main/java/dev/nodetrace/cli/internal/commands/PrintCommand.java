package dev.nodetrace.cli.internal.commands;

import dev.nodetrace.TraceResult;
import dev.nodetrace.cli.internal.config.TraceOption;
import dev.nodetrace.cli.internal.console.CommandLine;
import dev.nodetrace.cli.internal.console.ExitStatus;
import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.Option;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.output.NftFormats;
import dev.nodetrace.cli.internal.output.PrintFormat;
import java.io.IOException;
import java.util.List;

/** Lists the files. */
final class PrintCommand implements Command {
  private static final Option JSON = Option.flag("--json", "Short for --format json");
  private static final Option FORMAT =
      Option.valued("--format", PrintFormat.choices(), "How to print (default: list)");
  private static final Option NULL =
      Option.flag("--null", "End each name with a NUL, for xargs -0; also -0");
  private static final Option NFT_JSON =
      Option.flag("--nft-json", "Also write ENTRY.nft.json beside each entry");

  @Override
  public String name() {
    return "print";
  }

  @Override
  public String operands() {
    return "[ENTRY...]";
  }

  @Override
  public String summary() {
    return "List the files that the entries need";
  }

  @Override
  public List<Option> options() {
    return TraceOption.flagsAfter(JSON, FORMAT, NULL, NFT_JSON);
  }

  @Override
  public List<String> examples() {
    return List.of(
        "nodetrace print server.js",
        "nodetrace print --json --node-version 22 api/*.js",
        "nodetrace print --format dot server.js | dot -Tsvg > graph.svg");
  }

  @Override
  public int run(CommandLine arguments, Terminal terminal) throws IOException {
    String format = arguments.value(FORMAT).orElse(arguments.isOn(JSON) ? "json" : "list");
    if (arguments.isOn(JSON) && !format.equals("json")) {
      throw Failure.usage("--json and --format " + format + " exclude each other");
    }
    if (arguments.isOn(NULL) && !format.equals("list")) {
      throw Failure.usage("-0 and --format " + format + " exclude each other");
    }
    TraceResult result = TraceRunner.run(arguments.operands(), arguments, terminal);
    if (arguments.isOn(NULL)) {
      result.fileList().forEach(file -> terminal.print(file).print("\0"));
    } else {
      PrintFormat.named(format).print(result, terminal);
    }
    TraceRunner.enforceStrict(result, arguments, terminal);
    if (arguments.isOn(NFT_JSON)) {
      NftFormats.writeBesideEntries(result);
    }
    return ExitStatus.DONE;
  }
}
