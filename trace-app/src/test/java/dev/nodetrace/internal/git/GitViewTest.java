package dev.nodetrace.internal.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.nodetrace.fs.adapters.InMemoryFileTree;
import dev.nodetrace.internal.files.ProjectPaths;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GitViewTest {
  private final InMemoryFileTree tree = InMemoryFileTree.unix();

  private GitView view(String base) {
    return view(tree, base);
  }

  private static GitView view(InMemoryFileTree tree, String base) {
    Path path = tree.path(base);
    return new GitView(tree, new ProjectPaths(path, path, false, null));
  }

  /** A semicolon ends a line of the ignore file, and a path that ends in a slash is a folder. */
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a name matches at any depth           | *.log           | a/b.log   | a/b.log
          a slash anchors                       | /b.log          | a/b.log   |
          a star stays within a name            | a/*.log         | a/b/c.log |
          a final slash takes a folder          | logs/           | logs/     | logs
          a final slash takes no file           | logs/           | logs      |
          the highest folder is the answer      | a;b             | a/b/c     | a
          the last line decides                 | *.log;!b.log    | b.log     |
          nothing comes back out of a folder    | a/;!a/b         | a/b       | a
          a file comes back from a star         | a/*;!a/b        | a/b       |
          two stars stand for no folder         | a/**/b          | a/b       | a/b
          two stars stand for many folders      | a/**/b          | a/x/y/b   | a/x/y/b
          two final stars leave the folder      | a/**            | a/        |
          two stars within a name are one       | a**/b           | ax/y/b    |
          a comment matches nothing             | #a              | #a        |
          a backslash protects a hash           | \\#a            | #a        | #a
          trailing spaces are dropped           | 'a  '           | a         | a
          a backslash protects a space          | 'a\\  '         | 'a '      | 'a '
          a leading space counts                | ' a'            | a         |
          a final backslash matches nothing     | a\\             | a         |
          braces are plain text                 | {a,b}           | a         |
          a class has ranges and names          | [a-c[:digit:]]x | 7x        | 7x
          a class that is not closed is void    | [a              | [a        |
          a question mark is one byte           | ?               | é         |
          a byte order mark is skipped          | \uFEFFa         | a         | a
          a carriage return is dropped          | 'a\r;b'         | a         | a
          case counts                           | A               | a         |
          git's own folder is never committed   | !.git           | .git/HEAD | .git
          """)
  void anIgnoreFileDecides(String rule, String lines, String path, String ignoredAt)
      throws IOException {
    tree.file("/app/.gitignore", lines.replace(';', '\n'));

    String found = view("/app").ignoredAt("/app/" + path.replaceAll("/$", ""), path.endsWith("/"));

    assertThat(found).isEqualTo(ignoredAt == null ? null : "/app/" + ignoredAt);
  }

  @Test
  void withoutARepositoryTheFilesOfAllParentFoldersCount() throws IOException {
    tree.file("/.gitignore", "*.log").file("/all/.gitignore", "/app/dump\n*.db");
    tree.file("/all/app/.gitignore", "!seed.db");
    GitView view = view("/all/app");

    assertThat(view.isIgnored("/all/app/a.log", false)).isTrue();
    assertThat(view.isIgnored("/all/app/dump", false)).isTrue();
    assertThat(view.isIgnored("/all/app/seed.db", false)).isFalse();
    assertThat(view.isIgnored("/all/other/seed.db", false)).isTrue();
    assertThat(view.isTracked("/all/app/seed.db", false)).isFalse();
  }

  @Test
  void nothingAboveTheRepositoryCounts() throws IOException {
    tree.file("/.gitignore", "*.log").file("/all/.git/HEAD", "");
    tree.file("/all/.git/info/exclude", "*.db").file("/all/.gitignore", "!seed.db");
    GitView view = view("/all/app");

    assertThat(view.isIgnored("/all/app/a.log", false)).isFalse();
    assertThat(view.isIgnored("/all/app/a.db", false)).isTrue();
    assertThat(view.isIgnored("/all/app/seed.db", false)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"*, .git/HEAD", "target/, .git/HEAD", "app, no-repository"})
  void rulesThatIgnoreTheWholeProjectSayNothingAboutIt(String line, String file)
      throws IOException {
    tree.file("/home/" + file, "").file("/home/.gitignore", "*.js\n" + line);
    tree.file("/home/target/app/.gitignore", "*.log");
    GitView view = view("/home/target/app");

    assertThat(view.isIgnored("/home/target/app", true)).isFalse();
    assertThat(view.isIgnored("/home/target/app/main.js", false)).isFalse();
    assertThat(view.ignoredAt("/home/target/app/a.log", false)).isEqualTo("/home/target/app/a.log");
  }

  @Test
  void aRepositoryInAnIgnoredFolderStaysIgnored() throws IOException {
    tree.file("/app/.gitignore", "clones").file("/app/clones/one/.git/HEAD", "");

    assertThat(view("/app").ignoredAt("/app/clones/one/a.js", false)).isEqualTo("/app/clones");
  }

  @Test
  void aCopyOfAWorktreeHasOnlyItsIgnoreFiles() throws IOException {
    tree.file("/app/.git", "gitdir: /gone/.git/worktrees/app\n").file("/app/.gitignore", "*.log");

    assertThat(view("/app").isIgnored("/app/a.log", false)).isTrue();
  }

  @Test
  void aLinkToAnIgnoreFileIsNotFollowed() throws IOException {
    tree.file("/app/rules", "*.log").link("/app/.gitignore", "rules");

    assertThat(view("/app").isIgnored("/app/a.log", false)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [core]~ignorecase = true                | A.LOG        | true
          [Core] IgnoreCase # as on Windows       | A.LOG        | true
          [core]~ignorecase~ignorecase = "off"    | A.LOG        | false
          [core "other"]~ignorecase = true        | A.LOG        | false
          [core]~precomposeunicode = true         | cafe\u0301   | true
          [core]                                  | cafe\u0301   | false
          """)
  void theRepositorysSettingsSayHowNamesCompare(String config, String name, boolean isIgnored)
      throws IOException {
    tree.file("/app/.git/HEAD", "").file("/app/.git/config", config.replace('~', '\n'));
    tree.file("/app/.gitignore", "*.log\ncafé");

    assertThat(view("/app").isIgnored("/app/" + name, false)).isEqualTo(isIgnored);
  }

  @Test
  void theSearchEndsAtADriveOrAShareOfWindows() throws IOException {
    InMemoryFileTree windows = InMemoryFileTree.windows("\\\\host\\share\\");
    windows.file("C:\\.gitignore", "/app/a").file("\\\\host\\share\\.gitignore", "/app/b");

    assertThat(view(windows, "C:\\app").isIgnored("/C:/app/a", false)).isTrue();
    assertThat(view(windows, "\\\\host\\share\\app").isIgnored("/UNC/host/share/app/b", false))
        .isTrue();
  }

  @Test
  void theIndexIsReadOnlyWhenARuleMatchesAndItsDamageIsNamed() throws IOException {
    tree.file("/app/.git/HEAD", "").file("/app/.git/index", "x".repeat(40));
    tree.file("/app/.gitignore", "*.log");
    GitView view = view("/app");

    assertThat(view.isIgnored("/app/src/main.js", false)).isFalse();
    assertThatIOException()
        .isThrownBy(() -> view.isIgnored("/app/a.log", false))
        .withMessage("/app/.git/index: git's index is damaged: it does not begin with DIRC");
  }

  @Test
  void manyStarsDoNotMultiplyTheWork() throws IOException {
    tree.file("/app/.gitignore", "*a".repeat(60) + "*b*\n" + "**/a/".repeat(40) + "b/**");

    assertThat(view("/app").isIgnored("/app/" + "a/".repeat(100) + "a".repeat(200), false))
        .isFalse();
  }

  @Test
  void aChangeIsSeenAfterAPurge() throws IOException {
    GitView view = view("/app");
    assertThat(view.isIgnored("/app/a", false)).isFalse();
    tree.file("/app/.gitignore", "a");
    assertThat(view.isIgnored("/app/a", false)).isFalse();

    view.purge();

    assertThat(view.isIgnored("/app/a", false)).isTrue();
  }
}
