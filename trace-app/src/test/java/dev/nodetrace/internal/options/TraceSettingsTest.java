package dev.nodetrace.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TraceSettingsTest {
  private final TraceSettings defaults = TraceSettings.DEFAULTS;

  @Test
  void aStageCannotReadASettingThatItsKeyLacks() {
    TraceSettings analysis = defaults.with(Setting.EXPORTS_ONLY, true).upTo(Setting.Stage.ANALYSIS);

    assertThat(analysis.key()).isEqualTo(defaults.upTo(Setting.Stage.ANALYSIS).key());
    assertThatThrownBy(() -> analysis.get(Setting.EXPORTS_ONLY))
        .hasMessageContaining("exportsOnly");
  }

  @Test
  void differentValuesGiveDifferentKeys() {
    assertThat(
            Stream.of(
                    defaults,
                    defaults.with(Setting.CONDITIONS, List.of("ab")),
                    defaults.with(Setting.CONDITIONS, List.of("a", "b")),
                    defaults.withEntry(Setting.ENV, "a", "b"),
                    defaults.withEntry(Setting.PATHS, "a", "b"),
                    defaults.withEntry(Setting.ENV, "ab", ""),
                    defaults.with(Setting.MODULE_SYNC_CATCHALL, Optional.of(false)))
                .map(settings -> settings.upTo(Setting.Stage.LINKING).key()))
        .doesNotHaveDuplicates();
  }
}
