package dev.nodetrace.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BuildSummaryTest {
  @Test
  void eachLimitOfLambdaIsNamedOnceItIsPassed() {
    assertThat(BuildSummary.passedLimits(262_144_000, 52_428_800)).isEmpty();
    assertThat(BuildSummary.passedLimits(262_144_001, 0))
        .singleElement()
        .asString()
        .contains("250 MiB");
    assertThat(BuildSummary.passedLimits(0, 52_428_801))
        .singleElement()
        .asString()
        .contains("50 MiB");
  }
}
