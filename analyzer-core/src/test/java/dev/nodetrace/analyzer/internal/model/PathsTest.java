package dev.nodetrace.analyzer.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathsTest {
  @ParameterizedTest
  @CsvSource({"/a/b, ../c, /a/c", "/a, ./b//c/, /a/b/c", "/a, ../../b, /b", "/a, /b/./c, /b/c"})
  void resolvesAsNodeDoes(String folder, String path, String expected) {
    assertThat(PosixPaths.resolve(folder, path)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "lang/*.js, lang/de.js, true",
    "lang/*.js, lang/de.json, false",
    "*a*b, aab, true",
    "a*, a, true",
    "a*b, a, false"
  })
  void aHoleStandsForAnyText(String pattern, String candidate, boolean matches) {
    assertThat(Holes.matches(pattern.replace('*', Holes.UNKNOWN), candidate)).isEqualTo(matches);
  }

  @ParameterizedTest
  @CsvSource({
    "node_modules/a/b.js, node_modules/a, a",
    "/x/node_modules/a/node_modules/@s/b/c.js, /x/node_modules/a/node_modules/@s/b, @s/b",
    "node_modules/a, node_modules/a, a",
    "my_node_modules/a/b.js, '', ''"
  })
  void theInnermostPackageHoldsAFile(String file, String folder, String name) {
    assertThat(PackagePaths.folderOf(file)).isEqualTo(folder);
    assertThat(PackagePaths.nameOf(file)).isEqualTo(name);
  }
}
