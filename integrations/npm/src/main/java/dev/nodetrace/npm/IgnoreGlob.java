package dev.nodetrace.npm;

import dev.nodetrace.fs.Glob;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A glob as nft's {@code ignore} means it: no wildcard stands for a name that starts with a dot.
 */
final class IgnoreGlob implements Predicate<String> {
  private final boolean isNegated;
  private final Glob glob;
  private final List<Glob> hiddenNames = new ArrayList<>();

  IgnoreGlob(String pattern) {
    isNegated = pattern.startsWith("!");
    String plain = pattern.substring(isNegated ? 1 : 0);
    glob = Glob.of(plain);
    for (String name : plain.split("[/{,}]", -1)) {
      if (name.startsWith(".") && name.length() > 1 && !name.equals("..")) {
        hiddenNames.add(Glob.of(name));
      }
    }
  }

  @Override
  public boolean test(String file) {
    boolean matches =
        glob.matches(file)
            && Stream.of(file.split("/", -1))
                .allMatch(
                    name ->
                        !name.startsWith(".")
                            || hiddenNames.stream().anyMatch(hidden -> hidden.matches(name)));
    return matches != isNegated;
  }
}
