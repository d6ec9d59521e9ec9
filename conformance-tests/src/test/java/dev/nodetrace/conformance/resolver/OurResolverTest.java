package dev.nodetrace.conformance.resolver;

import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.adapters.CachingFileTree;
import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.fs.adapters.InMemoryFileTree;
import dev.nodetrace.resolver.NodeVersion;
import dev.nodetrace.resolver.Resolver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Holds our resolver to the kit. {@code -Drequests=100000} makes the run against each live Node
 * large, and {@code -Dseed=N} makes it another.
 */
class OurResolverTest {
  private static Resolver resolver(FileTree files, NodeVersion version) {
    return Resolver.builder(files).nodeVersion(version).build();
  }

  @ParameterizedTest
  @EnumSource
  @EnabledOnOs(value = OS.LINUX, disabledReason = "the trees need Linux's file names")
  void passesTheWrittenCasesOnDiskAndBehindACache(NodeVersion version) throws IOException {
    ResolverSuite suite = ResolverSuite.written().recorded(version);

    suite.check(resolver(new DiskFileTree(), version)).assertAgreement();
    suite.check(resolver(new CachingFileTree(new DiskFileTree()), version)).assertAgreement();
  }

  /**
   * Each request goes to every version first, so nothing in the cache may depend on the version.
   */
  @ParameterizedTest
  @EnumSource
  void passesAllRecordedCasesInMemoryWithACacheThatOtherVersionsShare(NodeVersion version)
      throws IOException {
    InMemoryFileTree memory = InMemoryFileTree.unix();
    Resolver own = resolver(memory, version);
    List<Resolver> others =
        Stream.of(NodeVersion.values())
            .map(other -> own.toBuilder().nodeVersion(other).build())
            .toList();
    ResolverUnderTest afterTheOthers =
        request -> {
          others.forEach(
              other -> other.resolve(request.specifier(), request.importer(), request.mode()));
          return Answer.of(own.resolve(request.specifier(), request.importer(), request.mode()));
        };

    for (ResolverSuite suite : List.of(ResolverSuite.written(), ResolverSuite.generated())) {
      suite.recorded(version).in(memory.path("/")).check(afterTheOthers).assertAgreement();
    }
  }

  @ParameterizedTest
  @EnumSource
  @EnabledOnOs(value = OS.LINUX, disabledReason = "the trees need Linux's file names")
  void agreesWithEachLiveNodeOnOtherGeneratedCases(NodeVersion version) throws IOException {
    ConformanceReport report =
        ResolverSuite.generated(Long.getLong("seed", 2), Integer.getInteger("requests", 1_000))
            .live(NodeBinary.version(version.major()))
            .check(resolver(new DiskFileTree(), version));

    report.assertAgreement();
    System.out.println(report);
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "the trees need Linux's file names")
  void passesAsTheCommandResolveBatch() throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");

    ResolverSuite.written()
        .checkCommand(
            List.of(java, "-cp", classPath, "dev.nodetrace.cli.Main", "resolve", "--batch"))
        .assertAgreement();
  }
}
