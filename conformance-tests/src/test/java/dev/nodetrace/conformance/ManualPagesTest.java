package dev.nodetrace.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The manual's links lead somewhere, and the files that it quotes are as it shows them. */
class ManualPagesTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Pattern LINK = Pattern.compile("\\]\\(([^)#:\\s]*)#?([\\w-]*)\\)");
  private static final Pattern QUOTED_FILE =
      Pattern.compile("(?ms)^```\\w+ (examples/\\S+)\n(.*?)^```");
  private static final Pattern MAVEN_FLAG = Pattern.compile("[ `](-P|-Dtest=)(\\w+)");

  private static Iterable<Path> pages() throws IOException {
    return Glob.of("{README.md,docs/**/*.md}").expand(new DiskFileTree(), ROOT);
  }

  @Test
  void eachLinkLeadsToAFileAndAHeading() throws IOException {
    for (Path page : pages()) {
      Matcher link =
          LINK.matcher(Files.readString(page).replaceAll("(?ms)^```.*?^```|`[^`\n]*`", ""));
      while (link.find()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("%s in %s", link.group(), page).exists();
        if (!link.group(2).isEmpty()) {
          assertThat(anchorsOf(target)).as("%s in %s", link.group(), page).contains(link.group(2));
        }
      }
    }
  }

  private static List<String> anchorsOf(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  @Test
  void aQuotedExampleEqualsItsFile() throws IOException {
    int quoted = 0;
    for (Path page : pages()) {
      for (Matcher block = QUOTED_FILE.matcher(Files.readString(page)); block.find(); quoted++) {
        assertThat(ROOT.resolve(block.group(1))).hasContent(block.group(2));
      }
    }
    assertThat(quoted).isPositive();
  }

  /** These commands are too slow to run here, and Maven passes over an unknown profile or test. */
  @Test
  void eachMavenCommandNamesProfilesAndTestsThatExist() throws IOException {
    StringBuilder poms = new StringBuilder();
    for (Path pom :
        Glob.of("{pom.xml,*/pom.xml,integrations/*/pom.xml}").expand(new DiskFileTree(), ROOT)) {
      poms.append(Files.readString(pom));
    }
    List<String> tests =
        Glob.of("*/src/test/java/**/*Test.java").expand(new DiskFileTree(), ROOT).stream()
            .map(file -> file.getFileName().toString())
            .toList();
    int named = 0;
    for (Path page : pages()) {
      for (Matcher flag = MAVEN_FLAG.matcher(Files.readString(page)); flag.find(); named++) {
        if (flag.group(1).equals("-P")) {
          assertThat(poms).as("%s", page).contains("<id>" + flag.group(2) + "</id>");
        } else {
          assertThat(tests).as("%s", page).contains(flag.group(2) + ".java");
        }
      }
    }
    assertThat(named).isPositive();
  }
}
