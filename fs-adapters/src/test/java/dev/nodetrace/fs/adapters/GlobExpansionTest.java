package dev.nodetrace.fs.adapters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.fs.FileTree;
import dev.nodetrace.fs.Glob;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;

/** Stands here, not beside {@link Glob}, because it needs a tree to walk. */
class GlobExpansionTest {
  private final InMemoryFileTree tree = InMemoryFileTree.unix();
  private final List<String> listed = new ArrayList<>();

  private List<String> expand(String pattern) throws IOException {
    FileTree recording =
        FileTree.of(
            tree,
            tree,
            tree,
            path -> {
              listed.add(path.toString());
              return tree.readDir(path);
            });
    Path root = tree.path("/app");
    return Glob.of(pattern).expand(recording, root).stream()
        .map(file -> root.relativize(file).toString())
        .toList();
  }

  private void files(String... names) {
    for (String name : names) {
      tree.file("/app/" + name, "");
    }
  }

  @Test
  void givesFilesOnlyAndSorted() throws IOException {
    files("z.js", "lib/.a.js", "folder.js/x.txt");
    tree.link("/app/dangling.js", "nowhere");

    assertThat(expand("**/*.js")).containsExactly("lib/.a.js", "z.js");
  }

  @Test
  void listsOnlyFoldersUnderAWildcard() throws IOException {
    files("a/x/de.json", "a/x/deep/en.json", "b/x/fr.json", "c/x/it.json");

    assertThat(expand("{a,b}/x/*.json")).containsExactly("a/x/de.json", "b/x/fr.json");
    assertThat(listed).containsExactly("/app/a/x", "/app/b/x");
  }

  @Test
  void aLiteralPathNeedsNoListingAndMayClimb() throws IOException {
    files("pages/a.js", "../common/b.js");

    assertThat(expand("./pages/a.js")).containsExactly("pages/a.js");
    assertThat(expand("../common/b.js")).containsExactly("../common/b.js");
    assertThat(listed).isEmpty();
  }

  @Test
  void bracketsAreBothASetAndAName() throws IOException {
    files("pages/[id].js", "pages/i.js", "pages/x.js");

    assertThat(expand("pages/[id].js")).containsExactly("pages/[id].js", "pages/i.js");
  }

  @Test
  void followsLinksButNotRoundACycle() throws IOException {
    files("lib/a.js", "../other/b.js");
    tree.link("/app/lib/up", "..").link("/app/out", "../other").link("/other/back", "/app/lib");
    tree.link("/app/self", "self");

    assertThat(expand("**/*.js")).containsExactly("lib/a.js", "out/b.js", "out/back/a.js");
    assertThat(expand("lib/up/lib/*.js")).containsExactly("lib/up/lib/a.js");
  }

  @Test
  void linksThatDoubleTheRoutesAtEachLevelFinish() throws IOException {
    for (int level = 0; level < 30; level++) {
      tree.link("/app/" + level + "/left", "../" + (level + 1));
      tree.link("/app/" + level + "/right", "../" + (level + 1));
    }
    files("30/end.js");

    assertThat(expand("0/**")).contains("0/" + "left/".repeat(30) + "end.js").hasSize(32);
  }

  @Test
  void aNameThatWindowsForbidsIsAbsent() throws IOException {
    InMemoryFileTree windows = InMemoryFileTree.windows().file("C:\\app\\lib\\a.js", "");

    assertThat(Glob.of("{lib,a\\?}/*.js").expand(windows, windows.path("C:\\app")))
        .containsExactly(windows.path("C:\\app\\lib\\a.js"));
  }

  @Test
  void findsExactlyTheFilesThatMatch() throws IOException {
    List<String> all =
        List.of(".x", "a/a/a/x", "a/ab/x", "a/b/xx", "a/x", "ab/x", "b/a/x", "b/b/a/x", "x", "xa");
    files(all.toArray(String[]::new));
    List<String> segments =
        List.of("a", "x", "*", "**", "?", "a*", "[ab]", "{a,b/a}", "{x,**/xx}", "{a,x}{,b}");
    Random random = new Random(2);
    for (int i = 0; i < 1_000; i++) {
      StringJoiner pattern = new StringJoiner("/");
      for (int length = 1 + random.nextInt(4); length > 0; length--) {
        pattern.add(segments.get(random.nextInt(segments.size())));
      }
      Glob glob = Glob.of(pattern.toString());

      assertThat(expand(pattern.toString()))
          .as("%s", glob)
          .containsExactlyInAnyOrderElementsOf(all.stream().filter(glob::matches).toList());
    }
  }
}
