package dev.nodetrace.cli.internal.output;

import dev.nodetrace.TraceResult;
import dev.nodetrace.Warning;
import dev.nodetrace.analyzer.internal.model.PackagePaths;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.deploy.internal.SourceLines;
import dev.nodetrace.fs.FileTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Shows warnings: the user's own last and with their source, those of packages summed up. */
public final class WarningPrinter {
  private static final int MOST_OWN = 20;
  private static final int MOST_PACKAGES = 8;

  private final Path base;
  private final Terminal terminal;
  private final SourceLines sources;

  public WarningPrinter(Path base, FileTree files, Terminal terminal) {
    this.base = base;
    this.terminal = terminal;
    this.sources = new SourceLines(base, files);
  }

  public void printEverything(TraceResult result) {
    for (Warning notice : result.notices()) {
      terminal.note(withSource("notice", Terminal.DIM, notice));
    }
    for (Warning warning : result.warnings()) {
      terminal.noteWarning(withSource("warning", Terminal.YELLOW, warning));
    }
  }

  public void printGrouped(List<Warning> warnings) {
    List<Warning> own = new ArrayList<>();
    Map<String, List<Warning>> byPackage = new TreeMap<>();
    for (Warning warning : warnings) {
      String name = PackagePaths.nameOf(warning.file());
      if (name.isEmpty()) {
        own.add(warning);
      } else {
        byPackage.computeIfAbsent(name, unused -> new ArrayList<>()).add(warning);
      }
    }
    int shown = 0;
    for (Map.Entry<String, List<Warning>> group : byPackage.entrySet()) {
      if (shown == MOST_PACKAGES) {
        break;
      }
      shown++;
      int more = group.getValue().size() - 1;
      terminal.noteWarning(
          headline("warning", Terminal.YELLOW, group.getValue().get(0))
              + (more == 0
                  ? ""
                  : Terminal.printable(" (+" + more + " in " + group.getKey() + ")")));
    }
    for (Warning warning : own.subList(0, Math.min(own.size(), MOST_OWN))) {
      shown++;
      terminal.noteWarning(withSource("warning", Terminal.YELLOW, warning));
    }
    int all = warnings.size();
    if (shown < all) {
      terminal.noteWarning(
          Units.count(all, "warning")
              + ": "
              + own.size()
              + " in your own files, "
              + (all - own.size())
              + " in "
              + Units.count(byPackage.size(), "package")
              + ". --verbose shows them all.");
    }
  }

  private String withSource(String label, String style, Warning warning) {
    String headline = headline(label, style, warning);
    SourceLines.Excerpt excerpt = sources.at(warning.file(), warning.line(), warning.column());
    if (excerpt.text().isEmpty()) {
      return headline;
    }
    String number = "  " + warning.line();
    return String.join(
        "\n",
        headline,
        terminal.paint(Terminal.DIM, number + " | ") + Terminal.printable(excerpt.text()),
        terminal.paint(Terminal.DIM, " ".repeat(number.length()) + " | ")
            + " ".repeat(excerpt.offset())
            + terminal.paint(style, "^"));
  }

  private String headline(String label, String style, Warning warning) {
    String position = warning.line() == 0 ? "" : ":" + warning.line() + ":" + warning.column();
    // A warning about the options belongs to the base, which is no place to look.
    String place =
        warning.file().equals(".")
            ? ""
            : terminal.showTraced(base, warning.file()) + position + ": ";
    return terminal.paint(Terminal.BOLD, Terminal.printable(place))
        + terminal.paint(style, label + " " + warning.code() + ": ")
        + Terminal.printable(warning.message());
  }
}
