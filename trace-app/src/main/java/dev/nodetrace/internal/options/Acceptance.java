package dev.nodetrace.internal.options;

import dev.nodetrace.Warning;
import dev.nodetrace.analyzer.internal.model.WarningCode;
import dev.nodetrace.fs.Glob;
import java.util.Arrays;

/** The user's word that warnings with this code, in the files that match, do no harm. */
public record Acceptance(WarningCode code, Glob files) {
  public static Acceptance of(String code, String glob) {
    for (WarningCode known : WarningCode.values()) {
      if (known.name().equals(code)) {
        return new Acceptance(known, Glob.of(glob));
      }
    }
    throw new IllegalArgumentException(
        "unknown warning code \""
            + code
            + "\"; the codes are "
            + Arrays.toString(WarningCode.values()));
  }

  /** A warning about the options has "." as its file, which counts as a name like any other. */
  public boolean covers(Warning warning) {
    return warning.code().equals(code.name())
        && (files.toString().equals(warning.file())
            || files.matches(warning.file().equals(".") ? "_" : warning.file()));
  }
}
