package dev.nodetrace.deploy.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.nodetrace.TraceResult;
import dev.nodetrace.internal.graph.Edge;
import dev.nodetrace.internal.result.DefaultTraceResult;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Lists the packages of an output in the format CycloneDX 1.6. It has no date and no serial number,
 * so the same files give the same text.
 */
public final class Sbom {
  public static final String NAME = "sbom.cdx.json";

  /** The reference to the program itself. */
  private static final String PROGRAM = "program";

  /** The format takes only identifiers of SPDX as an "id". These cover nearly all of npm. */
  private static final Set<String> USUAL_LICENSES =
      Set.of(
          "0BSD",
          "AGPL-3.0-only",
          "AGPL-3.0-or-later",
          "Apache-2.0",
          "Artistic-2.0",
          "BlueOak-1.0.0",
          "BSD-2-Clause",
          "BSD-3-Clause",
          "CC-BY-3.0",
          "CC-BY-4.0",
          "CC0-1.0",
          "EPL-2.0",
          "GPL-2.0-only",
          "GPL-2.0-or-later",
          "GPL-3.0-only",
          "GPL-3.0-or-later",
          "ISC",
          "LGPL-2.1-only",
          "LGPL-2.1-or-later",
          "LGPL-3.0-only",
          "LGPL-3.0-or-later",
          "MIT",
          "MIT-0",
          "MPL-2.0",
          "Python-2.0",
          "Unlicense",
          "WTFPL",
          "Zlib");

  private final PackedPackages packages;
  private final JsonGenerator json;

  private Sbom(PackedPackages packages, JsonGenerator json) {
    this.packages = packages;
    this.json = json;
  }

  public static String of(TraceResult trace, PackedPackages packages) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
      new Sbom(packages, json)
          .write(programOf(trace), TraceDetails.withImports(trace).edgesByFile());
    }
    return text + "\n";
  }

  /** The package of the first entry, or else that entry. */
  private static TraceResult.Package programOf(TraceResult trace) throws IOException {
    String entry = trace.entries().get(0);
    for (Path folder = trace.base().resolve(entry).getParent();
        folder != null && folder.startsWith(trace.base());
        folder = folder.getParent()) {
      TraceResult.Package identity =
          DefaultTraceResult.packageIn(trace, ListedNames.of(trace, folder));
      if (identity != null) {
        return identity;
      }
    }
    return new TraceResult.Package(entry, "", "");
  }

  private void write(TraceResult.Package program, Map<String, List<Edge>> edges)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("bomFormat", "CycloneDX");
    json.writeStringField("specVersion", "1.6");
    json.writeNumberField("version", 1);
    json.writeObjectFieldStart("metadata");
    json.writeObjectFieldStart("component");
    writeFields("application", PROGRAM, program);
    json.writeEndObject();
    json.writeEndObject();
    json.writeArrayFieldStart("components");
    for (TraceResult.Package identity : packages.all()) {
      json.writeStartObject();
      writeFields("library", referenceTo(identity), identity);
      json.writeStringField("purl", referenceTo(identity));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("dependencies");
    for (Map.Entry<String, SortedSet<String>> user : dependencies(edges).entrySet()) {
      json.writeStartObject();
      json.writeStringField("ref", user.getKey());
      json.writeFieldName("dependsOn");
      json.writeArray(user.getValue().toArray(String[]::new), 0, user.getValue().size());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void writeFields(String type, String reference, TraceResult.Package identity)
      throws IOException {
    json.writeStringField("type", type);
    json.writeStringField("bom-ref", reference);
    json.writeStringField("name", identity.name());
    if (!identity.version().isEmpty()) {
      json.writeStringField("version", identity.version());
    }
    String license = identity.license();
    if (license.isEmpty()) {
      return;
    }
    json.writeArrayFieldStart("licenses");
    json.writeStartObject();
    if (license.matches(".+ (OR|AND|WITH) .+")) {
      json.writeStringField("expression", license);
    } else {
      json.writeObjectFieldStart("license");
      json.writeStringField(USUAL_LICENSES.contains(license) ? "id" : "name", license);
      json.writeEndObject();
    }
    json.writeEndObject();
    json.writeEndArray();
  }

  /** A package depends on another if one of its files needs a file of that. */
  private SortedMap<String, SortedSet<String>> dependencies(Map<String, List<Edge>> edges) {
    SortedMap<String, SortedSet<String>> used = new TreeMap<>(Map.of(PROGRAM, new TreeSet<>()));
    packages.all().forEach(identity -> used.put(referenceTo(identity), new TreeSet<>()));
    edges.forEach(
        (file, needs) -> {
          TraceResult.Package user = packages.ownerOf(file.substring(1));
          for (Edge edge : needs) {
            TraceResult.Package owner = packages.ownerOf(edge.target().substring(1));
            if (owner != null
                && (user == null
                    || !PackedPackages.show(owner).equals(PackedPackages.show(user)))) {
              used.computeIfAbsent(referenceTo(user), unused -> new TreeSet<>())
                  .add(referenceTo(owner));
            }
          }
        });
    return used;
  }

  /** For a package, this is its "package URL". */
  private static String referenceTo(TraceResult.@Nullable Package identity) {
    if (identity == null) {
      return PROGRAM;
    }
    return "pkg:npm/"
        + encoded(identity.name()).replace("%2F", "/")
        + (identity.version().isEmpty() ? "" : "@" + encoded(identity.version()));
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }
}
