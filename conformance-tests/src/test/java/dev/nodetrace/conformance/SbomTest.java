package dev.nodetrace.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.nodetrace.NodeTrace;
import dev.nodetrace.deploy.Deployment;
import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cyclonedx.Version;
import org.cyclonedx.model.Bom;
import org.cyclonedx.model.Component;
import org.cyclonedx.model.Dependency;
import org.cyclonedx.parsers.JsonParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds sbom.cdx.json to the schema that CycloneDX ships with its own library. */
class SbomTest {
  private final InMemoryFileTree tree = InMemoryFileTree.unix();

  private void install(String folder, String manifest, String code) {
    tree.file("/app/node_modules/" + folder + "/package.json", manifest)
        .file("/app/node_modules/" + folder + "/index.js", code);
  }

  @Test
  void itListsThePackedPackagesInAValidForm(@TempDir Path folder) throws Exception {
    tree.file("/app/package.json", "{\"name\": \"shop\", \"license\": \"UNLICENSED\"}")
        .file("/app/main.js", "require('@s/a'); require('alias'); require('old')");
    install(
        "@s/a",
        "{\"name\": \"@s/a\", \"version\": \"1.0.0+x\", \"license\": \"MIT\"}",
        "require('b')");
    String b = "{\"name\": \"b\", \"version\": \"2.0.0\", \"license\": \"(MIT OR CC0-1.0)\"}";
    install("@s/a/node_modules/b", b, "");
    install("alias", b, "");
    install("old", "{\"name\": \"old\", \"licenses\": [{\"type\": \"\\\"BSD\\\"\"}]}", "");
    install("unused", "{\"name\": \"unused\", \"version\": \"1.0.0\"}", "");

    Deployment.of(
            NodeTrace.builder()
                .base(tree.path("/app"))
                .build()
                .trace(List.of(tree.path("/app/main.js"))))
        .sbom(true)
        .writeFolder(folder.resolve("out"));

    byte[] sbom = Files.readAllBytes(folder.resolve("out/sbom.cdx.json"));
    assertThat(new JsonParser().validate(sbom, Version.VERSION_16)).isEmpty();
    Bom bom = new JsonParser().parse(sbom);
    assertThat(bom.getMetadata().getComponent().getName()).isEqualTo("shop");
    assertThat(bom.getComponents())
        .extracting(Component::getName, Component::getPurl)
        .containsExactly(
            tuple("@s/a", "pkg:npm/%40s/a@1.0.0%2Bx"),
            tuple("b", "pkg:npm/b@2.0.0"),
            tuple("old", "pkg:npm/old"));
    assertThat(bom.getComponents().get(0).getLicenses().getLicenses().get(0).getId())
        .isEqualTo("MIT");
    assertThat(bom.getDependencies().get(0).getDependencies())
        .extracting(Dependency::getRef)
        .containsExactly("pkg:npm/b@2.0.0");
    assertThat(Files.isExecutable(folder.resolve("out/sbom.cdx.json"))).isFalse();
  }
}
