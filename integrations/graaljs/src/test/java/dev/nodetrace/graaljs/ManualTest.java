package dev.nodetrace.graaljs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the Java blocks of docs/graaljs.md. They are marked "java graaljs", so that DocsTest, which
 * has no GraalJS, leaves them out. A line {@code System.out.println(x); // text} must print that.
 */
class ManualTest {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```java graaljs\n(.*?)^```");
  private static final String PROGRAM =
      """
      import static org.assertj.core.api.Assertions.assertThat;
      import dev.nodetrace.fs.adapters.*;
      import dev.nodetrace.graaljs.*;
      import java.util.*;
      import org.graalvm.polyglot.proxy.*;
      public class Examples { public static void run() { %s } }
      """;

  @Test
  void everyExampleRuns(@TempDir Path scratch) throws Exception {
    List<String> blocks =
        BLOCK
            .matcher(Files.readString(Path.of("../../docs/graaljs.md")))
            .results()
            .map(block -> "{" + block.group(1) + "}")
            .toList();
    String checked =
        String.join("", blocks)
            .replaceAll(
                "(?m)System\\.out\\.println\\((.*)\\); +// (.*)$",
                "assertThat(String.valueOf($1)).isEqualTo(\"$2\");");
    Path source = Files.writeString(scratch.resolve("Examples.java"), PROGRAM.formatted(checked));
    var errors = new ByteArrayOutputStream();

    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, "-proc:none", source.toString());

    assertThat(blocks).isNotEmpty();
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
    try (var loader = new URLClassLoader(new URL[] {scratch.toUri().toURL()})) {
      loader.loadClass("Examples").getMethod("run").invoke(null);
    }
  }
}
