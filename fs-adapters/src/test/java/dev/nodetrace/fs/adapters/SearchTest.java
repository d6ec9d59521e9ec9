package dev.nodetrace.fs.adapters;

import static dev.nodetrace.fs.search.FolderMatcher.allOf;
import static dev.nodetrace.fs.search.FolderMatcher.firstOf;
import static dev.nodetrace.fs.search.FolderMatcher.named;
import static dev.nodetrace.fs.search.FolderMatcher.where;
import static dev.nodetrace.fs.search.Search.Order.BREADTH_FIRST;
import static dev.nodetrace.fs.search.Search.Order.DEPTH_FIRST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.fs.search.FolderMatcher;
import dev.nodetrace.fs.search.FolderMatcher.Match;
import dev.nodetrace.fs.search.Search;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Stands here, not beside {@link Search}, because it needs a tree to walk. */
class SearchTest {
  private final InMemoryFileTree tree =
      InMemoryFileTree.unix()
          .file("/x", "top")
          .file("/r/x", "wanted")
          .file("/r/y", "")
          .file("/r/z", "")
          .file("/r/a/y", "")
          .file("/r/a/z", "")
          .file("/r/a/b/x", "")
          .file("/r/c/x", "")
          .folder("/r/a/x")
          .link("/r/a/b/z", "../z")
          .link("/r/a/b/y", "nowhere")
          .link("/r/a/b/up", "/r");
  private final Search search = Search.on(tree);
  private final Path top = tree.path("/r");
  private final Path start = tree.path("/r/a/b");

  private List<Path> paths(String... names) {
    return Stream.of(names).map(tree::path).toList();
  }

  @Test
  void aNearerFolderBeatsAnEarlierName() throws IOException {
    assertThat(search.up(start, "y", "z", "x").first()).contains(tree.path("/r/a/b/z"));
    assertThat(search.up(start, "missing").first()).isEmpty();
  }

  @Test
  void startsAtAFilesFolderOrAtAPathThatDoesNotExist() throws IOException {
    assertThat(search.stopAt(start).up(start.resolve("x"), "z").all()).isEqualTo(paths("/r/a/b/z"));
    assertThat(search.up(tree.path("/r/c/../new/a.js"), "x").first()).contains(tree.path("/r/x"));
  }

  @Test
  void typeAndLinksDecideWhatMatches() throws IOException {
    assertThat(search.up(start, "x").all()).isEqualTo(paths("/r/a/b/x", "/r/x", "/x"));
    assertThat(search.type(Search.Type.DIRECTORY).up(start, "x").all()).isEqualTo(paths("/r/a/x"));
    assertThat(search.type(Search.Type.BOTH).up(start, "x").all()).hasSize(4);
    assertThat(search.allowLinks(false).up(start, "z").all()).isEqualTo(paths("/r/a/z", "/r/z"));
  }

  @Test
  void stopAtIsTheLastFolderAndLimitTheLastMatch() throws IOException {
    assertThat(search.stopAt(top).up(start, "x").all()).isEqualTo(paths("/r/a/b/x", "/r/x"));
    assertThat(search.up(top, "x", "y", "z").limit(2)).isEqualTo(paths("/r/x", "/r/y"));
    assertThat(search.up(top, "x").limit(0)).isEmpty();
  }

  @Test
  void severalNamesMatchInEachOfTheModes() throws IOException {
    Path from = tree.path("/r/a");

    assertThat(search.up(from, "x", "z", "y").inFirstFolder()).isEqualTo(paths("/r/a/z", "/r/a/y"));
    assertThat(search.up(from, allOf("x", "y")).inFirstFolder()).isEqualTo(paths("/r/x", "/r/y"));
    assertThat(search.up(from, firstOf("x", "y")).all()).isEqualTo(paths("/r/a/y", "/r/x", "/x"));
    assertThat(search.upEach(from, "x", "missing", "y"))
        .containsExactly(Map.entry("x", tree.path("/r/x")), Map.entry("y", tree.path("/r/a/y")));
  }

  @Test
  void aPredicateSeesOnlyPathsThatMatchOtherwise() throws IOException {
    FolderMatcher wanted = named("x").filter(path -> Files.readString(path).equals("wanted"));

    assertThat(search.up(start, wanted).all()).isEqualTo(paths("/r/x"));
    assertThat(search.up(start, where(path -> path.endsWith("y"))).all())
        .isEqualTo(paths("/r/a/y", "/r/y"));
  }

  @Test
  void aMatcherSeesTheListingAndMayPickTheFolderOrStop() throws IOException {
    Search folders = search.type(Search.Type.DIRECTORY);
    FolderMatcher withC = folder -> folder.names().contains("c") ? Match.of(".") : Match.NONE;
    FolderMatcher belowTop = folder -> folder.path().equals(top) ? Match.STOP : Match.of("x");

    assertThat(folders.up(start, withC).all()).containsExactly(top);
    assertThat(search.up(start, belowTop).all()).isEqualTo(paths("/r/a/b/x"));
    assertThat(search.up(top, folder -> new Match(List.of("x"), true)).all())
        .isEqualTo(paths("/r/x"));
  }

  @Test
  void theWalkEndsOnceItHasItsAnswer() throws IOException {
    List<Path> visited = new ArrayList<>();
    FolderMatcher recording =
        folder -> {
          visited.add(folder.path());
          return Match.of("y");
        };

    assertThat(search.up(start, recording).first()).contains(tree.path("/r/a/y"));
    assertThat(visited).isEqualTo(paths("/r/a/b", "/r/a"));
  }

  @Test
  void goesDownInEitherOrderAndNotThroughLinks() throws IOException {
    assertThat(search.down(top, 9, BREADTH_FIRST, named("x")).all())
        .isEqualTo(paths("/r/x", "/r/c/x", "/r/a/b/x"));
    assertThat(search.down(top, 9, DEPTH_FIRST, named("x")).all())
        .isEqualTo(paths("/r/x", "/r/a/b/x", "/r/c/x"));
    assertThat(search.down(top, 1, DEPTH_FIRST, named("x")).all())
        .isEqualTo(paths("/r/x", "/r/c/x"));
  }

  @Test
  void findsTheFirstPathThatExists() throws IOException {
    assertThat(search.firstExisting(start, "y", "../x", "/r/z", "x")).contains(tree.path("/r/z"));
    assertThat(search.firstExisting(start, "y")).isEmpty();
  }

  @Test
  void badOptionsFailAtTheCall() {
    assertThatThrownBy(() -> search.stopAt(top.getFileName()))
        .hasMessage("A search needs an absolute path, not \"r\".");
    assertThatThrownBy(() -> search.down(top, -1, DEPTH_FIRST, named("x")))
        .hasMessage("The depth must be 0 or more, not -1.");
    assertThatThrownBy(() -> search.up(top, "x").limit(-1))
        .hasMessage("The limit must be 0 or more, not -1.");
  }
}
