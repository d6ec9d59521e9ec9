package dev.nodetrace.cli.internal.output;

import dev.nodetrace.cli.internal.console.Failure;
import dev.nodetrace.cli.internal.console.GivenFile;
import dev.nodetrace.cli.internal.console.Terminal;
import dev.nodetrace.cli.internal.console.Units;
import dev.nodetrace.deploy.internal.PackedPackages;
import dev.nodetrace.resolver.internal.Json;
import dev.nodetrace.resolver.internal.JsonText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What has grown and shrunk since the build that a manifest describes. */
public final class SizeChanges {
  /** The size of each package by its name, with all versions together. Own files have no name. */
  private final SortedMap<String, Map<String, Long>> before = new TreeMap<>();

  private final SortedMap<String, Map<String, Long>> now = new TreeMap<>();

  private record Change(String name, long before, long now) {
    long growth() {
      return now - before;
    }
  }

  private SizeChanges() {}

  public static SizeChanges since(Path manifest, Terminal terminal) {
    String shown = terminal.show(manifest);
    Map<String, Object> fields;
    try {
      fields = Json.object(Json.parse(GivenFile.textOf(manifest, terminal)));
    } catch (Json.MalformedException malformed) {
      throw Failure.failed(shown + " is not valid JSON: " + malformed.getMessage());
    }
    if (!(fields.get("version") instanceof Number version)
        || !(fields.get("outputs") instanceof List<?> outputs)) {
      throw Failure.failed(shown + " is no manifest; nodetrace build --json prints one");
    }
    if (version.intValue() != BuildManifest.VERSION) {
      throw Failure.failed(
          shown + " has version " + version.intValue() + ", which takes a later nodetrace");
    }
    SizeChanges changes = new SizeChanges();
    outputs.forEach(output -> changes.addEarlier(Json.object(output), shown));
    return changes;
  }

  private void addEarlier(Map<String, Object> output, String manifest) {
    if (!(output.get("packages") instanceof List<?> packages)) {
      throw Failure.failed(manifest + " has an output without \"packages\"");
    }
    Map<String, Long> sizes = new TreeMap<>();
    for (Object one : packages) {
      Map<String, Object> fields = Json.object(one);
      sizes.merge(
          String.valueOf(fields.get("name")), bytes(fields.get("bytes"), manifest), Long::sum);
    }
    Object own = output.get("ownBytes");
    sizes.put(
        "",
        own != null ? bytes(own, manifest) : bytes(output.get("bytes"), manifest) - total(sizes));
    before.put(output.get("function") instanceof String name ? name : "", sizes);
  }

  private static long bytes(@Nullable Object value, String manifest) {
    if (value instanceof Number number) {
      return number.longValue();
    }
    throw Failure.failed(manifest + " has a size that is no number");
  }

  public void add(String function, PackedPackages packed) {
    Map<String, Long> sizes = new TreeMap<>(Map.of("", packed.ownBytes()));
    packed.all().forEach(one -> sizes.merge(one.name(), packed.bytesOf(one), Long::sum));
    now.put(function, sizes);
  }

  /** Leaves out the functions that were not measured, which would otherwise count as gone. */
  public void keepMeasuredOnly() {
    before.keySet().retainAll(now.keySet());
  }

  public void print(Terminal out) {
    List<Change> functions = functions();
    out.println(functions.isEmpty() ? "\nNo size has changed." : "\nSince that build:");
    for (Change function : functions) {
      String name = function.name();
      out.println(row(function, name.isEmpty() ? "in all" : name));
      boolean isInBoth = before.containsKey(name) && now.containsKey(name);
      for (Change one : isInBoth ? packagesOf(name) : List.<Change>of()) {
        out.println(row(one, "  " + (one.name().isEmpty() ? "(own files)" : one.name())));
      }
    }
  }

  private static String row(Change change, String label) {
    return String.format(
        Locale.ROOT,
        "%10s  %s%s",
        (change.growth() < 0 ? "-" : "+") + Units.bytes(Math.abs(change.growth())),
        Terminal.printable(label),
        change.before() == 0 ? " (new)" : change.now() == 0 ? " (gone)" : "");
  }

  public String json() {
    StringJoiner functions = new StringJoiner(",\n", "[", "]");
    for (Change function : functions()) {
      StringJoiner packages = new StringJoiner(",", "[", "]");
      packagesOf(function.name()).forEach(one -> packages.add("{" + fields(one) + "}"));
      functions.add("{" + fields(function) + ",\"packages\":" + packages + "}");
    }
    return functions.toString();
  }

  private static String fields(Change change) {
    return ("\"name\":" + JsonText.quote(change.name()))
        + (",\"before\":" + change.before() + ",\"bytes\":" + change.now());
  }

  private List<Change> functions() {
    List<Change> changes = new ArrayList<>();
    for (String name : namesIn(before, now)) {
      if (!packagesOf(name).isEmpty()) {
        changes.add(
            new Change(
                name,
                total(before.getOrDefault(name, Map.of())),
                total(now.getOrDefault(name, Map.of()))));
      }
    }
    return byGrowth(changes);
  }

  private List<Change> packagesOf(String function) {
    Map<String, Long> earlier = before.getOrDefault(function, Map.of());
    Map<String, Long> later = now.getOrDefault(function, Map.of());
    return byGrowth(
        namesIn(earlier, later).stream()
            .map(
                name ->
                    new Change(name, earlier.getOrDefault(name, 0L), later.getOrDefault(name, 0L)))
            .filter(change -> change.growth() != 0)
            .toList());
  }

  private static List<Change> byGrowth(List<Change> changes) {
    return changes.stream().sorted(Comparator.comparingLong(Change::growth).reversed()).toList();
  }

  private static Set<String> namesIn(Map<String, ?> some, Map<String, ?> others) {
    Set<String> names = new TreeSet<>(some.keySet());
    names.addAll(others.keySet());
    return names;
  }

  private static long total(Map<String, Long> sizes) {
    return sizes.values().stream().mapToLong(Long::longValue).sum();
  }
}
