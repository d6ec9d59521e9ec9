package dev.nodetrace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.fs.FileStat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
  @Test
  void aVeryLongConcatenationEnds() {
    var sample =
        Sample.of("-- a.js\n")
            .with("main.js", "require('./a'); require(__dirname" + " + 'x'".repeat(100_000) + ")");

    assertThat(sample.trace().fileList()).containsExactly("a.js", "main.js");
  }

  @Test
  void aVeryLongSumOfLoadsEnds() {
    var sample =
        Sample.of("-- a.js\n")
            .with("main.js", "x = process.platform" + " + require('./a')".repeat(100_000));

    assertThat(sample.trace().fileList()).containsExactly("a.js", "main.js");
  }

  @Test
  void aVeryLongSumOfPathsEnds() {
    var sample =
        Sample.of("-- a.js\n")
            .with("main.js", "require('./a'); x = ''" + " + __dirname".repeat(20_000));

    assertThat(sample.trace().fileList()).containsExactly("a.js", "main.js");
  }

  @Test
  void constantsThatDoubleAtEveryLineEnd() {
    StringBuilder source =
        new StringBuilder(
            "const s0 = __dirname, a0 = [__dirname], c0 = x ? 'a' : 'b', f0 = (p) => p;\n");
    for (int i = 1; i <= 200; i++) {
      source.append(
          "const s# = s@ + s@, a# = [...a@, ...a@], c# = c@ + (x ? c@ : 'c'), f# = (p) => f@(p) + f@(p);\n"
              .replace("#", "" + i)
              .replace("@", "" + (i - 1)));
    }
    source.append(
        "require(s200); require(a200.join('/')); require(c200); require(f200(__dirname)); require('./a')");

    TraceResult result =
        Sample.of("-- a.js\n-- unlisted.js\n").with("main.js", source.toString()).trace();

    assertThat(result.fileList()).containsExactly("a.js", "main.js");
    assertThat(result.warnings()).extracting(Warning::code).contains("LIMIT_EXCEEDED");
  }

  @Test
  void aLargeLoaderInAPackageLoadsWhatTheProjectPassesToIt() {
    var sample =
        Sample.of(
                """
    require('kit').load('undeclared');
    -- package.json
    {"dependencies": {"kit": "1"}}
    -- node_modules/kit/index.js
    module.exports = require('./bundle');
    -- node_modules/undeclared/index.js
    """)
            .with(
                "node_modules/kit/bundle.js",
                "exports.load = (name) => require(name);" + " ".repeat(100_000));

    assertThat(sample.trace().fileList()).contains("node_modules/undeclared/index.js");
  }

  @Test
  void aReadThatALimitHidesFollowsNoScriptAndTakesNoSecret() {
    StringBuilder source = new StringBuilder("require('fs').readFileSync(f0());\n");
    for (int i = 0; i < 20; i++) {
      source.append("function f" + i + "() { return f" + (i + 1) + "(); }\n");
    }
    source.append("function f20() { return a ? 'site.toml' : b ? 'other.js' : 'server.key'; }");
    var sample =
        Sample.of(
                "require('kit')\n-- site.toml\n-- other.js\nrequire('./behind')\n-- behind.js\n-- server.key\n")
            .with("node_modules/kit/index.js", source.toString());

    assertThat(sample.trace().fileList())
        .containsExactly("main.js", "node_modules/kit/index.js", "other.js", "site.toml");
  }

  @Test
  void aNameThatIsPaddedWithBlanksIsKnown() {
    var sample =
        Sample.of(
            "require('./' + ('a'.padEnd(2) + 'b'.padStart(3) + 'cd'.padEnd(1)).replaceAll(' ', '_'))\n-- a___bcd.js\n-- other.js\n");

    assertThat(sample.trace().fileList()).containsExactly("a___bcd.js", "main.js");
  }

  @Test
  void aChainOfTwentyThousandImportsEnds() {
    var sample = Sample.of("require('./0')");
    for (int i = 0; i < 20_000; i++) {
      sample.with(i + ".js", "require('./" + (i + 1) + "')");
    }

    assertThat(sample.with("20000.js", "").trace().fileList()).hasSize(20_002);
  }

  @Test
  void nestingPastTheLimitIsAWarningAndKeepsTheImports() {
    var sample =
        Sample.of("-- a.js\n")
            .with(
                "main.js", "x = " + "[".repeat(50_000) + "]".repeat(50_000) + ";\nrequire('./a')");

    TraceResult result = sample.trace();

    assertThat(result.fileList()).contains("a.js");
    assertThat(result.warnings()).extracting(Warning::code).containsExactly("PARSE_ERROR");
  }

  @Test
  void aScriptPastTheSizeLimitIsListedButNotRead() {
    var sample = Sample.of("require('./big')\n-- big.js\nrequire('./a')\n-- a.js\n");

    TraceResult result =
        sample.trace(
            sample
                .builder()
                .stat(
                    (path, next) ->
                        path.endsWith("big.js") ? FileStat.file(1L << 32) : next.stat(path)));

    assertThat(result.fileList()).containsExactly("big.js", "main.js");
    assertThat(result.warnings()).extracting(Warning::code).containsExactly("LIMIT_EXCEEDED");
  }

  @Test
  void aFolderPastTheLimitIsRefused() {
    var sample = Sample.of("require('fs').readdirSync(__dirname + '/data')\n-- data/a\n");
    List<String> many = IntStream.range(0, 200_001).mapToObj(Integer::toString).toList();

    TraceResult result =
        sample.trace(
            sample
                .builder()
                .readDir((path, next) -> many)
                .stat(
                    (path, next) ->
                        path.startsWith("/app/data") && !path.endsWith("data")
                            ? FileStat.file(0)
                            : next.stat(path)));

    assertThat(result.fileList()).containsExactly("main.js");
    assertThat(result.warnings()).extracting(Warning::code).containsExactly("LIMIT_EXCEEDED");
  }

  @Test
  void aRegularExpressionThatWouldNeverEndIsGivenUp() {
    var sample =
        Sample.of("require('" + "a".repeat(60) + "'.replace(/(a+)+\\1b/, 'x'))")
            .with("unlisted.js", "");

    assertThat(sample.trace().warnings())
        .extracting(Warning::message)
        .singleElement()
        .asString()
        .contains("more steps");
  }

  @ParameterizedTest
  @CsvSource({"7, 0", "12, 1"})
  void aChainOfLoadsThroughOneLoaderEndsWithAWarning(int links, int warnings) {
    Sample sample =
        Sample.of(
            "require('load')('m1')\n-- node_modules/load.js\nmodule.exports = (name) => require(name)");
    for (int i = 1; i < links; i++) {
      sample.with("node_modules/m" + i + ".js", "require('load')('m" + (i + 1) + "')");
    }
    String last = "node_modules/m" + links + ".js";

    TraceResult result = sample.with(last, "").trace();

    assertThat(result.fileList().contains(last)).isEqualTo(warnings == 0);
    assertThat(result.warnings())
        .hasSize(warnings)
        .allMatch(warning -> warning.code().equals("LIMIT_EXCEEDED"));
  }

  private static String repeated(int times, String text) {
    return IntStream.range(0, times)
        .mapToObj(i -> text.replace("#", "" + i).replace("@", "" + (i + 1)))
        .collect(Collectors.joining());
  }

  private static Sample withPackage(String main) {
    return Sample.of(
            """
            -- package.json
            {"dependencies": {"needed": "1"}}
            -- node_modules/needed/package.json
            {"name": "needed"}
            -- node_modules/needed/index.js
            """)
        .with("main.js", main);
  }

  /** A program of any size that loads a package, a size past a limit, and that limit's words. */
  static Stream<Arguments> programsThatOutgrowALimit() {
    return Stream.of(
        outgrows(
            "more objects or classes deep",
            5,
            n ->
                "const o = "
                    + "{a: ".repeat(n)
                    + "require"
                    + "}".repeat(n)
                    + "; o"
                    + ".a".repeat(n)
                    + "('needed')"),
        outgrows(
            "more objects or classes deep",
            9,
            n ->
                "class C0 { name() { return 'needed' } }"
                    + repeated(n, "class C@ extends C# {}")
                    + "require(new C"
                    + n
                    + "().name())"),
        outgrows(
            "evaluates more strings",
            64,
            n -> "eval('require(`fs`)');".repeat(n) + "eval('req' + 'uire')('needed')"),
        outgrows(
            "string that is longer",
            256 << 10,
            n -> "eval('require(\"needed\")" + " ".repeat(n) + "')"),
        outgrows(
            "up to which all of its code is analysed",
            16 << 20,
            n ->
                "const load = require; function f() { var a = 1, b = 2, c = 3; load('needed') }"
                    + " ".repeat(n)));
  }

  private static Arguments outgrows(String limit, int size, IntFunction<String> program) {
    return Arguments.of(limit, size, program);
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("programsThatOutgrowALimit")
  void aLoadThatALimitHidesHasABound(String limit, int size, IntFunction<String> program) {
    TraceResult small = withPackage(program.apply(2)).trace();
    Sample large = withPackage(program.apply(size));

    assertThat(small.fileList()).contains("node_modules/needed/index.js");
    assertThat(small.warnings()).isEmpty();
    assertThat(large.trace().fileList()).contains("node_modules/needed/index.js");
    assertThat(large.trace(large.builder().keep(Keep.LEAN)).warnings())
        .singleElement()
        .matches(warning -> warning.code().equals("LIMIT_EXCEEDED"))
        .matches(warning -> warning.message().contains(limit));
  }

  @Test
  void aHugeScriptWithOnlyPlainImportsGetsNoWarning() {
    TraceResult result =
        withPackage("require('needed'); x = [" + "1,".repeat(20) + "]" + " ".repeat(16 << 20))
            .trace();

    assertThat(result.fileList()).contains("node_modules/needed/index.js");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aChangeIsSeenAfterThousandsOfUsesOfAList() {
    var sample =
        withPackage(
            "const list = ['fs'];"
                + "list.length;".repeat(4_100)
                + "const same = list; same.push('needed'); list.forEach(name => require(name))");

    assertThat(sample.trace().fileList()).contains("node_modules/needed/index.js");
  }

  @Test
  void aFlagIsFoundInALongCommandLine() {
    var sample =
        withPackage(
            "require('child_process').execSync('node --require needed --title="
                + "a".repeat(600)
                + "')");

    assertThat(sample.trace().fileList()).contains("node_modules/needed/index.js");
  }

  @Test
  void aWorkerInAStringOfAnyLengthIsSearched() {
    var sample =
        Sample.of("-- a.js\n")
            .with(
                "main.js",
                "new (require('worker_threads').Worker)('require(\"./a.js\")"
                    + " ".repeat(70_000)
                    + "', {eval: true})");

    assertThat(sample.trace().fileList()).contains("a.js");
  }

  @Test
  void aGlobWithTooManyAlternativesGetsStarsForThem() {
    var sample =
        Sample.of(
            """
            require('glob').sync('data/*@(a|b|c)@(a|b|c)@(a|b|c)@(a|b|c).txt')
            -- node_modules/glob.js
            -- data/abca.txt
            -- data/abca.png
            """);

    assertThat(sample.trace().fileList()).contains("data/abca.txt").doesNotContain("data/abca.png");
  }

  @Test
  void aListOfFilesFromABuildIsReadAtAnySize() {
    var sample =
        Sample.of("require('p')(__dirname + '/out/a.js.nft.json')\n-- node_modules/p.js\n-- data/a")
            .with("out/a.js.nft.json", "{\"files\": [\"../data/a\"]}" + " ".repeat(300_000));

    assertThat(sample.trace().fileList()).contains("data/a");
  }
}
