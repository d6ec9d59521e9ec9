package dev.nodetrace.analyzer.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.analyzer.internal.model.AnalysisOptions;
import dev.nodetrace.analyzer.internal.model.Feature;
import dev.nodetrace.analyzer.internal.model.Holes;
import dev.nodetrace.analyzer.internal.model.OtherFiles;
import dev.nodetrace.analyzer.internal.model.OtherFiles.Importer;
import dev.nodetrace.analyzer.internal.model.Platform;
import dev.nodetrace.analyzer.internal.model.PosixPaths;
import dev.nodetrace.analyzer.internal.model.Reference;
import dev.nodetrace.analyzer.internal.model.Rules;
import dev.nodetrace.analyzer.internal.model.Source;
import dev.nodetrace.analyzer.internal.model.Summary;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A few sources under /app, which stand in for the tracer when one of them is analysed. */
final class Sources implements OtherFiles {
  private final Map<String, Source> sources = new HashMap<>();
  private final Map<String, String> texts = new TreeMap<>();
  private final Map<String, List<Importer>> importers = new HashMap<>();
  private final Set<Feature> features = EnumSet.allOf(Feature.class);
  final Set<String> loaded = new TreeSet<>();
  boolean baseMatters;

  Sources with(String name, String text) {
    texts.put("/app/" + name, text);
    return this;
  }

  Sources without(Feature feature) {
    features.remove(feature);
    return this;
  }

  Sources importedBy(String name, String importer, String specifier) {
    importers
        .computeIfAbsent("/app/" + name, unused -> new ArrayList<>())
        .add(new Importer("/app/" + importer, specifier));
    return this;
  }

  Summary summarize(String name) {
    var options =
        new AnalysisOptions(
            "/app",
            "/app",
            new Platform("linux", "x64", "glibc"),
            Map.of("STAGE", "live"),
            features,
            new Rules(List.of()));
    String path = "/app/" + name;
    return new Analyzer(options).summarize(new Source(path, texts.get(path).getBytes(UTF_8)), this);
  }

  /** Such as {@code REQUIRE ./a, READ /app/b*, BLIND_SPOT}. A notice is in brackets. */
  String describe(String name) {
    Summary summary = summarize(name);
    return Stream.concat(
            summary.references().stream()
                .filter(it -> it.use() != Reference.Use.CHANGES_MEMBER)
                .filter(it -> !List.of("fs", "path").contains(it.target()))
                .map(it -> (it.use() + " " + Holes.show(it.target())).strip()),
            Stream.concat(
                summary.blindSpots().stream()
                    .map(it -> it.isExpected() ? "(" + it.code() + ")" : it.code().name()),
                summary.problems().stream().map(it -> it.code().name())))
        .collect(Collectors.joining(", "));
  }

  @Override
  public String resolve(String specifier, String importer, boolean isImport) {
    String path = PosixPaths.resolve(PosixPaths.dirname(importer), specifier);
    return Stream.of(path, path + ".js").filter(texts::containsKey).findFirst().orElse(null);
  }

  @Override
  public Source load(String path) {
    loaded.add(path);
    return texts.containsKey(path)
        ? sources.computeIfAbsent(path, unused -> new Source(path, texts.get(path).getBytes(UTF_8)))
        : null;
  }

  @Override
  public List<Importer> importersOf(String path) {
    return importers.getOrDefault(path, List.of());
  }

  @Override
  public void noteBaseMatters() {
    baseMatters = true;
  }

  @Override
  public boolean isTooLarge(String path) {
    return false;
  }
}
