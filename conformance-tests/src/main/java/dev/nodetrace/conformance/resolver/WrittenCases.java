package dev.nodetrace.conformance.resolver;

import dev.nodetrace.resolver.Mode;
import dev.nodetrace.resolver.internal.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The cases that were written to show one rule each. A file has the lines of a {@link CaseTree},
 * and then these:
 *
 * <pre>
 * from path             the importer of the rows below
 * rule | mode | specifier | answer
 * </pre>
 */
final class WrittenCases {
  static final List<String> FILES =
      Stream.of("require", "import", "maps", "package-json", "links")
          .map(name -> "written/" + name + ".txt")
          .toList();

  private WrittenCases() {}

  static List<Scenario> all() {
    return FILES.stream().map(WrittenCases::read).toList();
  }

  private static Scenario read(String file) {
    CaseTree tree = new CaseTree();
    List<Query> queries = new ArrayList<>();
    String importer = null;
    for (String line : KitResources.text(file).lines().toList()) {
      if (line.isEmpty() || line.startsWith("# ")) {
        continue;
      }
      if (line.startsWith("from ")) {
        importer = line.substring("from ".length());
      } else if (importer == null) {
        tree.addLine(line);
      } else {
        List<String> cells = cells(line);
        Mode mode = Mode.valueOf(cells.get(1).toUpperCase(Locale.ROOT));
        queries.add(new Query(cells.get(0), mode, unquoted(cells.get(2)), importer, cells.get(3)));
      }
    }
    return new Scenario(file, tree, queries);
  }

  static List<String> cells(String row) {
    return Stream.of(row.split("\\|", -1)).map(String::strip).toList();
  }

  private static String unquoted(String cell) {
    try {
      return cell.startsWith("\"") ? (String) Json.parse(cell) : cell;
    } catch (Json.MalformedException malformed) {
      throw new IllegalStateException("the specifier " + cell + " is not JSON", malformed);
    }
  }
}
