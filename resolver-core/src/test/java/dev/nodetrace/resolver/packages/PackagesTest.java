package dev.nodetrace.resolver.packages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.fs.adapters.InMemoryFileTree;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PackagesTest {
  private final InMemoryFileTree tree = InMemoryFileTree.unix();
  private final Packages packages = Packages.on(tree);

  private void manifests(String... folders) {
    for (String folder : folders) {
      tree.file(folder + "/package.json", "{\"name\": \"" + folder + "\"}");
    }
  }

  private List<String> members(String from) throws IOException {
    return packages.workspace(tree.path(from)).orElseThrow().members().stream()
        .map(member -> member.root().toString())
        .toList();
  }

  @Test
  void readsAFolderOrAFileAndFindsTheNearest() throws IOException {
    manifests("/r", "/r/a");
    tree.file("/r/a/src/x.js", "");
    PackageJson inner = packages.read(tree.path("/r/a")).orElseThrow();

    assertThat(inner.name()).contains("/r/a");
    assertThat(packages.read(tree.path("/r/a/package.json"))).contains(inner);
    assertThat(packages.read(tree.path("/r/a/src"))).isEmpty();
    assertThat(packages.nearest(tree.path("/r/a/src/x.js"))).contains(inner);
    assertThat(packages.stopAt(tree.path("/r/a/src")).nearest(tree.path("/r/a/src"))).isEmpty();
  }

  @Test
  void aBrokenManifestIsNamedAndNotSkipped() {
    manifests("/r");
    tree.file("/r/a/package.json", "{\n,}").file("/r/b/package.json", "[]");

    assertThatThrownBy(() -> packages.nearest(tree.path("/r/a")))
        .hasMessageStartingWith("Invalid /r/a/package.json: ")
        .hasMessageContaining("line 2");
    assertThatThrownBy(() -> packages.nearest(tree.path("/r/b")))
        .hasMessage("Invalid /r/b/package.json: expected an object");
  }

  @Test
  void anInstalledPackageIsTheOneThatCodeThereWouldGet() throws IOException {
    String store = "/r/node_modules/.pnpm/";
    tree.file(store + "b@1/node_modules/b/package.json", "{\"version\": \"1\", \"exports\": {}}")
        .file(store + "a@1/node_modules/@s/a/package.json", "{}")
        .file("/r/node_modules/b/package.json", "{\"version\": \"2\"}")
        .link(store + "a@1/node_modules/b", "../../b@1/node_modules/b")
        .link("/r/node_modules/@s/a", "../.pnpm/a@1/node_modules/@s/a");

    assertThat(packages.installed("@s/a", tree.path("/r/src")).map(PackageJson::root))
        .contains(tree.path(store + "a@1/node_modules/@s/a"));
    assertThat(packages.installed("b", tree.path("/r")).flatMap(PackageJson::version))
        .contains("2");
    assertThat(
            packages
                .installed("b", tree.path("/r/node_modules/@s/a"))
                .flatMap(PackageJson::version))
        .contains("1");
    assertThat(packages.installed("c", tree.path("/r"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "..", "./a", "a/b", "@s", "@s/..", "@s/a/b", "a\\b"})
  void aPathIsNoPackageName(String name) {
    assertThatThrownBy(() -> packages.installed(name, tree.path("/r")))
        .hasMessage("\"" + name + "\" is not the name of a package.");
  }

  @Test
  void theNearestTsconfigMayHaveComments() throws IOException {
    tree.file("/r/tsconfig.json", "{ // why\n \"compilerOptions\": {\"strict\": true,},}")
        .file("/r/jsconfig.json", "{}")
        .file("/r/web/jsconfig.json", "{\"include\": [\"a\"]}");

    TsconfigJson outer = packages.nearestTsconfig(tree.path("/r/src")).orElseThrow();
    TsconfigJson inner = packages.nearestTsconfig(tree.path("/r/web")).orElseThrow();

    assertThat(outer.file()).hasToString("/r/tsconfig.json");
    assertThat(outer.field("compilerOptions", "strict")).contains(true);
    assertThat(inner.fields()).isEqualTo(Map.of("include", List.of("a")));
    assertThat(packages.nearestTsconfig(tree.path("/elsewhere"))).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          one level                  | ["p/*"]                     | /r/p/a /r/p/b
          Yarn's object form         | {"packages": ["./p/a/"]}    | /r/p/a
          not installed or hidden    | ["**"]                      | /r/p/a /r/p/b /r/p/b/test
          hidden but named           | [".", "p/.cache"]           | /r/p/.cache
          an exclusion               | ["p/**", "!**/test/**"]     | /r/p/a /r/p/b
          a mark before parentheses  | ["p/a", "!(old)/*"]         | /r/p/a
          an exclusion undone        | ["p/*", "!./p/*", "p/b"]    | /r/p/b
          """)
  void npmAndYarnMembers(String rule, String workspaces, String expected) throws IOException {
    manifests("/r/p/a", "/r/p/b", "/r/p/b/test", "/r/p/.cache", "/r/p/a/node_modules/x");
    tree.folder("/r/p/empty").file("/r/package.json", "{\"workspaces\": " + workspaces + "}");

    assertThat(members("/r/p/a")).containsExactlyInAnyOrder(expected.split(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "packages:\n  # all\n  - p/* # most\n\n  - '!p/b'\n  - \"it's #1\"\ncatalog:\n  - p/b\n",
        "\uFEFF---\r\nother:\r\n  packages: [x]\r\npackages:\r\n- '!p/b'\r\n- p/*\r\n- 'it''s #1'",
        "'packages': [p/*, \"!p/b\", # not that\n  \"it's #1\",\n]\nother: 1"
      })
  void pnpmMembers(String yaml) throws IOException {
    manifests("/r/p/a", "/r/p/b", "/r/it's #1");
    tree.file("/r/pnpm-workspace.yaml", yaml).file("/r/package.json", "{\"workspaces\": [\"**\"]}");

    assertThat(members("/r/p/a")).containsExactly("/r/it's #1", "/r/p/a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {" p/*", "\n  - !p/b", "\n  - 'open", " [a", " [a,", "\n  a: b", "\n  - '{a'"})
  void aMalformedPnpmListIsNamed(String value) {
    tree.file("/r/pnpm-workspace.yaml", "packages:" + value);

    assertThatThrownBy(() -> members("/r"))
        .hasMessageStartingWith("Invalid /r/pnpm-workspace.yaml: ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "  packages:\n    - a",
        "{\n\t\"packages\": [\"\\u0061\"]\n}",
        "x: &list [a]\npackages: *list",
        "x: &map {packages: [a]}\n<<: [{}, *map]",
        "&self\n<<: [*self, {packages: [a]}]",
        "packages: !!seq\n- !!str a",
        "packages:\n- >-\n  a",
        "packages:\n-\n  a",
        "packages:\n-\ta"
      })
  void anyYamlSpellingOfTheListCounts(String yaml) throws IOException {
    manifests("/r/a", "/r/b");
    tree.file("/r/pnpm-workspace.yaml", yaml);

    assertThat(members("/r")).containsExactly("/r/a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "# none", "---", "packages:", "packages: ~", "packages: null"})
  void aListThatIsNullHasNoMembers(String yaml) throws IOException {
    manifests("/r/null", "/r/~");
    tree.file("/r/pnpm-workspace.yaml", yaml);

    assertThat(members("/r")).isEmpty();
  }

  static Stream<Arguments> badYaml() {
    return Stream.of(
        Arguments.of("- a", "expected keys such as \"packages\", at line 1"),
        Arguments.of("packages: [a]\npackages: [b]", "is there twice, at line 2"),
        Arguments.of("packages: &self [*self]", "must be a list of strings"),
        Arguments.of("packages: [!!java.io.File a]", "must be a list of strings"),
        Arguments.of("packages:\n- *gone", "undefined alias gone, at line 2"),
        Arguments.of("packages: [a]\n---\nb: 1", "another document, at line 2"),
        Arguments.of("packages: [a\0]", "special characters"),
        Arguments.of("packages: ['@(a']", "must close within its name"),
        Arguments.of("packages: ['" + "@(".repeat(9999) + "']", "more than 100 deep"),
        Arguments.of("packages: ['" + "!(*".repeat(9) + ")".repeat(9) + "']", "more than 4 deep"),
        Arguments.of("x: " + "[".repeat(100_000), "nests more than 100 deep"),
        Arguments.of("#".repeat(2_000_000), "larger than 1 MiB"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("badYaml")
  void badYamlIsNamedWithItsCause(String yaml, String cause) {
    tree.file("/r/pnpm-workspace.yaml", yaml);

    assertThatThrownBy(() -> members("/r"))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("Invalid /r/pnpm-workspace.yaml: ")
        .hasMessageContaining(cause);
  }

  @Test
  void aliasesThatWouldFillTheMemoryAreNotExpanded() throws IOException {
    StringBuilder yaml = new StringBuilder("m0: &m0 {}\n");
    for (int i = 1; i <= 200; i++) {
      yaml.append("m%d: &m%d {<<: [*m%d, *m%d]}\n".formatted(i, i, i - 1, i - 1));
    }
    manifests("/r/a");
    tree.file("/r/pnpm-workspace.yaml", yaml + "<<: [*m200, {packages: [a]}]");

    assertThat(members("/r")).containsExactly("/r/a");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          p/!(x|y)             ; p/(g) p/xy
          p/@(x|y)             ; p/x p/y
          p/(x|y)              ; p/x p/y
          p/(g)                ; p/(g)
          p/x?(y)              ; p/x p/xy
          p/+(x|y)             ; p/x p/xy p/y
          p/*(x)y              ; p/xy p/y
          p/@(!(*y)|?y)        ; p/(g) p/x p/xy
          !(p)                 ; a
          {a,p/x}/@(t)         ; p/x/t
          **/@(t|a)            ; a p/x/t
          p/*", "!p/@(x|y)*    ; p/(g)
          p/**                 ; p/(g) p/x p/x/t p/xy p/y
          """)
  void patternsMayHaveGroups(String patterns, String expected) throws IOException {
    Stream.of("a", "p/(g)", "p/x", "p/xy", "p/y", "p/x/t", "p/bower_components/q")
        .forEach(folder -> manifests("/r/" + folder));
    tree.file("/r/pnpm-workspace.yaml", "packages: [\"" + patterns + "\"]");

    assertThat(members("/r").stream().map(member -> member.substring("/r/".length())))
        .containsExactlyInAnyOrder(expected.split(" "));
  }

  @Test
  void aWorkspaceNeedsADeclarationButNoMembers() throws IOException {
    manifests("/r", "/r/a");
    assertThat(packages.workspace(tree.path("/r/a"))).isEmpty();

    tree.file("/r/pnpm-workspace.yaml", "shamefullyHoist: true\n");
    assertThat(packages.workspace(tree.path("/r/a")))
        .contains(new Workspace(tree.path("/r"), List.of()));
  }

  @Test
  void exclusionsWorkOnWindows() throws IOException {
    InMemoryFileTree windows =
        InMemoryFileTree.windows()
            .file("C:\\r\\package.json", "{\"workspaces\": [\"p/*\", \"!p/b\"]}")
            .file("C:\\r\\p\\a\\package.json", "{\"name\": \"a\"}")
            .file("C:\\r\\p\\b\\package.json", "{\"name\": \"b\"}");

    Workspace workspace = Packages.on(windows).workspace(windows.path("C:\\r")).orElseThrow();

    assertThat(workspace.member("a").map(PackageJson::root)).contains(windows.path("C:\\r\\p\\a"));
    assertThat(workspace.member("b")).isEmpty();
  }
}
