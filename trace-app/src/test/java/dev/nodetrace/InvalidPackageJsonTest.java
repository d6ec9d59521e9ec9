package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InvalidPackageJsonTest {
  private static final String TOO_DEEP = "[".repeat(501) + "]".repeat(501);

  private static Sample withManifest(String main, String manifest) {
    return Sample.of(main)
        .with("node_modules/p/index.js", "")
        .with("node_modules/p/package.json", manifest);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{'exports': DEEP}", "{'imports': DEEP}"})
  void aManifestThatIsTooDeepIsReportedAsSuch(String manifest) {
    Sample sample =
        withManifest("require('p')", manifest.replace('\'', '"').replace("DEEP", TOO_DEEP));

    assertThat(sample.trace().warnings())
        .singleElement()
        .satisfies(
            warning -> {
              assertThat(warning.code()).isEqualTo("INVALID_PACKAGE_JSON");
              assertThat(warning.message()).contains("node_modules/p/package.json");
            });
  }

  @Test
  void itIsANoticeWhereTheProgramCatchesTheFailure() {
    TraceResult result =
        withManifest("try { require('p') } catch {}", "{\"exports\": " + TOO_DEEP + "}").trace();

    assertThat(result.warnings()).isEmpty();
    assertThat(result.notices()).extracting(Warning::code).containsExactly("INVALID_PACKAGE_JSON");
  }

  @Test
  void nestingInAFieldThatNodeSkipsDoesNotStopThePackage() {
    TraceResult result = withManifest("require('p')", "{\"other\": " + TOO_DEEP + "}").trace();

    assertThat(result.fileList()).contains("node_modules/p/index.js");
  }
}
