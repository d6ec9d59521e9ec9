package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IncludedFoldersTest {
  private final Sample sample = Sample.of("\n-- uploads/photo.png\n-- store/x\n-- link -> store\n");

  @Test
  void anItemThatEndsInASlashIsAFolderThatMustExist() {
    TraceResult result =
        sample.trace(
            sample.builder().include("uploads/").include("./not/\\[yet\\]/").include("link/"));

    assertThat(result.emptyFolders()).containsExactly("not/[yet]", "store", "uploads");
    assertThat(result.fileList()).containsExactly("link", "main.js");
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"main.js/", "up*/", "../elsewhere/", "uploads"})
  void whatNamesNoOneFolderInTheBaseMatchesNothing(String item) {
    TraceResult result = sample.trace(sample.builder().include(item));

    assertThat(result.emptyFolders()).isEmpty();
    assertThat(result.warnings())
        .singleElement()
        .matches(it -> it.message().contains("matches no file"));
  }
}
