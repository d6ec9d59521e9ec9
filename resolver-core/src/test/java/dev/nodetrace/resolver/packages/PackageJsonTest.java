package dev.nodetrace.resolver.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.resolver.packages.PackageJson.Person;
import dev.nodetrace.resolver.packages.PackageJson.Repository;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackageJsonTest {
  private static PackageJson parse(String members) throws IOException {
    return PackageJson.parse("{" + members.replace('`', '"') + "}", Path.of("package.json"));
  }

  @Test
  void typedFieldsUnderstandTheShortForms() throws IOException {
    PackageJson manifest =
        parse(
            """
            `name`: `@s/tool`, `type`: `module`, `private`: true, `main`: `a.js`, `bin`: `cli.js`,
            `man`: `tool.1`, `author`: `A B <a@example.com> (https://example.com)`,
            `maintainers`: [{`name`: `C`}, 7], `dependencies`: {`b`: `^1`, `a`: `2`},
            `peerDependencies`: [`@s/c@>=3`], `repository`: {`url`: `o/n`, `directory`: `p/tool`}
            """);

    assertThat(manifest.isModule()).isTrue();
    assertThat(manifest.isPrivate()).isTrue();
    assertThat(manifest.main()).contains("a.js");
    assertThat(manifest.bin()).isEqualTo(Map.of("tool", "cli.js"));
    assertThat(manifest.man()).containsExactly("tool.1");
    assertThat(manifest.author())
        .contains(
            new Person(
                Optional.of("A B"),
                Optional.of("a@example.com"),
                Optional.of("https://example.com")));
    assertThat(manifest.maintainers())
        .containsExactly(new Person(Optional.of("C"), Optional.empty(), Optional.empty()));
    assertThat(manifest.dependencies()).containsExactly(Map.entry("b", "^1"), Map.entry("a", "2"));
    assertThat(manifest.peerDependencies()).isEqualTo(Map.of("@s/c", ">=3"));
    assertThat(manifest.repository())
        .contains(new Repository("git", "git+https://github.com/o/n.git", Optional.of("p/tool")));
    assertThat(manifest.field("bin")).contains("cli.js");
  }

  @Test
  void aValueOfTheWrongTypeIsAbsentButKept() throws IOException {
    PackageJson manifest = parse("`version`: 1, `scripts`: [], `author`: null, `x`: {`y`: [null]}");

    assertThat(manifest.version()).isEmpty();
    assertThat(manifest.scripts()).isEmpty();
    assertThat(manifest.author()).isEmpty();
    assertThat(manifest.fields().keySet()).containsExactly("version", "scripts", "author", "x");
    assertThat(manifest.fields()).containsEntry("version", 1.0).containsEntry("author", null);
    assertThat(manifest.field("x", "y")).contains(Collections.singletonList(null));
    assertThat(manifest.field("x", "y", "z")).isEmpty();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          `name`: ` a `, `version`: `v1.2.3-rc.1 ` | `name`: `a`, `version`: `1.2.3-rc.1`
          `version`: `next`, `own`: [1]            | `version`: `next`, `own`: [1]
          `name`: `a`, `bin`: `x`, `man`: `m`      | `name`: `a`, `bin`: {`a`: `x`}, `man`: [`m`]
          `keywords`: `a, b c`, `files`: `lib`     | `keywords`: [`a`, `b c`]
          `keywords`: {}, `files`: [`a`, ``, 1]    | `files`: [`a`]
          `version`: `01.02.00beta.01.01a+build5`  | `version`: `1.2.0-beta.1.01a`
          `scripts`: `x`, `modules`: [], `a`: 1    | `a`: 1
          `dependencies`: 7, `description`: {}, `a`: 1 | `a`: 1
          `readme`: `# T\\n\\na\\nb\\n\\nc`       | `readme`: `# T\\n\\na\\nb\\n\\nc`, `description`: `a b`
          `scripts`: {`install`: `node-gyp rebuild`} | `scripts`: {`install`: `node-gyp rebuild`}, `gypfile`: true
          `bugs`: `not a url`, `a`: 1              | `a`: 1
          `bugs`: {`web`: `http://b`, `email`: `x`} | `bugs`: {`url`: `http://b`}
          `repositories`: [`svn://x`]              | `repositories`: [`svn://x`], `repository`: {`type`: `git`, `url`: `svn://x`}
          `bundleDependencies`: true               | `bundleDependencies`: true
          `contributors`: [`<a@b.c>`, {`web`: `w`}] | `contributors`: [{`email`: `a@b.c`}, {`url`: `w`}]
          `bundledDependencies`: [`a`, 1]          | `bundleDependencies`: [`a`], `dependencies`: {`a`: `*`}
          `devDependencies`: `a@1, b`              | `devDependencies`: {`a`: `1`, `b`: ``}
          `optionalDependencies`: {`a`: `1`}       | `optionalDependencies`: {`a`: `1`}, `dependencies`: {`a`: `1`}
          `bugs`: `a@b.c`, `homepage`: `b.c`       | `bugs`: {`email`: `a@b.c`}, `homepage`: `http://b.c`
          """)
  void normalizes(String written, String expected) throws IOException {
    PackageJson normal = parse(written).normalized();

    assertThat(normal.fields()).isEqualTo(parse(expected).fields());
    assertThat(normal.normalized()).isEqualTo(normal);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          o/n.js                             | git+https://github.com/o/n.js.git
          github:o/n#v1                      | git+https://github.com/o/n.git#v1
          gitlab:o/group/n                   | git+https://gitlab.com/o/group/n.git
          gist:11081aaa281                   | git+https://gist.github.com/11081aaa281.git
          https://www.github.com/o/n/        | git+https://github.com/o/n.git
          git@bitbucket.org:o/n.git          | git+ssh://git@bitbucket.org/o/n.git
          git://github.com/o/n               | git://github.com/o/n.git
          https://github.com/o/n/tree/main/p | https://github.com/o/n/tree/main/p
          https://example.com/o/n            | https://example.com/o/n
          ../n                               | ../n
          """)
  void aHostedRepositoryGetsItsFullUrl(String written, String expected) throws IOException {
    assertThat(parse("`repository`: `" + written + "`").repository().map(Repository::url))
        .contains(expected);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "o/n#fix/a, git+https://github.com/o/n.git#fix/a, https://github.com/o/n/tree/fix%2Fa#readme, https://github.com/o/n/issues",
    "https://github.com/o/n/tree/main/p, git+https://github.com/o/n.git#main, https://github.com/o/n/tree/main#readme, https://github.com/o/n/issues",
    "https://bitbucket.org/o/n/src/main, git+https://bitbucket.org/o/n.git, https://bitbucket.org/o/n#readme, https://bitbucket.org/o/n/issues",
    "git@gist.github.com:123.git, git+ssh://git@gist.github.com/123.git, https://gist.github.com/123, https://gist.github.com/123",
    "gist:o/123, git+https://gist.github.com/123.git, https://gist.github.com/123, https://gist.github.com/123",
    "sourcehut:~o/n, https://git.sr.ht/~o/n, https://git.sr.ht/~o/n#readme,",
    "https://github.com/o/n/blob/main/a, https://github.com/o/n/blob/main/a, ,",
    "https://github.com/o, https://github.com/o, ,"
  })
  void eachHostHasItsOwnLinks(String written, String url, String homepage, String bugs)
      throws IOException {
    PackageJson normal = parse("`repository`: `" + written + "`").normalized();

    assertThat(normal.field("repository", "url")).contains(url);
    assertThat(normal.field("homepage")).isEqualTo(Optional.ofNullable(homepage));
    assertThat(normal.field("bugs", "url")).isEqualTo(Optional.ofNullable(bugs));
    assertThat(normal.normalized()).isEqualTo(normal);
  }

  @Test
  void aHostedRepositoryGivesTheLinksThatAreMissing() throws IOException {
    PackageJson bare = parse("`repository`: `o/n`").normalized();
    PackageJson own = parse("`repository`: `o/n`, `homepage`: `https://n.dev`").normalized();

    assertThat(bare.field("bugs", "url")).contains("https://github.com/o/n/issues");
    assertThat(bare.field("homepage")).contains("https://github.com/o/n#readme");
    assertThat(parse("`repository`: `https://github.com/o/n/tree/main/p`").normalized().fields())
        .containsEntry("bugs", bare.fields().get("bugs"));
    assertThat(own.field("homepage")).contains("https://n.dev");
  }
}
