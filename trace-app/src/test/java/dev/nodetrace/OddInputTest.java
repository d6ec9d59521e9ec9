package dev.nodetrace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.nodetrace.fs.FileStat;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OddInputTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFFrequire('./a')",
        "#!/usr/bin/env node\r\nrequire('./a')",
        "// comment\rrequire('./a')",
        "// comment\u2028require('./a')",
        "<!-- old\nrequire('./a')\n--> old",
        "const größe = './a'; require(größe)"
      })
  void ordinaryOdditiesChangeNothing(String source) {
    TraceResult result = Sample.of("-- a.js\n").with("main.js", source).trace();

    assertThat(result.fileList()).containsExactly("a.js", "main.js");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void latin1IsReadAndUtf16IsNamed() {
    var sample = Sample.of("require('./latin'); require('./wide'); require('./wider')\n-- a.js\n");
    sample
        .tree
        .file("/app/latin.js", "/* é */ x = 'ü'; require('./a')".getBytes(ISO_8859_1))
        .file("/app/wide.js", "\uFEFFrequire('./a')".getBytes(UTF_16LE))
        .file("/app/wider.js", "require('./a')".getBytes(UTF_16));

    TraceResult result = sample.trace();

    assertThat(result.fileList()).contains("a.js");
    assertThat(result.warnings()).extracting(Warning::file).containsExactly("wide.js", "wider.js");
    assertThat(result.warnings()).allMatch(warning -> warning.message().contains("UTF-16"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"with space", "[id]", "a#b", "100%", "%20", "st*r", "{a,b}", "é", "日本語", "q?x"})
  void aFoldersNameIsOnlyAName(String folder) {
    var sample = Sample.of("-- unused\n");
    String in = "/" + folder + "/" + folder + "/";
    sample
        .with(
            in + "main.mjs",
            "import './b.cjs'; import fs from 'fs'; fs.readFileSync(new URL('a.txt', import.meta.url)); await import(new URL('c.mjs', import.meta.url))")
        .with(
            in + "b.cjs",
            "require('./lang/' + x); exports.dir = __dirname + '/data'; require(__dirname + '/d')")
        .with(in + "a.txt", "")
        .with(in + "c.mjs", "")
        .with(in + "d.js", "")
        .with(in + "lang/" + folder + ".js", "")
        .with(in + "data/" + folder, "");

    TraceResult result =
        sample
            .builder()
            .base(sample.path("/" + folder))
            .build()
            .trace(List.of(sample.path(in + "main.mjs")));

    assertThat(result.fileList()).hasSize(7);
    assertThat(result.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lib/main.js",
        "./lib/main.js",
        "/app/lib/main.js",
        "lib",
        "lib/main",
        "/base/lib/../lib/main.js"
      })
  void anEntryMayBeWrittenInAnyWay(String entry) {
    var sample = Sample.of("-- lib/main.js\n-- lib/package.json\n{\"main\": \"main.js\"}");
    sample.tree.link("/base", "app");
    Path path = sample.path("").getFileSystem().getPath(entry);

    TraceResult result = sample.builder().base(sample.path("/base")).build().trace(List.of(path));

    assertThat(result.fileList()).containsExactly("lib/main.js", "lib/package.json");
    assertThat(result.entries()).containsExactly("lib/main.js");
  }

  @Test
  void anEntryThatIsALinkIsListedWithItsTarget() {
    assertThat(Sample.of("-- main.js -> real.js\n-- real.js\n").trace().fileList())
        .containsExactly("main.js", "real.js");
  }

  @Test
  void aMissingOrOutsideEntryIsOneLine() {
    var sample = Sample.of("-- lib/a.js\n").with("/elsewhere/a.js", "");
    NodeTrace tracer = sample.builder().build();

    assertThatThrownBy(sample::trace)
        .isInstanceOf(TraceException.class)
        .hasMessageStartingWith("cannot find the entry main.js");
    assertThatThrownBy(() -> tracer.trace(List.of(sample.path("lib"))))
        .hasMessageContaining("no main file");
    assertThatThrownBy(() -> tracer.trace(List.of(sample.path("/elsewhere/a.js"))))
        .hasMessageContaining("outside the base");
  }

  @Test
  void brokenLinksAreNamed() {
    var sample =
        Sample.of(
                """
        require('./cycle');
        require('./dangling');
        require('./out');
        require('fs').readdirSync(__dirname + '/data');
        -- cycle.js -> cycle.js
        -- dangling.js -> gone.js
        -- out.js -> ../elsewhere/out.js
        -- data/a.txt
        -- data/self -> .
        -- data/up -> ..
        -- data/lost -> nowhere
        """)
            .with("/elsewhere/out.js", "");

    TraceResult result = sample.trace();

    assertThat(result.fileList())
        .containsExactly("data/a.txt", "data/self", "data/up", "main.js", "out.js");
    assertThat(result.warnings())
        .extracting(Warning::message)
        .satisfiesExactly(
            message -> assertThat(message).contains("./cycle", "form a cycle"),
            message -> assertThat(message).contains("./dangling", "gone.js"),
            message -> assertThat(message).contains("../elsewhere/out.js", "use .. as the base"),
            message -> assertThat(message).contains("data/lost", "leads nowhere"));
  }

  @Test
  void aPipeIsNeverOpened() {
    var sample =
        Sample.of(
            "require('./pipe.js'); require('fs').readFileSync('pipe.js')\n-- pipe.js\nrequire('./a')\n-- a.js\n");

    TraceResult result =
        sample.trace(
            sample
                .builder()
                .stat((path, next) -> path.endsWith("pipe.js") ? FileStat.OTHER : next.stat(path)));

    assertThat(result.fileList()).containsExactly("main.js");
    assertThat(result.warnings())
        .hasSize(2)
        .allMatch(warning -> warning.message().contains("a pipe"));
  }

  @Test
  void aFileThatVanishesIsAWarningAndIsNotListed() {
    var sample = Sample.of("require('./a')\n-- a.js\n");

    TraceResult result =
        sample.trace(
            sample
                .builder()
                .readFile(
                    (path, next) ->
                        path.endsWith("a.js") ? Optional.empty() : next.readFile(path)));

    assertThat(result.fileList()).containsExactly("main.js");
    assertThat(result.warnings())
        .extracting(Warning::code, Warning::file)
        .containsExactly(org.assertj.core.api.Assertions.tuple("READ_ERROR", "a.js"));
  }

  @Test
  void aBinaryRequiredAsAScriptIsAWarning() {
    var sample = Sample.of("require('./blob')");
    sample.tree.file("/app/blob.js", new byte[] {(byte) 0x89, 'P', 'N', 'G', 0, 0, 0, 13, 0, 0, 1});

    assertThat(sample.trace().warnings())
        .singleElement()
        .extracting(Warning::message)
        .asString()
        .contains("binary");
  }

  @Test
  void brokenConfigurationIsReported() {
    var sample =
        Sample.of("require('dep'); require('./a')\n-- a.js\n-- node_modules/dep/index.js\n");

    assertThat(sample.with("tsconfig.json", "{ \"compilerOptions\": ").trace().warnings())
        .anyMatch(warning -> warning.message().contains("tsconfig.json"));
    assertThat(sample.trace().fileList()).contains("node_modules/dep/index.js");
    assertThat(sample.with("package.json", "{").trace().warnings())
        .extracting(Warning::code)
        .contains("INVALID_PACKAGE_JSON");
  }

  @Test
  void anInterruptedTraceStopsAndLeavesNoThreads() {
    var sample = Sample.of("require('./a')\n-- a.js\n");
    Thread caller = Thread.currentThread();
    Set<Thread> workers = ConcurrentHashMap.newKeySet();
    NodeTrace.Builder options =
        sample
            .builder()
            .concurrency(4)
            .progress(
                files -> {
                  workers.add(Thread.currentThread());
                  caller.interrupt();
                  while (!Thread.currentThread().isInterrupted()) {
                    java.util.concurrent.locks.LockSupport.park();
                  }
                });

    assertThatThrownBy(() -> sample.trace(options))
        .isInstanceOf(TraceException.class)
        .hasMessageContaining("interrupted");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(workers).isNotEmpty().noneMatch(Thread::isAlive);
  }
}
