package dev.nodetrace.fs.adapters;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.fs.RealPath;
import dev.nodetrace.fs.RealPaths;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RealPathsTest {
  private final InMemoryFileTree tree = InMemoryFileTree.unix().file("/store/p/a.js", "");
  private final RealPaths realPaths = new RealPaths(tree);

  private RealPath real(String path, String... links) {
    return new RealPath(tree.path(path), Stream.of(links).map(tree::path).toList(), false);
  }

  @Test
  void eachLinkIsNamedByItsOwnRealLocation() throws IOException {
    tree.link("/current", "app")
        .link("/app/p", "../store/p")
        .link("/store/p/b.js", "/store/p/a.js");

    assertThat(realPaths.resolve(tree.path("/current/p/b.js")))
        .isEqualTo(real("/store/p/a.js", "/current", "/app/p", "/store/p/b.js"));
  }

  @Test
  void aPathNeedNotExist() throws IOException {
    tree.link("/dangling", "gone");

    assertThat(realPaths.resolve(tree.path("/dangling/./x")))
        .isEqualTo(real("/gone/x", "/dangling"));
  }

  @Test
  void dotsAfterALinkGoUpFromItsTargetUnlessTextual() throws IOException {
    tree.link("/app/p", "/store/p").link("/app/up", "p/../x");

    assertThat(realPaths.resolve(tree.path("/app/up")))
        .isEqualTo(real("/store/x", "/app/up", "/app/p"));
    assertThat(RealPaths.textual(tree).resolve(tree.path("/app/up")))
        .isEqualTo(real("/app/x", "/app/up"));
  }

  @Test
  void aCycleIsAnAnswer() throws IOException {
    tree.link("/a", "b").link("/b", "a/a");

    assertThat(realPaths.resolve(tree.path("/a/x")))
        .isEqualTo(
            new RealPath(tree.path("/a/x"), List.of(tree.path("/a"), tree.path("/b")), true));
  }

  @Test
  void depthHasALimitWhateverWasAskedBefore() throws IOException {
    for (int i = 1; i <= RealPaths.MAX_LINK_DEPTH + 1; i++) {
      tree.link("/" + i, "/" + (i - 1));
      assertThat(realPaths.resolve(tree.path("/" + i)).cyclic())
          .isEqualTo(i > RealPaths.MAX_LINK_DEPTH);
    }
  }

  @Test
  void answersLastUntilAPurge() throws IOException {
    realPaths.resolve(tree.path("/p"));
    tree.link("/p", "store/p");

    assertThat(realPaths.resolve(tree.path("/p"))).isEqualTo(real("/p"));
    realPaths.purge();
    assertThat(realPaths.resolve(tree.path("/p"))).isEqualTo(real("/store/p", "/p"));
  }
}
