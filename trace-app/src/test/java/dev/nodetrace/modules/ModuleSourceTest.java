package dev.nodetrace.modules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.nodetrace.fs.adapters.InMemoryFileTree;
import dev.nodetrace.modules.ModuleImport.Form;
import dev.nodetrace.resolver.ResolutionException;
import dev.nodetrace.resolver.Resolver;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModuleSourceTest {
  @Test
  void listsImportsOfEveryForm() {
    var source =
        ModuleSource.parse(
            """
        import a, {b as c} from 'a'; import type T from 'no'; // import 'no'
        export * from 'b';
        import(`c`); import(d); require('e'); (require => require('no')); "require('no')";
        """,
            "x.ts");

    assertThat(source.imports())
        .map(ModuleImport::form, item -> item.specifier().orElse("?"), ModuleImport::bindings)
        .containsExactly(
            tuple(Form.STATIC, "a", Map.of("a", "default", "c", "b")),
            tuple(Form.REEXPORT, "b", Map.of()),
            tuple(Form.DYNAMIC, "c", Map.of()),
            tuple(Form.DYNAMIC, "?", Map.of()),
            tuple(Form.REQUIRE, "e", Map.of()));
  }

  @Test
  void spansIndexTheText() {
    String text = "// " + "é😀中".repeat(100) + "\r\n'😀'; import 'é';";

    ModuleImport item = ModuleSource.parse(text).imports().get(0);

    assertThat(item.span()).isEqualTo(new Span(text.indexOf("import"), text.length(), 2, 7));
    assertThat(text.substring(item.specifierSpan().start(), item.specifierSpan().end()))
        .isEqualTo("'é'");
  }

  @Test
  void listsExports() {
    var source =
        ModuleSource.parse(
            """
        export const a = 1, {b, x: [c = y => z], ...d} = e;
        export class F {}
        export default function g() {}
        export {a as 'h i'}; export {j as k} from 'm'; export * as l from 'm'; export * from 'n';
        """);

    assertThat(source.exports())
        .map(
            item ->
                item.name()
                    + "="
                    + item.local().orElseThrow()
                    + item.from().map("@"::concat).orElse(""))
        .containsExactly(
            "a=a", "b=b", "c=c", "d=d", "F=F", "default=g", "h i=a", "k=j@m", "l=*@m", "*=*@n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      export default 1               | true  | false
      module.exports = import("a")   | false | true
      import "a"; require("b")       | true  | true
      export = 1                     | false | true
      a.require(exports => exports)  | false | false
      """)
  void tellsTheSyntax(String text, boolean esm, boolean commonJs) {
    var source = ModuleSource.parse(text, "x.ts");

    assertThat(List.of(source.hasEsmSyntax(), source.hasCommonJsSyntax()))
        .containsExactly(esm, commonJs);
  }

  @Test
  void resolvesImportsToUrls() {
    var files =
        InMemoryFileTree.unix().file("/my app/a.js", "").file("/node_modules/b/index.js", "");
    var resolver = Resolver.builder(files).build();
    Path importer = files.path("/my app/main.js");

    assertThat(
            ModuleSource.parse(
                    "import './a.js?x'; export * from 'fs'; import('b'); import('c'); require('b')")
                .resolveImports(resolver, importer))
        .isEqualTo(
            "import \"file:///my%20app/a.js?x\"; export * from \"node:fs\"; import(\"file:///node_modules/b/index.js\"); import('c'); require('b')");
    assertThatThrownBy(() -> ModuleSource.parse("import 'c'").resolveImports(resolver, importer))
        .isInstanceOf(ResolutionException.class);
  }

  @Test
  void aRewrittenSpecifierStaysText() {
    String odd = "\"; evil('\\\n";

    String text = ModuleSource.parse("import 'a'").rewriteImports(item -> Optional.of(odd));

    assertThat(ModuleSource.parse(text).imports())
        .map(ModuleImport::specifier)
        .containsExactly(Optional.of(odd));
  }

  @Test
  void aSyntaxErrorNamesItsPlace() {
    assertThatThrownBy(() -> ModuleSource.parse("\nlet a b", "x.js"))
        .hasMessage("x.js:2:7: Unexpected token 'b'");
  }
}
