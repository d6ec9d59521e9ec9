package dev.nodetrace.conformance.fs;

import static dev.nodetrace.conformance.fs.TreeProbe.expect;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nodetrace.fs.FileStat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** The rules of the contract, and the sample that they ask about. */
final class ContractRules {
  /** They are no UTF-8, and have a line end that a text reader would change. */
  private static final byte[] BYTES = {0, -1, 13, 10};

  private static final byte[] NO_BYTES = {};
  private static final String[] ODD_NAMES = {"%20#", ".env", "Z", "[id].js", "a b"};
  private static final Map<String, String> SOUND_LINKS =
      Map.of("main.js", "./lib/../lib/a.js", "src", "lib", "index.js", "main.js");
  private static final Map<String, String> BROKEN_LINKS =
      Map.of("dangling", "missing", "ping", "pong", "pong", "ping", "through", "../lib/a.js/x");

  interface Check {
    /** Both trees hold the sample, and have been asked nothing yet. */
    void run(TreeProbe tree, TreeProbe twin) throws IOException;
  }

  record Rule(String text, Check check) {
    Optional<String> violationBy(TreeProbe tree, TreeProbe twin) {
      try {
        check.run(tree, twin);
        return Optional.empty();
      } catch (TreeProbe.WrongAnswer wrong) {
        return Optional.of(text + ", but " + wrong.getMessage());
      } catch (IOException | RuntimeException | StackOverflowError fault) {
        return Optional.of(text + ", but the tree threw " + fault);
      }
    }
  }

  static final List<Rule> OF_FILES =
      List.of(
          new Rule("A file has its bytes and its size", (tree, twin) -> file(tree)),
          new Rule("An empty file is not absent", (tree, twin) -> emptyFile(tree)),
          new Rule("A folder is no file and no link", (tree, twin) -> folders(tree)),
          new Rule("A listing is sorted and keeps odd names", (tree, twin) -> listing(tree)),
          new Rule("Absence is an answer", (tree, twin) -> absence(tree)),
          new Rule("A part of a file ends where the file does", (tree, twin) -> parts(tree)),
          new Rule("The shortcut agrees with stat", (tree, twin) -> shortcut(tree)),
          new Rule("A listing changes no later answer", ContractRules::otherCase),
          new Rule("Threads get the same answers", (tree, twin) -> threads(tree)));

  static final List<Rule> OF_LINKS =
      List.of(
          new Rule("A link is followed", (tree, twin) -> followedLinks(tree)),
          new Rule("A link's target is given as written", (tree, twin) -> targets(tree)),
          new Rule("A broken link leads nowhere, yet is listed", (tree, twin) -> brokenLinks(tree)),
          new Rule("The shortcut never answers for a link", (tree, twin) -> noShortcut(tree)));

  private ContractRules() {}

  static void writeFiles(Path sample) throws IOException {
    Files.createDirectories(sample.resolve("lib/empty"));
    Files.write(sample.resolve("lib/a.js"), BYTES);
    Files.write(sample.resolve("lib/blank.js"), NO_BYTES);
    Files.createDirectory(sample.resolve("odd"));
    for (String name : ODD_NAMES) {
      Files.writeString(sample.resolve("odd").resolve(name), name);
    }
  }

  static void writeLinks(Path sample) throws IOException {
    link(sample, SOUND_LINKS);
    link(Files.createDirectory(sample.resolve("broken")), BROKEN_LINKS);
  }

  private static void link(Path folder, Map<String, String> links) throws IOException {
    for (Map.Entry<String, String> link : links.entrySet()) {
      Files.createSymbolicLink(folder.resolve(link.getKey()), Path.of(link.getValue()));
    }
  }

  private static void file(TreeProbe tree) throws IOException {
    tree.expectBytes("lib/a.js", BYTES);
    tree.expectStat("lib/a.js", FileStat.file(BYTES.length));
    tree.expectNames("lib/a.js");
    tree.expectNoLink("lib/a.js");
  }

  private static void emptyFile(TreeProbe tree) throws IOException {
    tree.expectBytes("lib/blank.js", NO_BYTES);
    tree.expectStat("lib/blank.js", FileStat.file(0));
  }

  private static void folders(TreeProbe tree) throws IOException {
    String top = Objects.requireNonNull(tree.path("lib").getRoot()).toString();
    for (String folder : List.of("lib", "lib/empty", top)) {
      tree.expectStat(folder, FileStat.DIRECTORY);
      tree.expectNoBytes(folder);
      tree.expectNoLink(folder);
    }
  }

  private static void listing(TreeProbe tree) throws IOException {
    tree.expectNames("odd", ODD_NAMES);
    tree.expectBytes("odd/%20#", "%20#".getBytes(UTF_8));
    tree.expectNames("lib/empty");
  }

  private static void absence(TreeProbe tree) throws IOException {
    for (String name :
        List.of(
            "missing",
            "missing/deeper",
            "lib/a.js/below-a-file",
            "lib/a.js/far/below",
            "n".repeat(300),
            "long/".repeat(20_000) + "path")) {
      tree.expectToLeadNowhere(name);
      tree.expectNoLink(name);
    }
  }

  private static void parts(TreeProbe tree) throws IOException {
    tree.expectPart("lib/a.js", 1, 2, new byte[] {-1, 13});
    tree.expectPart("lib/a.js", 3, 8, new byte[] {10});
    tree.expectPart("lib/a.js", 9, 8, NO_BYTES);
    tree.expectPart("missing", 0, 8, NO_BYTES);
    tree.expectPart("lib", 0, 8, NO_BYTES);
  }

  private static void shortcut(TreeProbe tree) throws IOException {
    for (String name : List.of("lib", "lib/a.js", "missing")) {
      FileStat stat = tree.files.stat(tree.path(name));
      expect("statIfNoLink", name, tree.files.statIfNoLink(tree.path(name)).orElse(stat), stat);
    }
  }

  /** A tree that ignores case must not take a name for absent because a listing lacks it. */
  private static void otherCase(TreeProbe tree, TreeProbe twin) throws IOException {
    tree.expectNames("lib", "a.js", "blank.js", "empty");
    tree.expectStat("lib/A.JS", twin.files.stat(twin.path("lib/A.JS")));
  }

  private static void threads(TreeProbe tree) throws IOException {
    Callable<List<Object>> look =
        () -> List.of(tree.files.stat(tree.path("lib/a.js")), tree.files.readDir(tree.path("")));
    List<Object> expected = List.of(FileStat.file(BYTES.length), List.of("lib", "odd"));
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      for (Future<List<Object>> answer : threads.invokeAll(Collections.nCopies(200, look))) {
        expect("stat and readDir", "lib/a.js, .", answer.get(), expected);
      }
    } catch (ExecutionException fault) {
      throw new TreeProbe.WrongAnswer("the tree threw " + fault.getCause());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new TreeProbe.WrongAnswer("the check was interrupted");
    } finally {
      threads.shutdown();
    }
  }

  private static void followedLinks(TreeProbe tree) throws IOException {
    tree.expectStat("index.js", FileStat.file(BYTES.length));
    tree.expectBytes("index.js", BYTES);
    tree.expectPart("index.js", 3, 1, new byte[] {10});
    tree.expectStat("src", FileStat.DIRECTORY);
    tree.expectNames("src", "a.js", "blank.js", "empty");
    tree.expectBytes("src/a.js", BYTES);
  }

  private static void targets(TreeProbe tree) throws IOException {
    for (Map.Entry<String, String> link : new TreeMap<>(SOUND_LINKS).entrySet()) {
      tree.expectLink(link.getKey(), link.getValue());
    }
    tree.expectNoLink("src/a.js");
  }

  private static void brokenLinks(TreeProbe tree) throws IOException {
    tree.expectNames("broken", "dangling", "ping", "pong", "through");
    for (Map.Entry<String, String> link : new TreeMap<>(BROKEN_LINKS).entrySet()) {
      String name = "broken/" + link.getKey();
      tree.expectToLeadNowhere(name);
      tree.expectToLeadNowhere(name + "/below");
      tree.expectLink(name, link.getValue());
      tree.expectNoLink(name + "/below");
    }
  }

  private static void noShortcut(TreeProbe tree) throws IOException {
    for (String name : List.of("src", "broken/dangling")) {
      expect("statIfNoLink", name, tree.files.statIfNoLink(tree.path(name)), Optional.empty());
    }
  }
}
