package dev.nodetrace.internal.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.nodetrace.fs.adapters.DiskFileTree;
import dev.nodetrace.internal.files.ProjectPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the view to what git itself says. {@code -Dgit.seeds=1000} tries more repositories. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows forbids some of the names")
class RealGitTest {
  private static final List<String> FOLDERS = List.of("a", "b", "ab", "Cd", "x y", "[a]");
  private static final List<String> FILES =
      List.of(
          "a.js", "b.log", "E.LOG", "c", "7", "-", "]", "#c", "!c", "c ", " c", "*", "c\\", ".env");
  private static final List<String> PARTS =
      List.of(
          ("a,b,ab,c,cd,Cd,C,x y,*,*,*,**,**,***,?,??,*.log,*.LOG,a*,*b,.*,*.*,a.js,#c,\\#c,\\!c,"
                  + "c\\ , c,\\*,c\\\\,c\\,\\C*,[a],\\[a],[a-c],[!a],[^a-b]*,[A-D]*,[C]d,[]],[!]],"
                  + "[a-],[--7],[c-a],[+-\\]],[a,[a/b],[[:digit:]],[[:upper:]]*,[[:punct:]]*,"
                  + "[[:space:]c]c,[[:nope:]],[[:a],[[:alpha:]-7],?**b,{a},**\\")
              .split(",", -1));

  @TempDir Path temporary;
  private Path root;

  @BeforeEach
  void makeRoot() throws IOException {
    root = Files.createDirectory(temporary.toRealPath().resolve("root"));
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("git.seeds", 24));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRandomRepositoryIsReadAsGitReadsIt(int seed) throws Exception {
    Random random = new Random(seed * 7919L);
    git(root, "init", "--object-format=" + (seed % 2 == 0 ? "sha1" : "sha256"));
    git(root, "config", "core.ignoreCase", String.valueOf(seed % 8 >= 6));
    git(root, "config", "index.version", String.valueOf(2 + seed % 3));
    List<String> names = new ArrayList<>();
    for (int i = 0; i < 120; i++) {
      names.add(randomFolder(random) + pick(random, FILES));
      write(root, names.get(i), "");
    }
    write(root, ".git/info/exclude", randomRules(random));
    write(root, ".gitignore", randomRules(random));
    for (int i = 0; i < 8; i++) {
      write(root, randomFolder(random) + ".gitignore", randomRules(random));
    }
    git(root, names.subList(0, 20), "update-index", "--add", "-z", "--stdin");
    if (seed % 4 >= 2) {
      git(root, "config", "splitIndex.maxPercentChange", "100");
      git(root, "update-index", "--split-index");
    }
    write(root, names.get(0), "changed");
    git(root, List.of(names.get(0), names.get(20)), "update-index", "--add", "-z", "--stdin");
    // This sets a flag that only version 3 and later can hold.
    git(root, names.subList(0, seed % 3), "update-index", "--skip-worktree", "-z", "--stdin");
    git(root, names.subList(10, 15), "update-index", "--force-remove", "-z", "--stdin");

    assertAgrees(root, root);
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String randomFolder(Random random) {
    return Stream.generate(() -> pick(random, FOLDERS) + "/")
        .limit(random.nextInt(4))
        .collect(Collectors.joining());
  }

  private static String randomRules(Random random) {
    StringBuilder text = new StringBuilder(random.nextInt(5) == 0 ? "\uFEFF" : "");
    for (int lines = random.nextInt(8); lines > 0; lines--) {
      text.append(pick(random, List.of("", "", "", "", "!", "!", "/", "!/", "**/")));
      text.append(pick(random, PARTS));
      while (random.nextInt(3) == 0) {
        text.append('/').append(pick(random, PARTS));
      }
      text.append(pick(random, List.of("", "", "", "", "", "/", "  ", "/ ", "\t")));
      text.append(pick(random, List.of("\n", "\n", "\r\n")));
    }
    return text.toString();
  }

  @Test
  void aSplitIndexMayDeleteLongRunsOfEntries() throws Exception {
    List<String> names = IntStream.range(1000, 1400).mapToObj(i -> "f" + i).toList();
    commit(root, names.toArray(String[]::new));
    git(root, "config", "splitIndex.maxPercentChange", "100");
    git(root, "update-index", "--split-index");
    git(root, names.subList(130, 333), "update-index", "--force-remove", "-z", "--stdin");

    assertAgrees(root, root);
  }

  @Test
  void aWorktreeHasItsOwnIndexAndSharesTheExcludeFile() throws Exception {
    commit(root, "kept.log", "app/main.js");
    write(root, ".git/info/exclude", "*.log");
    Path worktree = root.resolveSibling("worktree");
    git(root, "worktree", "add", worktree.toString());
    write(worktree, "app/added.log", "");
    write(worktree, "app/other.log", "");
    git(worktree, "add", "-f", "app/added.log");

    assertAgrees(worktree, worktree.resolve("app"));
  }

  @Test
  void submodulesAndNestedRepositoriesHaveTheirOwnRules() throws Exception {
    Path submodule = root.resolve("vendor/submodule");
    Path nested = root.resolve("nested");
    commit(root, "main.js");
    write(root, ".gitignore", "*.log\nvendor");
    for (Path inner : List.of(submodule, nested)) {
      commit(inner, "kept.db");
      write(inner, ".gitignore", "*.db");
      write(inner, "other.db", "");
      write(inner, "a.log", "");
    }
    git(root, "submodule", "add", "-f", "./vendor/submodule", "vendor/submodule");
    git(root, "submodule", "absorbgitdirs");

    assertThat(submodule.resolve(".git")).isRegularFile();
    assertThat(view(root).isIgnored(submodule.toString(), true)).isFalse();
    assertAgrees(submodule, root);
    assertAgrees(nested, root);
  }

  @Test
  void aSparseIndexNamesFoldersThatAreNotCheckedOut() throws Exception {
    commit(root, "app/main.js", "app/kept.log", "away/deep/a.js");
    git(root, "sparse-checkout", "set", "--cone", "--sparse-index", "app");
    write(root, ".gitignore", "*.log\naway");
    write(root, "app/other.log", "");

    assertThat(git(root, "ls-files", "-z", "--sparse")).contains("away/");
    assertThat(view(root).isIgnored(root + "/away", true)).isFalse();
    assertAgrees(root, root);
  }

  @Test
  void anIgnoredProjectWithATrackedFileIsUnderTheOuterRules() throws Exception {
    commit(root, "app/main.js");
    write(root, ".gitignore", "*");
    write(root, "app/notes.txt", "");

    assertAgrees(root, root.resolve("app"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "4"})
  void damageToAnyByteOfTheIndexIsHarmlessOrNamed(String version) throws Exception {
    commit(root, "a/one", "a/two");
    git(root, "update-index", "--index-version", version, "--split-index");
    git(root, "rm", "--cached", "a/one");
    Path index = root.resolve(".git/index");
    byte[] sound = Files.readAllBytes(index);

    for (int i = 0; i < sound.length; i++) {
      byte[] flipped = sound.clone();
      flipped[i] = (byte) ~flipped[i];
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, i))) {
        Files.write(index, damaged);
        Throwable thrown = catchThrowable(() -> view(root).isTracked(root + "/a/two", false));
        if (thrown != null) {
          assertThat(thrown).isInstanceOf(IOException.class).hasMessageContaining("index");
        }
      }
    }
    Files.write(index, Arrays.copyOf(sound, 50));
    assertThatIOException()
        .isThrownBy(() -> view(root).isTracked(root + "/a/two", false))
        .withMessage(index + ": git's index is damaged: it ends too early");
  }

  private static GitView view(Path base) {
    return new GitView(new DiskFileTree(), new ProjectPaths(base, base, false, null));
  }

  /** Compares the answers for each file and folder of a repository. */
  private void assertAgrees(Path repository, Path base) throws Exception {
    List<String> names;
    try (Stream<Path> all = Files.walk(repository)) {
      names =
          all.skip(1)
              .map(repository::relativize)
              .filter(path -> !path.startsWith(".git"))
              .map(Path::toString)
              .toList();
    }
    Set<String> tracked = git(repository, "ls-files", "-z");
    Set<String> committed = git(repository, "ls-files", "-z", "-co", "--exclude-standard");
    // With the index, check-ignore would take the stars and brackets in a name for a pattern.
    Set<String> excluded = git(repository, names, "check-ignore", "--no-index", "-z", "--stdin");
    GitView view = view(base);
    for (String name : names) {
      String path = repository + "/" + name;
      if (Files.isDirectory(Path.of(path))) {
        boolean holdsTracked = tracked.stream().anyMatch(file -> file.startsWith(name + "/"));
        assertThat(view.isIgnored(path, true))
            .as("the folder %s is ignored", name)
            .isEqualTo(excluded.contains(name) && !holdsTracked);
      } else {
        assertThat(view.isTracked(path, false))
            .as("%s is tracked", name)
            .isEqualTo(tracked.contains(name));
        assertThat(view.isIgnored(path, false))
            .as("%s is ignored", name)
            .isEqualTo(!committed.contains(name));
      }
    }
  }

  private void commit(Path repository, String... names) throws Exception {
    for (String name : names) {
      write(repository, name, "");
    }
    git(repository, "init");
    git(repository, "add", ".");
    git(repository, "-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-m.");
  }

  private static void write(Path folder, String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private Set<String> git(Path folder, String... arguments) throws Exception {
    return git(folder, List.of(), arguments);
  }

  /** Runs git without the user's settings. The names that go in and come out end in a NUL. */
  private Set<String> git(Path folder, List<String> input, String... arguments) throws Exception {
    Path in = temporary.resolve("in");
    Path errors = temporary.resolve("errors");
    Files.writeString(in, input.stream().map(name -> name + "\0").collect(Collectors.joining()));
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of("git"), Stream.of(arguments)).toList())
            .directory(folder.toFile())
            .redirectInput(in.toFile())
            .redirectError(errors.toFile());
    builder.environment().keySet().retainAll(Set.of("PATH"));
    builder.environment().put("HOME", temporary.toString());
    builder.environment().put("GIT_CONFIG_NOSYSTEM", "1");
    Process process;
    try {
      process = builder.start();
    } catch (IOException missing) {
      return abort("git is not installed");
    }
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    // The status of check-ignore is 1 if nothing is ignored.
    assertThat(process.waitFor())
        .as(Files.readString(errors))
        .isBetween(0, arguments[0].equals("check-ignore") ? 1 : 0);
    return new TreeSet<>(List.of(output.split("\0", -1)));
  }
}
