package dev.nodetrace.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.fs.Glob;
import dev.nodetrace.fs.adapters.DiskFileTree;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs each Java block in the manual, from the repository's root. A line {@code
 * System.out.println(x); // text} must print that text.
 */
class DocsTest {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```java\n(.*?)^```");
  private static final Pattern PRINT =
      Pattern.compile("(?m)System\\.out\\.println\\((.*)\\); +// (.*)$");
  private static final List<String> PACKAGES =
      List.of(
          "java.util",
          "java.nio.file",
          "java.time",
          "java.net",
          "dev.nodetrace",
          "dev.nodetrace.deploy",
          "dev.nodetrace.fs",
          "dev.nodetrace.fs.adapters",
          "dev.nodetrace.fs.search",
          "dev.nodetrace.modules",
          "dev.nodetrace.resolver",
          "dev.nodetrace.resolver.packages");

  @Test
  void everyJavaExampleRuns(@TempDir Path scratch) throws Exception {
    StringBuilder methods = new StringBuilder();
    StringBuilder calls = new StringBuilder();
    int count = 0;
    for (Path page : Glob.of("{README.md,docs/*.md}").expand(new DiskFileTree(), ROOT)) {
      for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); count++) {
        String name = page.getFileName().toString().replaceAll("\\W", "_") + count;
        methods.append(
            "static void %s() throws Exception {\n%s}\n".formatted(name, checked(block.group(1))));
        calls.append(name).append("();\n");
      }
    }
    Path source = Files.writeString(scratch.resolve("Examples.java"), program(methods, calls));
    String classPath = System.getProperty("java.class.path") + java.io.File.pathSeparator + scratch;
    ByteArrayOutputStream errors = new ByteArrayOutputStream();

    int compiled =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                errors,
                errors,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                classPath,
                source.toString());
    assertThat(compiled).as(errors.toString(UTF_8)).isZero();
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process run =
        new ProcessBuilder(java, "-cp", classPath, "Examples")
            .directory(ROOT.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(run.getInputStream().readAllBytes(), UTF_8);

    assertThat(run.waitFor()).as(output).isZero();
    assertThat(count).isGreaterThan(10);
  }

  private static String checked(String code) {
    return PRINT
        .matcher(code)
        .replaceAll(
            line ->
                Matcher.quoteReplacement(
                    "check(%s, \"%s\");"
                        .formatted(
                            line.group(1),
                            line.group(2).strip().replace("\\", "\\\\").replace("\"", "\\\""))));
  }

  private static String program(CharSequence methods, CharSequence calls) {
    return PACKAGES.stream().map(name -> "import " + name + ".*;\n").collect(Collectors.joining())
        + """
        public class Examples {
          static void check(Object printed, String promised) {
            org.assertj.core.api.Assertions.assertThat(String.valueOf(printed)).isEqualTo(promised);
          }
          public static void main(String[] arguments) throws Exception { %s }
          %s
        }
        """
            .formatted(calls, methods);
  }
}
