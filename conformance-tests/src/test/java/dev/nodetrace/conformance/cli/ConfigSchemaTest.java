package dev.nodetrace.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.nodetrace.conformance.NodeBinary;
import dev.nodetrace.internal.options.BuiltInRules;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JSON Schema, as Ajv reads it, and nodetrace accept the same files. */
@Tag("packages")
class ConfigSchemaTest {
  private static final String VALIDATE =
      """
      const [schema, config] = process.argv.slice(1).map((file) => require(file));
      process.exitCode = new (require('ajv'))().compile(schema)(config) ? 0 : 2;
      """;

  @Test
  void theBuiltInRulesFitTheSchema(@TempDir Path app) throws Exception {
    agree("{\"rules\": " + BuiltInRules.JSON + "}", 0, app);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"version": 1, "base": ".", "conditions": ["a"], "env": {"A": "b"}, "tsconfig": false} | 0
          {"nodeVersion": 22, "platform": "linux-arm64-musl", "depth": 0, "rules": []}           | 0
          {"rules": [{"reason": "r", "packages": ["p"], "include": ["data/**"]}]}                | 0
          {"rules": [{"package": "p"}]}                                                          | 2
          {"entries": ["a.js"], "links": false, "nodeVersion": "nodejs22.x"}                     | 0
          {"functions": {"api": {"entries": ["a.js"], "include": ["a.js"]}}}                     | 0
          {"functions": {"api": {}}}                                                             | 2
          {"functions": {"../api": {"entries": ["a.js"]}}}                                       | 2
          {"functions": {"api": {"entries": ["a.js"], "functions": {}}}}                         | 2
          {"version": 2}                                                                         | 2
          {"nodeVersion": 21}                                                                    | 2
          {"tsconfig": true}                                                                     | 2
          {"concurrency": 0}                                                                     | 2
          {"includes": []}                                                                       | 2
          """)
  void agree(String config, int status, @TempDir Path app) throws Exception {
    Run.write(app, "nodetrace.json", config);
    Run.write(app, "a.js", "");
    Path schema = Path.of("../docs/nodetrace.schema.json").toAbsolutePath();

    assertThat(
            Run.of(
                Path.of("deployment"),
                NodeBinary.any(),
                "-e",
                VALIDATE,
                schema,
                app.resolve("nodetrace.json")))
        .isEqualTo(new Run(status, "", ""));
    assertThat(Run.nodetrace(app, "print", "a.js").status()).isEqualTo(status);
  }
}
